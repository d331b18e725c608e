// The field solver's results as the user reads them.
import { boardAnalysis } from '../analysis/evaluate.ts';
import type { Board } from '../circuit/circuit.ts';
import { isCalibrated } from '../design/doubt.ts';
import type { Job } from '../design/job.ts';
import { SWEEP_POINTS, type MeshError, type Verification } from '../design/verification.ts';
import { describeBand, risingUnique, type Band } from '../goals/bands.ts';
import { marginDbOf, meetsElectricalGoals } from '../goals/judge.ts';
import { most, spaced } from '../math/numbers.ts';
import { gainDb } from '../rf/reflection.ts';
import type { TwoPort } from '../rf/two-port.ts';
import type { FieldSolution } from '../solver/solve.ts';
import { fixed, formatSi } from '../units/format.ts';
import { chartBands, inGhz } from './charts.ts';
import { worstFigures } from './verdict.ts';
import type { Chart, DesignView, FieldView, Series } from './view.ts';

/** Each analysis by the name that its curves and columns have. */
export const ANALYSES = { model: 'Circuit model', field: 'Field solver' };

export const sweptFrequencies = ({ range }: FieldSolution, bands: readonly Band[] = []): number[] => {
  const centres = bands.map(({ hz }) => hz);
  const even = spaced(...range, SWEEP_POINTS).with(-1, range[1]);
  return risingUnique([...even.filter((hz) => centres.every((centre) => Math.abs(hz - centre) >= 1)), ...centres]);
};

const DEEPEST_DB = -50;

export function scatteringChart(
  frequencies: number[],
  solved: TwoPort[],
  modelled?: TwoPort[],
  bands: readonly Band[] = [],
): Chart {
  const x = inGhz(frequencies);
  const series = (['s11', 's21', 's22'] as const).flatMap((entry, n): Series[] => {
    const name = entry.toUpperCase();
    const colour = ([0, 2, 1] as const)[n];
    const curve = (all: TwoPort[]) => ({ colour, x, y: all.map((s) => gainDb(s[entry])) });
    const ofModel: Series[] = modelled ? [{ name: `${name}, model`, dash: 'dash', ...curve(modelled) }] : [];
    return [{ name: `${name}, solver`, ...curve(solved) }, ...ofModel];
  });
  const top = Math.ceil(most([0, ...solved.map(({ s21 }) => gainDb(s21))])) + 2;
  const title = `Field solver${modelled ? ' and circuit model' : ''}, between Z0 ports`;
  return {
    id: 'field',
    title,
    yLabel: '|S| (dB)',
    yRange: [DEEPEST_DB, top],
    series,
    bands: chartBands(bands),
    markers: [],
  };
}

const errorText = (error: number): string => (error < 0.0005 ? 'under 0.001' : fixed(error, 3));

export function solutionNotes({ range, unknowns, sweep }: FieldSolution, error: MeshError): string[] {
  const [from, to] = range.map((hz) => formatSi(hz, 'Hz'));
  const inBands = error.inBands === undefined ? '' : `${errorText(error.inBands)} in the bands and by `;
  return [
    `Solved from ${from} to ${to}, with ${unknowns} unknowns at ${sweep.length} frequencies.`,
    `A coarser mesh differs in S by ${inBands}${errorText(error.inSweep)} across the sweep: that is the estimate of its error.`,
  ];
}

/** In decibels of error. A smaller loss of margin is not worth the minutes that a correction takes. */
const CLEARLY_WORSE_DB = 0.2;

const isCorrectionDue = ({ field, model }: Verification['verdicts']): boolean =>
  (!field.met && model.met) ||
  (!meetsElectricalGoals(field) && marginDbOf(field) < marginDbOf(model) - CLEARLY_WORSE_DB);

function fieldView(
  board: Board,
  bands: readonly Band[],
  { solution, solved, error, model, verdicts }: Verification,
): FieldView {
  const frequencies = sweptFrequencies(solution, bands).filter(solved);
  const modelled = boardAnalysis(board, model)(frequencies).map(({ s }) => s);
  const rows = bands.map((band, n) => [
    describeBand(band),
    ...[verdicts.model, verdicts.field, verdicts.coarser].map(({ judgements }) => worstFigures(judgements, n)),
  ]);
  return {
    notes: solutionNotes(solution, error),
    tables: [
      { title: 'As drawn, by each analysis', columns: ['Band', ANALYSES.model, ANALYSES.field, 'Coarser mesh'], rows },
    ],
    chart: scatteringChart(
      frequencies,
      frequencies.flatMap((hz) => solved(hz)?.s ?? []),
      modelled,
      bands,
    ),
    isCorrectionDue: isCorrectionDue(verdicts),
    cells: solution.cells,
    currents: solution.currents,
  };
}

function basisOf(board: Board, job: Job, verification?: Verification): string {
  if (isCalibrated(board, job)) return 'By the circuit model, calibrated on a measurement';
  if (!verification) return 'By the circuit model';
  return `By the field solver, to about ${fixed(Math.max(0.001, verification.error.inBands), 3)} in S`;
}

/** What a design's view says of the analysis behind it. */
export const analysisView = (
  board: Board,
  job: Job,
  verification?: Verification,
): Pick<DesignView, 'basis' | 'isCalibrated' | 'field'> => ({
  isCalibrated: isCalibrated(board, job),
  basis: basisOf(board, job, verification),
  field: verification && fieldView(board, job.bands, verification),
});
