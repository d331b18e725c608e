// Adjusts a board's unlocked widths and lengths, on the full lossy model, to drive down its goals' errors.
import { boardModel } from '../analysis/board-model.ts';
import { geometryOf, outlineOf } from '../artwork/geometry.ts';
import { isStrip, type Board } from '../circuit/circuit.ts';
import { bendCount } from '../circuit/folds.ts';
import { mapPassives } from '../circuit/sections.ts';
import { onGrid, refitVias } from '../circuit/sizes.ts';
import { fitFor, STRICTNESS } from '../folding/fit.ts';
import { nudgedInto } from '../folding/search.ts';
import { MEASURES, type Goal } from '../goals/goal.ts';
import { errorsOf, evenly, guidesOf, sample } from '../goals/sampling.ts';
import { abs, complex } from '../math/complex.ts';
import { byDifferences } from '../math/differences.ts';
import { Minimiser } from '../math/minimiser.ts';
import { most, radians } from '../math/numbers.ts';
import { judgeResponses } from './assess.ts';
import { roomOf, unlimited, type Job } from './job.ts';
import { overhangOf, stripVariables } from './strip-variables.ts';

/** The error, against the goals' largest at the start, for each radian over a limit on length or size. */
const LIMIT_STIFFNESS = 30;

/** One descent: on these frequencies of these goals, to the least p-norm of their errors. */
interface Descent {
  goals: readonly Goal[];
  pick: (goal: Goal) => number[];
  power: number;
  iterations: number;
}

function descend(board: Board, job: Job, { goals, pick, power, iterations }: Descent, holdSize: boolean): Board {
  const variables = stripVariables(board, job);
  if (!variables.start.length) return board;
  const sampling = sample(goals, pick);
  const model = boardModel(board, sampling.frequencies, job.data);
  const atStart = errorsOf(sampling, model());
  const stiffness = LIMIT_STIFFNESS * Math.max(1, most(atStart.map(abs)));
  const overhang = holdSize ? overhangOf(board, job) : () => 0;
  const errors = (x: Float64Array) => {
    const components = variables.componentsAt(x);
    const tooLong = Math.max(0, variables.totalAngle(components) - radians(job.options.maxDegrees ?? Infinity));
    const tooLarge = variables.beta * overhang(components);
    return [...errorsOf(sampling, model(components)), complex(stiffness * (tooLong + tooLarge))];
  };
  const x = Float64Array.from(variables.start);
  new Minimiser(byDifferences(errors, atStart.length + 1, variables.lower, variables.upper)).run(
    x,
    power,
    iterations,
    2e-3,
  );
  return { ...board, components: variables.componentsAt(x) };
}

/** A margin at which a match at single frequencies needs no more work. */
const AMPLE_MARGIN_DB = 15;

function tuneOnce(board: Board, job: Job, holdSize: boolean): Board {
  const goals = job.goals.filter(({ measure }) => MEASURES[measure].tunable);
  const guides = guidesOf(goals);
  const run = (from: Board, descent: Descent) => descend(from, job, descent, holdSize);
  let tuned: Board;
  if (goals.every(({ frequencies }) => frequencies.length === 1)) {
    // Least squares finds an exact match soonest; where there is none, the worst case is what counts.
    const spot = { goals: guides, pick: ({ frequencies }: Goal) => frequencies };
    tuned = run(board, { ...spot, power: 2, iterations: 40 });
    const isExact = judgeResponses(tuned, job, sample(guides, spot.pick)).marginDb > AMPLE_MARGIN_DB;
    if (!isExact) tuned = run(tuned, { ...spot, power: 24, iterations: 20 });
  } else {
    tuned = run(board, { goals: guides, pick: (goal) => evenly(goal, 3), power: 4, iterations: 20 });
    // Measured data can be at its worst between any even points, so each goal's worst so far is added.
    const worst = judgeResponses(
      tuned,
      job,
      sample(guides, ({ frequencies }) => frequencies),
    ).judgements;
    const pick = (goal: Goal) => [...evenly(goal, 5), worst[guides.indexOf(goal)].hz ?? goal.frequencies[0]];
    tuned = run(tuned, { goals: guides, pick, power: 24, iterations: 20 });
  }
  if (goals.some(({ guide }) => guide)) {
    tuned = run(tuned, { goals, pick: (goal) => evenly(goal, 5), power: 64, iterations: 30 });
  }
  return mapPassives(tuned, onGrid);
}

/** A new width can call for another number of vias, and that for more tuning; this settles within a round or two. */
function tuneWithVias(board: Board, job: Job, holdSize: boolean): Board {
  let tuned = refitVias(board);
  for (let round = 0; round < 3; round++) {
    const result = tuneOnce(tuned, job, holdSize);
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

/** Moving a bend changes the match a little, and tuning then moves the bend a little. */
const NUDGES = 3;

/** The nearest best board. One that comes out too large has its bends moved, or is tuned again within the limit, if it can be. */
export function tune(board: Board, job: Job): Board {
  if (!board.components.some((component) => isStrip(component) && !component.locked)) return refitVias(board);
  let free = tuneWithVias(board, job, false);
  for (let nudges = bendCount(board) ? NUDGES : 0; ; nudges--) {
    if (isWithinRoom(free, job)) return free;
    if (!nudges) break;
    free = tuneWithVias(nudgedInto(free, roomOf(job)), job, false);
  }
  const held = tuneWithVias(free, job, true);
  return isWithinRoom(held, job) ? held : free;
}
