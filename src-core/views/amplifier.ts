import { amplifierResponse } from '../amplifier/assembly.ts';
import { sweepFrequencies, type AmplifierDesign } from '../amplifier/assess.ts';
import type { AmplifierJob } from '../amplifier/design.ts';
import { checkedFrequencies, stabilisedDevice } from '../amplifier/stabilise.ts';
import type { Board } from '../circuit/circuit.ts';
import { dimensionsOf } from '../circuit/dimensions.ts';
import { billOfMaterials } from '../exporters/tables.ts';
import { predictPull, pullShortfall } from '../goals/pull.ts';
import type { PullGoal } from '../loadpull/targets.ts';
import { clamp, most, spaced } from '../math/numbers.ts';
import type { MatchJob } from '../project/job.ts';
import { abs, add, arg, polar, type Complex } from '../math/complex.ts';
import { gainDb } from '../rf/reflection.ts';
import { covers, REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { maxGainDb, mu, rollettK, stabilityCircle } from '../rf/stability.ts';
import { flipped, type TwoPort } from '../rf/two-port.ts';
import { fixed, formatHz } from '../units/format.ts';
import { chartBands, inGhz } from './charts.ts';
import { pullCharts } from './pull.ts';
import type { Chart, Colour, DesignView, SchematicPart, Series, SmithChart, SmithTrace } from './view.ts';

/** The part of a circle that lies on the Smith chart. */
function arcWithin({ centre, radius }: { centre: Complex; radius: number }): Complex[] {
  const cosine = (abs(centre) ** 2 + radius ** 2 - 1) / (2 * abs(centre) * radius || 1e-300);
  if (cosine >= 1) return [];
  const half = Math.acos(Math.max(-1, cosine));
  return spaced(-half, half, 41).map((angle) => add(centre, polar(radius, arg(centre) + Math.PI + angle)));
}

function circleCharts({ device, spec }: AmplifierJob): SmithChart[] {
  const frequencies = checkedFrequencies(device, {}, 14);
  return (['Source', 'Load'] as const).map((side) => {
    const trace = (hz: number, colour: Colour): SmithTrace => {
      const s = twoPortAt(device, hz);
      const found = stabilityCircle(side === 'Source' ? flipped(s) : s);
      const arc = found ? arcWithin(found) : [];
      return {
        name: `${formatHz(hz)}${arc.length ? '' : ': none on the chart'}`,
        colour,
        quiet: colour === 'muted',
        paths: [arc],
      };
    };
    const traces = [
      ...frequencies.map((hz) => trace(hz, 'muted')),
      ...spec.bands.map(({ hz }, band) => trace(hz, band as Colour)),
    ];
    return {
      id: `stability-${side.toLowerCase()}`,
      title: `${side} stability circles of the bare device`,
      z0: REFERENCE_OHMS,
      traces,
    };
  });
}

/** K, μ and maximum gain of the device, bare and behind a gate network. */
export function stabilityCharts(
  job: AmplifierJob,
  gate = job.settings.gate,
): { charts: Chart[]; smithCharts: SmithChart[] } {
  const frequencies = checkedFrequencies(job.device, job.partData);
  const bare = frequencies.map((hz) => twoPortAt(job.device, hz));
  const stable = gate && stabilisedDevice(job.device, frequencies, job, job.partData)(gate);
  const curves = (name: string, figure: (s: TwoPort) => number, colour: Colour): Series[] => [
    { name: `${name}, bare`, colour, dash: 'dash', x: inGhz(frequencies), y: bare.map(figure) },
    ...(stable ? [{ name: `${name}, with gate network`, colour, x: inGhz(frequencies), y: stable.map(figure) }] : []),
  ];
  const common = { bands: chartBands(job.spec), markers: [] };
  const charts: Chart[] = [
    {
      id: 'stability-factors',
      title: 'Device stability',
      yLabel: 'K and μ',
      yRange: [0, 3],
      limit: 1,
      series: [...curves('K', rollettK, 0), ...curves('μ', mu, 1)],
      ...common,
    },
    {
      id: 'stability-gain',
      title: 'Maximum gain',
      yLabel: 'Small-signal gain (dB)',
      yRange: [0, most(bare.map(maxGainDb)) + 3],
      series: curves('MSG or MAG', maxGainDb, 0),
      ...common,
    },
  ];
  return { charts, smithCharts: circleCharts(job) };
}

function responseCharts(design: AmplifierDesign, job: AmplifierJob, measured?: SParameters): Chart[] {
  const { spec } = job;
  const frequencies = sweepFrequencies(job);
  const responses = amplifierResponse(design, job.device, frequencies, spec.z0, job.partData);
  const seen = frequencies.map((hz) => measured && covers(measured, hz) && twoPortAt(measured, hz, spec.z0));
  const x = inGhz(frequencies);
  const curves = (name: string, figure: (s: TwoPort) => number, colour: Colour): Series[] => [
    { name, colour, x, y: responses.map(figure) },
    ...(measured
      ? [{ name: `${name}, measured`, colour, dash: 'dash' as const, x, y: seen.map((s) => (s ? figure(s) : null)) }]
      : []),
  ];
  const bands = chartBands(spec);
  const top = most(design.bands.map((band) => band.gainDb)) + 8;
  const gains = design.bands.map(({ hz, gainDb: db }) => ({
    x: hz / 1e9,
    y: clamp(db, -20, top),
    text: `${fixed(db, 1)} dB`,
  }));
  return [
    {
      id: 'gain',
      title: 'Small-signal gain',
      yLabel: '|S21| (dB)',
      yRange: [-20, top],
      series: curves('S21', ({ s21 }) => gainDb(s21), 0),
      bands,
      markers: gains,
    },
    {
      id: 'return-loss',
      title: 'Small-signal match',
      yLabel: 'Reflection (dB)',
      yRange: [-40, 1],
      limit: -spec.goalDb,
      series: [...curves('S11', ({ s11 }) => gainDb(s11), 0), ...curves('S22', ({ s22 }) => gainDb(s22), 1)],
      bands,
      markers: [],
    },
    {
      id: 'mu',
      title: 'Small-signal stability',
      yLabel: 'μ',
      yRange: [0, 4],
      limit: 1,
      series: curves('μ', mu, 2),
      bands,
      markers: [],
    },
  ];
}

export function amplifierView(
  design: AmplifierDesign,
  job: AmplifierJob & { notes: string[]; pull?: MatchJob },
  goal: PullGoal,
  measured?: SParameters,
): DesignView {
  const { input, output, geometry, bands, stability } = design;
  const { spec, device, pull, partData } = job;
  const dimensions = [input, output].flatMap((board) => dimensionsOf(board, spec.bands[0].hz));
  // Fixed pads and feeds are left to the layout and the table.
  const symbols = ({ items }: Board): SchematicPart[] =>
    items.map((item) => {
      const { ohms, degrees } = dimensions.find(({ id }) => id === item.id) ?? {};
      const role = item.role.replace(/^(?:In|Out)put (.)/, (_, first: string) => first.toUpperCase());
      return item.kind === 'line' && /pad$|feed$|Drain line/.test(item.role)
        ? { kind: 'pad', lines: [] }
        : { kind: 'item', item: { ...item, role }, ohms, degrees };
    });
  const port = (name: string): SchematicPart => ({ kind: 'port', lines: [name, `${spec.z0} Ω`] });
  const more = [
    stabilityCharts(job, design.gate),
    ...(pull ? [pullCharts(predictPull(output, pull.spec, pull.sweeps, partData), pull, goal)] : []),
  ];
  const db = (value: number) => `${fixed(value, 1)} dB`;
  return {
    title: `Amplifier, μ ≥ ${fixed(Math.floor(stability.leastMu * 1000) / 1000, 3)} from ${formatHz(stability.fromHz)} to ${formatHz(stability.toHz)}`,
    substrate: input.substrate,
    geometry,
    schematic: [
      port('In'),
      ...symbols(input).reverse(),
      { kind: 'transistor', lines: ['Q1', device.name.replace(/\.\w+$/, '').slice(0, 26)] },
      ...symbols(output),
      port('Out'),
    ],
    dimensions,
    summary: {
      title: 'Small-signal',
      columns: ['Frequency', 'Small-signal gain', 'Input return loss', 'Output return loss'],
      rows: bands.map((band) => [
        formatHz(band.hz),
        db(band.gainDb),
        db(band.inputReturnLossDb),
        db(band.outputReturnLossDb),
      ]),
    },
    tables: [billOfMaterials(geometry, device.name, input.connector)],
    charts: [...responseCharts(design, job, measured), ...more.flatMap(({ charts }) => charts)],
    smithCharts: more.flatMap(({ smithCharts }) => smithCharts),
    findings: [...design.findings, ...job.notes.map((message) => ({ severity: 'warning' as const, message }))],
    shortfall:
      design.shortfall ??
      (pull && pullShortfall(output, pull.spec, pull.sweeps, goal.kind === 'region' ? goal : {}, partData)),
  };
}
