// The tuner's further stages, which weigh every goal at its worst tolerance corners as well as on the board as drawn.
import { chipOf, deviceOf, type Board } from '../../circuit/circuit.ts';
import { bendCount } from '../../circuit/folds.ts';
import { boardOnGrid, refitVias } from '../../circuit/sizes.ts';
import { nudgedInto } from '../../folding/search.ts';
import { guidesOf } from '../../goals/sampling.ts';
import { roomOf, type Job } from '../job.ts';
import { hardwareCost } from '../ranking.ts';
import { hasFreeStrips, isWithinRoom, withNearMissMet, withViasSettled } from './as-drawn.ts';
import { faultsOf, withFeedsCleared } from './clearance.ts';
import { descend, type Tuned } from './descent.ts';
import {
  cornerEvaluations,
  corePeaksOf,
  drawnEvaluations,
  hazardEvaluations,
  mergedPeaks,
  NO_PEAKS,
  peaksOf,
} from './evaluations.ts';
import type { Peaks } from './evaluations.ts';
import type { Evaluation } from './objective.ts';
import { withPartsStepped } from './part-steps.ts';
import { tunableParts, withStandardValues, type PartKey } from './part-variables.ts';

/** A board whose parts may still have any values. */
export interface Rough extends Tuned {
  /** Of its stability. */
  peaks: Peaks;
}

const POINTS_A_BAND = 3;
const POWERS = { drawn: 6, rough: 12, final: 40 };
const ITERATIONS = { drawn: 12, first: 5, more: 10, final: 8, afterBatch: 6 };
/** How much the later iterations may be hoped to take off the cost. */
const HOPED_GAIN = 1.5;
/** For each piece of copper that breaks a rule, which a descent cannot see. */
const FAULT_PRICE = 3;

function roughDescent(board: Board, job: Job, peaks: Peaks, isAtCorners: boolean, iterations: number): Tuned {
  const scrutiny = { goals: isAtCorners ? job.goals : guidesOf(job.goals), points: POINTS_A_BAND, peaks };
  const reached = descend(board, job, {
    evaluations: [...drawnEvaluations(job, scrutiny), ...(isAtCorners ? cornerEvaluations(board, job, scrutiny) : [])],
    parts: iterations ? tunableParts(board, job) : [],
    power: isAtCorners ? POWERS.rough : POWERS.drawn,
    iterations,
  });
  return { ...reached, cost: reached.cost + hardwareCost(board, job) };
}

/** From far off, least squares finds the valley sooner than the worst case does. The peaks of stability move on the way, and are found again each round. */
const APPROACH = { power: 2, iterations: 20, rounds: 2 };

export function approached(start: Board, job: Job): Board {
  let board = start;
  let peaks = NO_PEAKS;
  for (let round = 0; round < APPROACH.rounds; round++) {
    peaks = mergedPeaks(corePeaksOf(board, job), peaks);
    const evaluations = drawnEvaluations(job, { goals: guidesOf(job.goals), points: POINTS_A_BAND, peaks });
    board = descend(board, job, { evaluations, parts: tunableParts(board, job), ...APPROACH }).board;
  }
  return board;
}

/** What a board costs as it is drawn, with no tuning. */
export const costAsDrawn = (board: Board, job: Job, peaks: Peaks): number =>
  roughDescent(board, job, peaks, false, 0).cost;

const cleared = (board: Board, retune: (moved: Board) => Board): Board =>
  deviceOf(board) ? withFeedsCleared(board, retune) : board;

/**
 * Enough to tell a promising board from a poor one. `peaks` may be those of a like board. Gives nothing once there is no
 * hope of coming under `costToBeat`.
 */
export function tunedRoughly(
  board: Board,
  job: Job,
  peaks = corePeaksOf(board, job),
  costToBeat = Infinity,
): Rough | undefined {
  const drawn = roughDescent(board, job, peaks, false, ITERATIONS.drawn);
  if (drawn.cost > costToBeat + HOPED_GAIN) return undefined;
  const first = roughDescent(drawn.board, job, peaks, true, ITERATIONS.first);
  if (first.cost > costToBeat + HOPED_GAIN) return undefined;
  const own = corePeaksOf(first.board, job);
  const further = (from: Board) => roughDescent(from, job, own, true, ITERATIONS.more).board;
  const tuned = cleared(further(first.board), further);
  // Tuning has moved the worst corners, so they are found again.
  const { cost } = roughDescent(tuned, job, own, true, 0);
  return { board: tuned, cost: cost + FAULT_PRICE * faultsOf(tuned).length, peaks: own };
}

/** Free parts are given values that can be bought in this many batches, and the rest is tuned round each. */
const BATCHES = 3;
/** For an amplifier's hazards. */
const MOST_LOOKS = 2;

/**
 * Takes a board to its worst corners, to values that can be bought, and to the grid. The `free` parts pass through any
 * values on the way, and the others only step. It yields between descents.
 */
export function* finishingSteps(
  start: Board,
  job: Job,
  free: readonly PartKey[] = [],
): Generator<{ progress: number }, Board> {
  let peaks = NO_PEAKS;
  const atHazards: Evaluation[] = [];
  function evaluationsOf(board: Board) {
    const found = peaksOf(board, job, job.goals);
    const scrutiny = { goals: job.goals, points: POINTS_A_BAND, peaks: mergedPeaks(found, peaks), isFinal: true };
    peaks = found;
    return [...drawnEvaluations(job, scrutiny), ...cornerEvaluations(board, job, scrutiny), ...atHazards];
  }
  const tuned = (board: Board, parts: readonly PartKey[], iterations: number): Board =>
    parts.length || hasFreeStrips(board)
      ? descend(board, job, { evaluations: evaluationsOf(board), parts, power: POWERS.final, iterations }).board
      : board;

  let board = tuned(refitVias(start), free, ITERATIONS.final);
  // Tuning moves a hazard, and may only move it out of sight, so it is looked for again.
  for (let look = 0, isClear = false; look < MOST_LOOKS && !isClear; look++) {
    const found = hazardEvaluations(board, job, peaks);
    atHazards.push(...found);
    board = tuned(board, free, ITERATIONS.final);
    isClear = !found.length;
  }
  // The matching parts go last, so that they can still follow the others.
  const isMatching = (key: PartKey) => start.components.some((each) => chipOf(each) && key.startsWith(`${each.id} `));
  let left = free.toSorted((a, b) => Number(isMatching(a)) - Number(isMatching(b)));
  for (let batch = BATCHES; batch > 0 && left.length; batch--) {
    yield { progress: 1 - batch / BATCHES };
    const fixed = left.slice(0, Math.ceil(left.length / batch));
    left = left.slice(fixed.length);
    board = tuned(withStandardValues(board, fixed, job), left, ITERATIONS.afterBatch);
  }
  const stepped = tunableParts(board, job).length ? withPartsStepped(board, job, evaluationsOf(board)) : board;
  const retuned = (from: Board) => tuned(from, [], ITERATIONS.afterBatch);
  if (stepped !== board || refitVias(board) !== board) board = withViasSettled(stepped, retuned);
  const finished = withNearMissMet(boardOnGrid(refitVias(cleared(board, retuned))), job);
  // The price on size lets a little through, which moving a bend takes up.
  return bendCount(finished) && !isWithinRoom(finished, job) ? nudgedInto(finished, roomOf(job)) : finished;
}
