import { elementId, type Board } from '../board/board.ts';
import type { Design } from '../board/design.ts';
import { dimensionsOf } from '../board/dimensions.ts';
import { respond } from '../board/performance.ts';
import { boardModel } from '../board/simulator.ts';
import type { Yield } from '../board/yield.ts';
import { predictPull, pullShortfall } from '../loadpull/prediction.ts';
import { clamp, degrees, most } from '../numbers.ts';
import type { Finding } from '../outcome.ts';
import type { MatchJob } from '../project/job.ts';
import type { Project } from '../project/schema.ts';
import { abs, arg, complex, conj, type Complex } from '../rf/complex.ts';
import { reflection } from '../rf/reflection.ts';
import { covers, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { impedancePaths, roleOf } from '../synthesis/network.ts';
import { idealReturnLoss } from '../synthesis/ranking.ts';
import { knownLoadAt, loadAt, nearestBand, type Spec } from '../synthesis/spec.ts';
import { describeShortfall } from '../synthesis/synthesize.ts';
import { topologyLabel } from '../synthesis/topologies/labels.ts';
import { fixed, formatHz, formatOhms } from '../units/format.ts';
import { chartBands, circle, inGhz, sweep } from './charts.ts';
import { pullCharts } from './pull.ts';
import type { Chart, DesignView, SchematicPart, Series, SmithChart, SmithTrace, Table } from './view.ts';
import { workingTable } from './working.ts';

export interface Overlays {
  pinned?: Board;
  measured?: SParameters;
}

const RETURN_LOSS = { yLabel: 'Return loss (dB)', yRange: [50, 0] as Chart['yRange'] };

function responseCharts({ network, board, performance }: Design, spec: Spec, { pinned, measured }: Overlays): Chart[] {
  const frequencies = sweep(spec, 200);
  // A typed load jumps between the bands, and the curves break there.
  const jumps = (n: number) =>
    spec.load.kind === 'fixed' &&
    nearestBand(spec, frequencies[n]) !== nearestBand(spec, frequencies[n + 1] ?? Infinity);
  const loads = frequencies.map((hz, n) => (jumps(n) ? undefined : knownLoadAt(spec, hz)));
  const curve = (value: (load: Complex, n: number) => number | null) => ({
    x: inGhz(frequencies),
    y: loads.map((load, n) => (load ? value(load, n) : null)),
  });
  const both = (style: Omit<Series, 'x' | 'y'>, responses: (TwoPort | undefined)[]): Series[] =>
    (['returnLossDb', 'insertionLossDb'] as const).map((figure) => ({
      ...style,
      ...curve((load, n) => (responses[n] ? respond(responses[n], load, spec.z0)[figure] : null)),
    }));
  const simulate = (which: Board) => boardModel(which, frequencies, spec.z0)();
  const pairs = [
    both({ name: board.calibration ? 'Second spin' : 'Board', colour: 0 }, simulate(board)),
    ...(pinned ? [both({ name: 'Pinned', colour: 2, dash: 'dot' }, simulate(pinned))] : []),
    ...(measured
      ? [
          both(
            { name: 'Measured', colour: 1 },
            frequencies.map((hz) => (covers(measured, hz) ? twoPortAt(measured, hz, spec.z0) : undefined)),
          ),
        ]
      : []),
  ];
  const ideal: Series = {
    name: 'Ideal lines',
    colour: 'muted',
    dash: 'dash',
    ...curve((load, n) => idealReturnLoss(network.elements, spec, frequencies[n], load)),
  };
  const markers = (figure: 'returnLossDb' | 'insertionLossDb', decimals: number, top: number) =>
    performance.bands.map((band) => ({
      x: band.hz / 1e9,
      y: clamp(band[figure], 0, top),
      text: `${fixed(band[figure], decimals)} dB`,
    }));
  const deepest = Math.max(1, Math.ceil(3 * most(performance.bands.map(({ insertionLossDb }) => insertionLossDb))));
  const bands = chartBands(spec);
  return [
    {
      id: 'return-loss',
      title: 'Return loss',
      ...RETURN_LOSS,
      series: [ideal, ...pairs.map(([first]) => first)],
      bands,
      limit: spec.goalDb,
      markers: markers('returnLossDb', 1, 48),
    },
    {
      id: 'insertion-loss',
      title: 'Insertion loss',
      yLabel: 'Loss (dB)',
      yRange: [deepest, 0],
      series: pairs.map(([, second]) => second),
      bands,
      markers: markers('insertionLossDb', 2, deepest),
    },
  ];
}

export function yieldChart({ envelopes }: Yield, spec: Spec): Chart {
  const joined = (values: (envelope: Yield['envelopes'][number]) => number[]) =>
    envelopes.flatMap((each) => [...values(each), null]);
  const x = envelopes.flatMap(({ hz }) => inGhz([...hz, hz.at(-1) ?? 0]));
  const series: Series[] = [
    { name: 'Best board', colour: 2, x, y: joined(({ bestDb }) => bestDb) },
    { name: 'Worst board', colour: 1, x, y: joined(({ worstDb }) => worstDb) },
  ];
  return {
    id: 'yield',
    title: 'Return-loss envelope',
    ...RETURN_LOSS,
    series,
    bands: chartBands(spec),
    limit: spec.goalDb,
    markers: [],
  };
}

function pathChart({ network }: Design, spec: Spec): SmithChart {
  const { z0, bands } = spec;
  const regions: SmithTrace[] = [
    { name: 'Region 1', colour: 'muted', fill: true, quiet: true, paths: [circle(complex(0.5), 0.5)] },
    { name: 'Region 2', colour: 'muted', fill: true, quiet: true, paths: [circle(complex(-0.5), 0.5)] },
    ...[complex(0.62, 0.2), complex(-0.62, 0.2), complex(0, 0.72), complex(0, -0.8)].map((at, n): SmithTrace => {
      const name = `Region ${Math.min(3, n + 1)}`;
      return { name, label: name, colour: 'muted', quiet: true, paths: [[at]] };
    }),
  ];
  const journeys = bands.flatMap(({ hz }, band): SmithTrace[] => {
    const colour = band as 0 | 1;
    const load = loadAt(spec, hz);
    const paths = impedancePaths(network.elements, hz / bands[0].hz, load).map((path) =>
      path.map((ohms) => reflection(ohms, z0)),
    );
    const steps = network.elements.map((element, n): SmithTrace => {
      const dash = element.kind === 'line' ? undefined : 'dash';
      return {
        name: `${roleOf(element, n)} at ${formatHz(hz)}`,
        colour,
        dash,
        quiet: true,
        item: elementId(n),
        paths: [paths[n]],
      };
    });
    return [
      ...steps,
      {
        name: 'Between elements',
        colour,
        symbol: 'dot',
        quiet: true,
        paths: [paths.flatMap((path) => path.slice(-1))],
      },
      { name: `Load at ${formatHz(hz)}`, colour, symbol: band ? 'square' : 'circle', paths: [[reflection(load, z0)]] },
    ];
  });
  return { id: 'path', title: 'Path through the ideal network', z0, traces: [...regions, ...journeys] };
}

function harmonicTable({ board }: Design, spec: Spec): Table[] {
  const responses = boardModel(
    board,
    spec.harmonics.map(({ hz }) => hz),
    spec.z0,
  )();
  const rows = spec.harmonics.map(({ name, hz, load }, n) => {
    const { s22 } = responses[n];
    return [
      name,
      formatHz(hz),
      `${fixed(degrees(arg(reflection(conj(load), spec.z0))), 0)}°`,
      `${fixed(abs(s22), 2)} ∠ ${fixed(degrees(arg(s22)), 0)}°`,
    ];
  });
  return rows.length ? [{ title: 'Harmonics', columns: ['Harmonic', 'Frequency', 'Wanted', 'Presented Γ'], rows }] : [];
}

function biasWarning({ board }: Design, { biased }: MatchJob): Finding[] {
  const shorted = board.items.some((item) => item.kind === 'stub' && item.end.kind === 'vias');
  const message =
    'a shorted stub grounds the load at DC: if it is a biased device, add a blocking capacitor or allow no DC path';
  return biased && shorted ? [{ severity: 'warning', message }] : [];
}

/** A region's goal is judged on the measured contours, not on the disc within them that the search aims for. */
export function matchShortfall({ board, performance }: Design, job: MatchJob, { pull }: Project): string | undefined {
  const { spec, sweeps } = job;
  if (!sweeps.length || pull.goal.kind !== 'region') return describeShortfall(spec, performance.meritDb);
  return pullShortfall(board, spec, sweeps, pull.goal);
}

export function matchView(design: Design, job: MatchJob, project: Project, overlays: Overlays = {}): DesignView {
  const { network, board, geometry, performance } = design;
  const { spec } = job;
  const dimensions = dimensionsOf(board, spec.bands[0].hz);
  // The schematic is of the ideal network, which has no feed or lead-in.
  const items = board.items.toReversed().flatMap((item): SchematicPart[] => {
    const element = network.elements.find((_, n) => elementId(n) === item.id);
    return element ? [{ kind: 'item', item, ohms: element.ohms, degrees: element.degrees }] : [];
  });
  const isTarget = spec.sense === 'target';
  const predictions = predictPull(board, spec, job.sweeps);
  const centre = (band: number, quantity: 'power' | 'efficiency', decimals: number, unit: string) => {
    const value = predictions[band]?.find(({ hz }) => hz === spec.bands[band].hz)?.[quantity];
    return value === undefined ? '–' : `${fixed(value, decimals)} ${unit}`;
  };
  const summary: Table = {
    title: 'On the board',
    columns: [
      'Frequency',
      isTarget ? 'Target' : 'Load',
      'Presented',
      'Return loss',
      'Insertion loss',
      ...(job.sweeps.some(Boolean) ? ['Power', 'Efficiency'] : []),
    ],
    rows: performance.bands.map(({ hz, load, presented, returnLossDb, insertionLossDb }, band) => [
      formatHz(hz),
      formatOhms(isTarget ? conj(load) : load),
      formatOhms(presented),
      `${fixed(returnLossDb, 1)} dB`,
      `${fixed(insertionLossDb, 2)} dB`,
      ...(job.sweeps.some(Boolean) ? [centre(band, 'power', 2, 'dBm'), centre(band, 'efficiency', 1, '%')] : []),
    ]),
  };
  const pull = pullCharts(predictions, job, project.pull.goal);
  return {
    title: topologyLabel(network.topology),
    substrate: board.substrate,
    geometry,
    schematic: [
      { kind: 'port', lines: ['Source', `${spec.z0} Ω`] },
      ...items,
      { kind: 'load', lines: ['Load', ...performance.bands.map(({ load }) => formatOhms(load, 1))] },
    ],
    dimensions,
    summary,
    tables: [...workingTable(network), ...harmonicTable(design, spec)],
    charts: [...responseCharts(design, spec, overlays), ...pull.charts],
    smithCharts: [pathChart(design, spec), ...pull.smithCharts],
    findings: [
      ...design.findings,
      ...biasWarning(design, job),
      ...job.notes.map((message) => ({ severity: 'warning' as const, message })),
    ],
    shortfall: matchShortfall(design, job, project),
  };
}
