// A board put before the field solver: what to solve, and what the solution then says of the goals.
import type { ModelData } from '../analysis/board-model.ts';
import { assemblyOf, type Networks } from '../analysis/field-assembly.ts';
import { copperOf } from '../analysis/field-copper.ts';
import { fieldCorrections, type Solved } from '../analysis/field-residuals.ts';
import { isModelledAt } from '../circuit/chips.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { bandFrequencies, edgesOf, topFrequency } from '../goals/bands.ts';
import { isStability } from '../goals/goal.ts';
import type { Verdict } from '../goals/judge.ts';
import { complex, type Complex } from '../math/complex.ts';
import { least, most, spaced } from '../math/numbers.ts';
import { refuse, warning, type Finding } from '../outcome.ts';
import { largestDifference } from '../rf/two-port.ts';
import { renormalised } from '../solver/connections.ts';
import type { Span } from '../solver/copper.ts';
import type { FieldProblem, FieldSolution } from '../solver/solve.ts';
import { scatteringAt, type Sweep } from '../solver/sweep.ts';
import { judgeResponses } from './assess.ts';
import type { Job } from './job.ts';

/** The sweep's ends, as multiples of the lowest and highest frequency of the bands, and how far it reaches past any goal beyond those. */
const SWEEP = { below: 0.7, above: 1.25, pastGoals: 1.02 };

export const sweepAround = (lowHz: number, highHz: number): Span => [SWEEP.below * lowHz, SWEEP.above * highHz];

/** Where the goals are, but for stability, which ranges far wider than a solver can. */
const spansOf = ({ goals }: Job): Span[] =>
  goals.filter((goal) => !isStability(goal)).map(({ frequencies }) => [frequencies[0], most(frequencies)]);

export const coversGoals = ([from, to]: Span, job: Job): boolean =>
  [...spansOf(job).flat(), ...job.bands.flatMap(edgesOf)].every((hz) => hz >= from && hz <= to);

/** `loadAt` gives what the board ends in while its current is pictured. */
export function fieldProblemOf(
  board: Board,
  job: Job,
  loadAt: (hz: number) => Complex = () => complex(job.data.z0),
): FieldProblem {
  const { bands, data } = job;
  const [from, to] = sweepAround(edgesOf(bands[0])[0], topFrequency(bands));
  const ends = spansOf(job).flat();
  const assembly = assemblyOf(board, data);
  return {
    copper: copperOf(board),
    range: [Math.min(from, least(ends) / SWEEP.pastGoals), Math.max(to, SWEEP.pastGoals * most(ends))],
    z0: data.z0,
    pictures: bands.map(({ hz }) => ({ hz, inward: (s) => assembly.inward(hz, s, loadAt(hz)) })),
  };
}

/** How far the coarser mesh is from the finer, in any S-parameter of the board, or of an amplifier's two sections. */
export interface MeshError {
  inBands?: number;
  inSweep: number;
}

export interface Verification {
  solution: FieldSolution;
  solved: Solved;
  error: Required<MeshError>;
  /** To analyse the board with: by the circuit model alone, as the solver finds it, and to tune it by that. */
  model: ModelData;
  field: ModelData;
  tuning: ModelData;
  /** On the responses alone. */
  verdicts: { model: Verdict; field: Verdict; coarser: Verdict };
}

export const SWEEP_POINTS = 401;
export const ERROR_POINTS = { inSweep: 101, inBand: 7 };

export function verificationOf(board: Board, job: Job, solution: FieldSolution): Verification {
  // A second spin's calibration is of the board that was made, which the solver knows nothing of.
  const drawn = { ...board, calibration: undefined };
  const { bands, data: model } = job;
  const { range } = solution;
  const assembly = assemblyOf(drawn, model);
  if (assembly.portCount !== solution.sweep[0].s.length)
    refuse('the field solution is not of this board: verify it again');
  function solvedBy(sweep: Sweep): Solved {
    const known = new Map<number, Networks>();
    return (hz) => {
      if (hz < range[0] || hz > range[1] || !(deviceOf(board) ?? isModelledAt(board, hz, model.parts)))
        return undefined;
      if (!known.has(hz))
        known.set(hz, assembly.networks(hz, renormalised(scatteringAt(sweep, hz), solution.z0, model.z0)));
      return known.get(hz);
    };
  }
  const [solved, coarsely] = [solution.sweep, solution.coarser].map(solvedBy);
  const [fine, coarse] = [solved, coarsely].map((each) => fieldCorrections(drawn, each, spansOf(job), model));
  const field = { ...model, correction: fine.forJudging };
  const coarser = { ...model, correction: coarse.forJudging };
  const passivesOf = (networks?: Networks) => (networks ? (networks.sections ?? [networks.s]) : []);
  const errorOver = (frequencies: number[]) =>
    most(
      frequencies.flatMap((hz) =>
        passivesOf(solved(hz)).map((s, n) => largestDifference(s, passivesOf(coarsely(hz))[n])),
      ),
    );
  const inBands = errorOver(bands.flatMap((band) => bandFrequencies(band, ERROR_POINTS.inBand)));
  const verdictOn = (data: ModelData) => judgeResponses(drawn, { ...job, data });
  return {
    solution,
    solved,
    error: { inBands, inSweep: Math.max(inBands, errorOver(spaced(...range, ERROR_POINTS.inSweep))) },
    model,
    field,
    tuning: { ...model, correction: fine.forTuning },
    verdicts: { model: verdictOn(model), field: verdictOn(field), coarser: verdictOn(coarser) },
  };
}

export function verificationFindings({ verdicts: { field, coarser } }: Verification): Finding[] {
  const message =
    'the field solver’s coarser mesh misses a goal that its finer one meets: the margin is within its own error';
  return field.met && !coarser.met ? [warning(message)] : [];
}
