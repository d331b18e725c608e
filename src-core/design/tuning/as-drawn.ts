// The tuner's quickest stage: the nearest best board as it is drawn, ready to be judged. A search gives every network this.
import { geometryOf, outlineOf } from '../../artwork/geometry.ts';
import { isStrip, type Board } from '../../circuit/circuit.ts';
import { bendCount } from '../../circuit/folds.ts';
import { boardOnGrid, refitVias } from '../../circuit/sizes.ts';
import { fitFor, STRICTNESS } from '../../folding/fit.ts';
import { nudgedInto } from '../../folding/search.ts';
import { electricalFailures, marginDbOf } from '../../goals/judge.ts';
import { guidesOf, sampleAll } from '../../goals/sampling.ts';
import { judgeResponses } from '../assess.ts';
import { roomOf, unlimited, type Job } from '../job.ts';
import { descend } from './descent.ts';
import { drawnEvaluations, NO_PEAKS, peaksOf, type Scrutiny } from './evaluations.ts';
import { withPartsStepped } from './part-steps.ts';
import { tunableParts } from './part-variables.ts';

/** Least squares finds an exact match soonest, and a low power the valley. Then the worst case is what counts. */
const DESCENTS = {
  exact: { power: 2, iterations: 40 },
  valley: { power: 4, iterations: 15 },
  minimax: { power: 24, iterations: 15 },
  verdict: { power: 200, iterations: 25, isForVerdict: true },
};
const POINTS = { valley: 3, minimax: 5, forPeaks: 25 };

/** A margin at which a match at single frequencies needs no more work. */
const EXACT_MARGIN_DB = 15;

const judgedGoals = ({ goals }: Job) => goals.filter(({ origin }) => origin !== 'objective');

const closely = (board: Board, job: Job, goals: Scrutiny['goals']) =>
  drawnEvaluations(job, {
    goals,
    points: POINTS.minimax,
    peaks: peaksOf(board, job, goals, POINTS.forPeaks),
    isFinal: true,
  });

function withStripsTunedOnce(board: Board, job: Job, isUnlimited: boolean): Board {
  const goals = judgedGoals(job);
  const guides = guidesOf(goals);
  const isSpot = guides.every(({ frequencies }) => frequencies.length === 1);
  const evaluations = drawnEvaluations(job, { goals: guides, points: POINTS.valley, peaks: NO_PEAKS });
  let tuned = descend(board, job, { evaluations, isUnlimited, ...(isSpot ? DESCENTS.exact : DESCENTS.valley) }).board;
  const isExact = isSpot && marginDbOf(judgeResponses(tuned, job, sampleAll(guides))) > EXACT_MARGIN_DB;
  const stages = [...(isExact ? [] : [guides]), ...(goals.some(({ guide }) => guide) ? [goals] : [])];
  for (const own of stages)
    tuned = descend(tuned, job, { evaluations: closely(tuned, job, own), isUnlimited, ...DESCENTS.minimax }).board;
  return boardOnGrid(tuned);
}

const MOST_VIA_ROUNDS = 3;

/** A new width can call for another number of vias, and that for more tuning; this settles within a round or two. */
export function withViasSettled(board: Board, tune: (board: Board) => Board): Board {
  let tuned = refitVias(board);
  for (let round = 0; round < MOST_VIA_ROUNDS; round++) {
    const result = tune(tuned);
    tuned = refitVias(result);
    if (tuned === result) break;
  }
  return tuned;
}

/** Whether the board keeps to its limit on size, and any bends to their clearances. */
export function isWithinRoom(board: Board, job: Job): boolean {
  const { length, width } = outlineOf(geometryOf(board));
  const isClear =
    !bendCount(board) || !fitFor(board, roomOf(unlimited(job)), STRICTNESS.judging)(board.components).misfit;
  return isClear && length <= job.maxSize.length && width <= job.maxSize.width;
}

export const hasFreeStrips = ({ components }: Board): boolean =>
  components.some((component) => isStrip(component) && !component.locked);

/** Moving a bend changes the match a little, and tuning then moves the bend a little. */
const NUDGES = 3;

/** One that comes out too large has its bends moved, or is tuned again within the limit, if it can be. */
function withStripsTuned(board: Board, job: Job): Board {
  if (!hasFreeStrips(board)) return refitVias(board);
  const tuned = (from: Board, isUnlimited: boolean) =>
    withViasSettled(from, (each) => withStripsTunedOnce(each, job, isUnlimited));
  let free = tuned(board, true);
  for (let nudges = bendCount(board) ? NUDGES : 0; ; nudges--) {
    if (isWithinRoom(free, job)) return free;
    if (!nudges) break;
    free = tuned(nudgedInto(free, roomOf(job)), true);
  }
  const held = tuned(free, false);
  return isWithinRoom(held, job) ? held : free;
}

/** Strips, then parts, and strips again if a part has moved. */
export function tunedAsDrawn(board: Board, job: Job): Board {
  const tuned = withStripsTuned(board, job);
  if (!tunableParts(tuned, job).length) return tuned;
  const stepped = withPartsStepped(tuned, job, closely(tuned, job, judgedGoals(job)));
  return stepped === tuned ? tuned : withStripsTuned(stepped, job);
}

/** A goal that is missed by no more than this error, about a decibel of match, may have been traded for the others' prices. */
const NEAR_MISS_ERROR = 1.12;

/** The ranking puts a board that meets its goals before any cheaper one. So a near miss is met, if the strips can do it. */
export function withNearMissMet(board: Board, job: Job): Board {
  const failuresOf = (each: Board) => electricalFailures(judgeResponses(each, job));
  const failures = failuresOf(board);
  if (!failures.length || failures.some(({ error }) => error > NEAR_MISS_ERROR) || !hasFreeStrips(board)) return board;
  const peaks = peaksOf(board, job, job.goals);
  const evaluations = drawnEvaluations(job, { goals: job.goals, points: POINTS.minimax, peaks, isFinal: true });
  const tuned = boardOnGrid(descend(board, job, { evaluations, ...DESCENTS.verdict }).board);
  return failuresOf(tuned).length || !isWithinRoom(tuned, job) || refitVias(tuned) !== tuned ? board : tuned;
}
