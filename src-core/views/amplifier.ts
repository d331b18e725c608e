import type { AmplifierAssessment } from '../amplifier/assess.ts';
import { gateNetworkOf } from '../amplifier/bias.ts';
import { sweepFrequencies, type AmplifierJob } from '../amplifier/job.ts';
import { boardAnalysis } from '../analysis/board-model.ts';
import { dimensionsOf } from '../circuit/dimensions.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { describeBand } from '../goals/bands.ts';
import type { Plane } from '../goals/goal.ts';
import type { Verdict } from '../goals/judge.ts';
import { clamp, most } from '../math/numbers.ts';
import type { ProjectAmplifierJob } from '../project/job.ts';
import { gainDb } from '../rf/reflection.ts';
import { covers, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { mu } from '../rf/stability.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { fixed, formatHz, formatOhms } from '../units/format.ts';
import { billOfMaterials } from './bill-of-materials.ts';
import { bandMarkers, chartBands, inGhz, plottable } from './charts.ts';
import { predictBands, pullCharts, pullTables } from './pull.ts';
import { symbolsOf } from './schematic.ts';
import { stabilityCharts } from './stability.ts';
import { harmonicTables, verdictView, worstFigures } from './verdict.ts';
import type { Chart, Colour, DesignView, SchematicPart, Series, Table } from './view.ts';

function responseCharts(design: AmplifierAssessment, job: AmplifierJob, measured?: SParameters): Chart[] {
  const { data } = job;
  const frequencies = sweepFrequencies(job.bands, data);
  const responses = boardAnalysis(design.board, data)(frequencies).map(({ s }) => s);
  const seen = frequencies.map((hz) => measured && covers(measured, hz) && twoPortAt(measured, hz, data.z0));
  const x = inGhz(frequencies);
  const curves = (name: string, figure: (s: TwoPort) => number, colour: Colour): Series[] =>
    [
      { name, colour, x, y: responses.map(figure) },
      ...(measured
        ? [{ name: `${name}, measured`, colour, dash: 'dash' as const, x, y: seen.map((s) => (s ? figure(s) : null)) }]
        : []),
    ].map(plottable);
  const bands = chartBands(job.bands);
  const top = most(design.bands.map((band) => band.gainDb)) + 8;
  const gains = design.bands.map(({ hz, gainDb: db }) => ({
    hz,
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
      markers: bandMarkers(gains),
    },
    {
      id: 'return-loss',
      title: 'Small-signal match',
      yLabel: 'Reflection (dB)',
      yRange: [-40, 1],
      limit: -job.goalDb,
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

function summaryTable({ bands, verdict, atCorners }: AmplifierAssessment, job: AmplifierJob): Table {
  const at = ({ judgements }: Verdict, planes: Plane[], band: number) =>
    worstFigures(
      judgements.filter(({ plane }) => planes.includes(plane)),
      band,
    );
  return {
    title: 'Small-signal, worst in each band',
    columns: [
      ...['Band', 'Gain', 'Input, worst corner', 'As drawn', 'Output, worst corner', 'As drawn'],
      ...(job.target ? ['Target', 'Presented'] : []),
    ],
    rows: bands.map(({ worstGainDb, target, presented }, band) => [
      describeBand(job.bands[band]),
      `${fixed(worstGainDb, 1)} dB`,
      ...[atCorners, verdict].map((each) => at(each, ['input'], band)),
      ...[atCorners, verdict].map((each) => at(each, ['output', 'device'], band)),
      ...(target ? [formatOhms(target), formatOhms(presented)] : []),
    ]),
  };
}

export function amplifierView(
  assessment: AmplifierAssessment,
  job: ProjectAmplifierJob,
  measured?: SParameters,
): DesignView {
  const { board, geometry, stability } = assessment;
  const { bands, data, target, sweeps, goals } = job;
  const analysis = boardAnalysis(board, data);
  const predictions = target ? predictBands(analysis, target.spec, sweeps) : [];
  const more = [
    stabilityCharts(job, gateNetworkOf(sectionsOf(board)[0])),
    ...(target ? [pullCharts(predictions, target.spec, goals)] : []),
  ];
  const details = [...(target ? pullTables(predictions, target.spec) : []), ...harmonicTables(job.harmonics, analysis)];
  const port = (name: string): SchematicPart => ({ kind: 'port', lines: [name, `${data.z0} Ω`] });
  const deviceName = data.device.name.replace(/\.\w+$/, '').slice(0, 26);
  const leastMu = fixed(Math.floor(stability.leastMu * 1000) / 1000, 3);
  return {
    title: `Amplifier, μ ≥ ${leastMu} from ${formatHz(stability.fromHz)} to ${formatHz(stability.toHz)}`,
    ...verdictView(assessment, bands, details),
    schematic: [port('In'), ...symbolsOf(board, bands[0].hz, deviceName), port('Out')],
    dimensions: dimensionsOf(board, bands[0].hz),
    summary: summaryTable(assessment, job),
    tables: [billOfMaterials(geometry, board, data.device.name)],
    charts: [...responseCharts(assessment, job, measured), ...more.flatMap(({ charts }) => charts)],
    smithCharts: more.flatMap(({ smithCharts }) => smithCharts),
  };
}
