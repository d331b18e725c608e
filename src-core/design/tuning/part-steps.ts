// Steps a board's parts among the values that can be bought. One part's step seldom helps unless others follow it, so
// what each step does to the errors is simulated, and their combinations are reckoned as sums.
import type { Board, Component } from '../../circuit/circuit.ts';
import type { Part } from '../../circuit/parts.ts';
import { pricedCost } from '../../math/priced-minimax.ts';
import type { Job } from '../job.ts';
import { objectiveOf, type Evaluation } from './objective.ts';
import {
  alternativesTo,
  partsAt,
  tunableParts,
  valueOf,
  withParts,
  type Held,
  type PartKey,
} from './part-variables.ts';

/** Each part goes this many values either way. */
const REACH = 2;
/** In each round: the combinations that are reckoned at most, and the best of them that are then simulated. */
const COMBINATIONS = { reckoned: 700, simulated: 4 };
const MOST_ROUNDS = 4;
/** A step must take this much off the cost, or the parts stay as they are. */
const LEAST_GAIN = 2e-3;

interface Step {
  key: PartKey;
  part: Part;
  /** In each error's real and imaginary part. */
  change: Float64Array;
}

/** A part that is not in the library lies between its two nearest neighbours there. */
function neighboursOf(held: Held, job: Job): Part[] {
  const { part } = held;
  const all = alternativesTo(held, job);
  const lower = all.filter((each) => valueOf(each) < valueOf(part));
  const higher = all.filter((each) => valueOf(each) > valueOf(part));
  return [...lower.slice(-REACH), ...higher.slice(0, REACH)];
}

/** The most parts that may step at once, for their combinations to be few enough. */
function mostAtOnce(choices: number[]): number {
  // counts[k] is the number of ways for just k of the parts so far to step.
  const counts = choices.reduce(
    (before, steps) => [...before, 0].map((count, k) => count + steps * (before[k - 1] ?? 0)),
    [1],
  );
  let total = 0;
  return Math.max(1, counts.filter((count) => (total += count) <= COMBINATIONS.reckoned).length - 1);
}

function bestCombinations(steps: Step[][], errors: Float64Array, costOf: (errors: Float64Array) => number): Step[][] {
  const found: { taken: Step[]; cost: number }[] = [];
  const limit = mostAtOnce(steps.map(({ length }) => length));
  const sums = Array.from({ length: limit }, () => new Float64Array(errors.length));
  function extend(taken: Step[], from: number, reached: Float64Array): void {
    const next = sums[taken.length];
    for (let n = from; n < steps.length; n++) {
      for (const step of steps[n]) {
        for (let k = 0; k < next.length; k++) next[k] = reached[k] + step.change[k];
        found.push({ taken: [...taken, step], cost: costOf(next) });
        if (taken.length + 1 < limit) extend([...taken, step], n + 1, next);
      }
    }
  }
  extend([], 0, errors);
  found.sort((a, b) => a.cost - b.cost);
  // A single step is not reckoned but simulated, so the best of those is sure.
  const single = found.filter(({ taken }) => taken.length === 1).slice(0, 1);
  return [...new Set([...found.slice(0, COMBINATIONS.simulated), ...single])].map(({ taken }) => taken);
}

const withSteps = (components: readonly Component[], steps: readonly Omit<Step, 'change'>[]): Component[] =>
  components.map((each) => withParts(each, (key) => steps.find((step) => step.key === key)?.part));

/** The same board, if no step lowers its cost. */
export function withPartsStepped(board: Board, job: Job, evaluations: readonly Evaluation[]): Board {
  const keys = tunableParts(board, job);
  if (!keys.length) return board;
  const objective = objectiveOf(board, job, evaluations);
  const costOf = (errors: Float64Array) => pricedCost(objective.groups, errors);
  function tried(components: Component[]) {
    const errors = new Float64Array(2 * objective.errorCount);
    objective.errorsOf(components).forEach(({ re, im }, n) => {
      errors[2 * n] = re;
      errors[2 * n + 1] = im;
    });
    return { components, errors, cost: costOf(errors) };
  }

  let reached = tried(board.components);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { components, errors, cost } = reached;
    const steps = partsAt(components, keys).map((own, n) =>
      neighboursOf(own, job).map((part): Step => {
        const step = { key: keys[n], part };
        return { ...step, change: tried(withSteps(components, [step])).errors.map((error, k) => error - errors[k]) };
      }),
    );
    const [next] = bestCombinations(steps, errors, costOf)
      .map((taken) => tried(withSteps(components, taken)))
      .sort((a, b) => a.cost - b.cost);
    if (!(next?.cost < cost - LEAST_GAIN)) break;
    reached = next;
  }
  return reached.components === board.components ? board : { ...board, components: reached.components };
}
