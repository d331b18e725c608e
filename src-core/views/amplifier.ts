import type { AmplifierAssessment } from '../amplifier/assess.ts';
import { footprintDoubt, FOOTPRINTS, styleOf } from '../amplifier/footprints.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import type { Rating } from '../amplifier/ratings.ts';
import { boardAnalysis } from '../analysis/board-model.ts';
import { dimensionsOf } from '../circuit/dimensions.ts';
import { describeBand } from '../goals/bands.ts';
import type { Plane } from '../goals/goal.ts';
import { isMatch, type Verdict } from '../goals/judge.ts';
import { formatMatch, formatMeasure } from '../goals/wording.ts';
import { clamp, most } from '../math/numbers.ts';
import type { ProjectAmplifierJob } from '../project/job.ts';
import { gainDb } from '../rf/reflection.ts';
import { covers, twoPortAt } from '../rf/s-parameters.ts';
import { mu } from '../rf/stability.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { fixed, formatHz, formatOhms } from '../units/format.ts';
import { billOfMaterials } from './bill-of-materials.ts';
import { bandMarkers, chartBands, inGhz, plottable } from './charts.ts';
import { analysisView } from './field.ts';
import { noiseCharts } from './noise.ts';
import { predictBands, pullCharts, pullTables } from './pull.ts';
import type { Overlays } from './response.ts';
import { symbolsOf } from './schematic.ts';
import { stabilityCharts } from './stability.ts';
import { harmonicTables, verdictView, worstFigures } from './verdict.ts';
import type { Chart, Colour, DesignView, SchematicPart, Series, Stage, Table } from './view.ts';

function responseCharts(design: AmplifierAssessment, job: AmplifierJob, { measured, verification }: Overlays): Chart[] {
  const { data } = job;
  const frequencies = job.sweep;
  const responses = boardAnalysis(design.board, verification?.model ?? data)(frequencies).map(({ s }) => s);
  const solved = verification && frequencies.map((hz) => verification.solved(hz)?.s);
  const seen = frequencies.map((hz) => measured && covers(measured, hz) && twoPortAt(measured, hz, data.z0));
  const x = inGhz(frequencies);
  const curves = (name: string, figure: (s: TwoPort) => number, colour: Colour): Series[] =>
    [
      { name: `${name}, model`, colour, dash: solved && ('dot' as const), x, y: responses.map(figure) },
      ...(solved ? [{ name: `${name}, solver`, colour, x, y: solved.map((s) => (s ? figure(s) : null)) }] : []),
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
  const matchAt = ({ judgements }: Verdict, planes: Plane[], band: number) =>
    worstFigures(
      judgements.filter(({ plane, measure }) => planes.includes(plane) && measure !== 'gain'),
      band,
    );
  const gainAt = ({ judgements }: Verdict, band: number) =>
    formatMeasure('gain', judgements.find((each) => each.measure === 'gain' && each.band === band)?.value);
  const hasNoise = bands.some(({ noiseFigureDb }) => noiseFigureDb !== undefined);
  // Where the input is set for noise it has no goal, and its return loss is shown as an analyser would read it.
  const isInputJudged = verdict.judgements.some((each) => each.plane === 'input' && isMatch(each));
  const pair = (title: string) => [`${title}, worst corner`, 'As drawn'];
  return {
    title: 'Small-signal, worst in each band',
    columns: [
      ...['Band', ...pair('Gain'), ...(isInputJudged ? pair('Input') : ['Input, at the centre']), ...pair('Output')],
      ...(hasNoise ? ['Noise figure'] : []),
      ...(job.target ? ['Target', 'Presented'] : []),
    ],
    rows: bands.map(({ inputReturnLossDb, noiseFigureDb, target, presented }, band) => [
      describeBand(job.bands[band]),
      ...[atCorners, verdict].map((each) => gainAt(each, band)),
      ...(isInputJudged
        ? [atCorners, verdict].map((each) => matchAt(each, ['input'], band))
        : [formatMatch(inputReturnLossDb)]),
      ...[atCorners, verdict].map((each) => matchAt(each, ['output', 'device'], band)),
      ...(hasNoise ? [formatMeasure('noise-figure', noiseFigureDb)] : []),
      ...(target ? [formatOhms(target), formatOhms(presented)] : []),
    ]),
  };
}

const gainTable = ({ bands }: AmplifierAssessment): Table => ({
  title: 'Where the gain goes, at each band’s centre',
  columns: ['Band', 'The transistor’s most', 'Stabilising takes', 'Matching takes', 'Gain'],
  rows: bands.map(({ hz, availableGainDb, stabilisingCostDb, gainDb: gain }) => [
    formatHz(hz),
    ...[availableGainDb, stabilisingCostDb, availableGainDb - stabilisingCostDb - gain, gain].map(
      (db) => `${fixed(db, 1)} dB`,
    ),
  ]),
});

function titleOf({ stability, findings }: AmplifierAssessment): string {
  if (findings.some(({ miswired }) => miswired)) return 'Amplifier, of unknown stability';
  const leastMu = fixed(Math.floor(stability.leastMu * 1000) / 1000, 3);
  return `Amplifier, μ ≥ ${leastMu} from ${formatHz(stability.fromHz)} to ${formatHz(stability.toHz)}`;
}

function stageOf({ settings: { name, footprint, supply } }: AmplifierJob, ratings: ReadonlyMap<string, Rating>): Stage {
  const { label, source } = FOOTPRINTS[styleOf(footprint)];
  return { name, package: label, supply, ratings, source, doubt: footprintDoubt(footprint) };
}

export function amplifierView(
  assessment: AmplifierAssessment,
  job: ProjectAmplifierJob,
  ratings: ReadonlyMap<string, Rating>,
  overlays: Overlays,
): DesignView {
  const { board, geometry } = assessment;
  const { bands, data, target, sweeps, goals } = job;
  const analysis = boardAnalysis(board, data);
  const predictions = target ? predictBands(analysis, target.spec, sweeps) : [];
  const more = [
    stabilityCharts(job, board),
    noiseCharts(assessment, job),
    ...(target ? [pullCharts(predictions, target.spec, goals)] : []),
  ];
  const details = [
    gainTable(assessment),
    ...(target ? pullTables(predictions, target.spec) : []),
    ...harmonicTables(job.harmonics, analysis),
  ];
  const port = (name: string): SchematicPart => ({ kind: 'port', lines: [name, `${data.z0} Ω`] });
  const stage = stageOf(job, ratings);
  return {
    title: titleOf(assessment),
    stage,
    ...verdictView(assessment, bands, details, overlays.verification !== undefined),
    ...analysisView(board, bands, overlays.verification),
    schematic: [port('In'), ...symbolsOf(board, bands[0].hz, stage.name.slice(0, 26)), port('Out')],
    dimensions: dimensionsOf(board, bands[0].hz),
    summary: summaryTable(assessment, job),
    tables: [billOfMaterials(geometry, stage)],
    charts: [...responseCharts(assessment, job, overlays), ...more.flatMap(({ charts }) => charts)],
    smithCharts: more.flatMap(({ smithCharts }) => smithCharts),
  };
}
