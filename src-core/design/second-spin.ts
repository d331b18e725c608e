// Space mapping. First the model is made to agree with a measurement of the first board, by small changes to εr
// and to each strip, plus whatever difference then remains. The board is then tuned on that calibrated model.
import type { ModelData } from '../analysis/board-model.ts';
import { boardAnalysis } from '../analysis/evaluate.ts';
import { isModelledAt } from '../circuit/chips.ts';
import type { Board, Calibration } from '../circuit/circuit.ts';
import { bendsOf } from '../circuit/folds.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { bandFrequencies, risingUnique } from '../goals/bands.ts';
import type { Spec } from '../goals/spec.ts';
import { abs2, complex, scale, sub } from '../math/complex.ts';
import { byDifferences } from '../math/differences.ts';
import { Minimiser } from '../math/minimiser.ts';
import { spaced, sum } from '../math/numbers.ts';
import { microstrip } from '../microstrip/line.ts';
import { refuse } from '../outcome.ts';
import type { PartData } from '../parts/model.ts';
import { covers, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { flipped, mapTwoPort, type TwoPort } from '../rf/two-port.ts';
import { fixed, formatHz } from '../units/format.ts';
import type { MatchJob } from './job.ts';
import { tunedAsDrawn } from './tuning/as-drawn.ts';

/** How hard each change is pulled back to zero, against errors in S. */
const RESTRAINT = 0.03;
/** Beyond this root-mean-square error in S, the file is not of this board. */
const POOREST_FIT = 0.12;

/** As a share of the frequency. A segmented sweep that has no point nearer than this says nothing of a band. */
const FARTHEST_POINT = 0.1;

function fit(board: Board, frequencies: number[], measured: TwoPort[], data: ModelData) {
  const [strips] = sectionsOf(board);
  const { substrate } = board;
  const { beta } = microstrip(2 * substrate.height, substrate)(frequencies[frequencies.length - 1]);
  const calibrationAt = (x: Float64Array): Calibration => ({
    nominal: { er: substrate.er, height: substrate.height },
    er: Math.max(1, substrate.er * Math.exp(x[0])),
    offsets: Object.fromEntries(
      strips.map(({ id, width }, n) => [id, { width: width * x[2 * n + 1], length: x[2 * n + 2] / beta }]),
    ),
    residuals: [],
  });
  const misfit = (x: Float64Array): TwoPort[] =>
    boardAnalysis(
      { ...board, calibration: calibrationAt(x) },
      data,
    )(frequencies).map(({ s }, n) => mapTwoPort((entry) => sub(measured[n][entry], s[entry])));
  const weight = 1 / Math.sqrt(3 * frequencies.length);
  const misfits = (x: Float64Array) =>
    misfit(x).flatMap(({ s11, s21, s22 }) => [s11, s21, s22].map((value) => scale(value, weight)));
  const x = new Float64Array(2 * strips.length + 1);
  const bound = Array.from(x, () => 0.3);
  const errors = (at: Float64Array) => [...misfits(at), ...Array.from(at, (value) => complex(RESTRAINT * value))];
  new Minimiser(
    byDifferences(
      errors,
      3 * frequencies.length + x.length,
      bound.map((each) => -each),
      bound,
    ),
  ).run(x, 2, 25, 2e-3);
  const residuals = misfit(x).map((s, n) => ({ hz: frequencies[n], s }));
  const measuredStrips = Object.fromEntries(
    strips.map((strip) => [strip.id, { width: strip.width, length: strip.length, bends: bendsOf(strip).length }]),
  );
  return {
    calibration: { ...calibrationAt(x), measuredStrips, residuals },
    error: Math.sqrt(sum(misfits(x).map(abs2))),
  };
}

/** Where the model is made to agree: across each band, and round it, so that a shift in frequency can be told. */
const fittedFrequencies = ({ bands }: Spec) => ({
  needed: bands.flatMap((band) => bandFrequencies(band, 7)),
  nearby: bands.flatMap(({ hz, width }) => spaced(hz * (0.88 - width / 4), hz * (1.12 + width / 2), 12)),
});

/** The board with a calibration under which the model reproduces `measured`: port 1 the source, port 2 the load. */
export function calibrate(board: Board, spec: Spec, measured: SParameters, parts?: PartData): Board {
  const { needed, nearby } = fittedFrequencies(spec);
  // Away from the bands only the file's own points are used: a segmented sweep has nothing between them.
  const nearest = (hz: number) => measured.hz.reduce((a, b) => (Math.abs(b - hz) < Math.abs(a - hz) ? b : a));
  const optional = [
    ...nearby.map(nearest).filter((hz) => hz > 0),
    ...spec.harmonics.map(({ hz }) => hz).filter((hz) => covers(measured, hz)),
  ];
  const frequencies = risingUnique([...needed, ...optional.filter((hz) => isModelledAt(board, hz, parts))]);
  const model = { z0: spec.z0, parts };
  const data = frequencies.map((hz) => twoPortAt(measured, hz, spec.z0));
  const file = { file: measured.name };
  const unmeasured = needed.find((hz) => Math.abs(nearest(hz) / hz - 1) > FARTHEST_POINT);
  if (unmeasured) refuse(`it has no point near ${formatHz(unmeasured)}: measure the board across every band`, file);
  if (data.every(({ s12, s22 }) => abs2(s12) + abs2(s22) === 0))
    refuse('S12 and S22 are zero: measure the board in both directions', file);
  const { calibration, error } = fit(board, frequencies, data, model);
  if (error > 0.03 && fit(board, frequencies, data.map(flipped), model).error < Math.min(POOREST_FIT, error / 2)) {
    refuse('the ports look swapped: port 1 must be the source and port 2 the load', file);
  }
  if (error > POOREST_FIT) {
    const advice = 'check that it is this board, de-embedded to the ends of its trace';
    refuse(`the model cannot be made to agree with it (rms error in S ${fixed(error, 2)}): ${advice}`, file);
  }
  return { ...board, calibration };
}

/** New dimensions that undo the difference between prediction and measurement. `built` is the board that was measured, of the same shape. */
export function secondSpin(board: Board, job: MatchJob, measured: SParameters, built = board): Board {
  const { calibration } = calibrate(built, job.spec, measured, job.data.parts);
  return tunedAsDrawn({ ...board, calibration }, job);
}
