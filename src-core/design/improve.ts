// The one loop of change, tune and keep. It finds stabilising parts, an amplifier's shape, the shape for a goal that the
// closed forms know nothing of, and the valley that a user's own circuit belongs in.
import { partsOf, type Board } from '../circuit/circuit.ts';
import { typeOf } from '../circuit/parts.ts';
import type { Random } from '../math/random.ts';
import { resultOf, Task, type Step } from '../tasks.ts';

export interface Improvement<T> {
  /** Negative where the first is the better. */
  compare: (first: T, second: T) => number;
  /** A changed board that is yet to be tuned, unless the change cannot be laid out. `leaders` are the best so far. */
  change: (parent: T, leaders: readonly T[], random: Random) => Board | undefined;
  /** It may give up on a board that has no hope of joining the `parents`. */
  tune: (board: Board, parent: T, parents: readonly T[]) => Task<T | undefined> | T | undefined;
  /** How many tasks of tuning may be in hand at once. A change knows nothing of those. */
  abreast?: number;
  /** How many of the best are changed, and how many changes are tried at most. */
  parents: number;
  changes: number;
  /** The loop ends after this many changes with no new leader that `isWorthwhile` against the one before. */
  patience?: { changes: number; isWorthwhile: (next: T, last: T) => boolean };
  isEnough?: (leader: T) => boolean;
}

/** A change that cannot be laid out costs next to nothing, but counts as this share of one, so that the loop ends. */
const MISFIRE = 0.1;
/** This many of the best may lend a part of themselves to a change. */
const MOST_LEADERS = 8;

export const shapeOf = ({ components }: Board): string =>
  components
    .map((each) => `${each.kind === 'stub' ? each.end.kind : each.kind} ${partsOf(each).map(typeOf).join()}`)
    .join();

export const byCost = (first: { cost: number }, second: { cost: number }): number => first.cost - second.cost;

/** The best of each shape, the best first. */
export function leadersByShape<T extends { board: Board }>(
  all: readonly T[],
  compare: Improvement<T>['compare'],
  count: number,
): T[] {
  const ranked = all.toSorted(compare);
  const shapes = ranked.map(({ board }) => shapeOf(board));
  return ranked.filter((_, n) => shapes.indexOf(shapes[n]) === n).slice(0, count);
}

/** The starts and all that were found from them. It yields after each change. */
export function* improved<T extends { board: Board }>(
  starts: readonly T[],
  { compare, change, tune, parents: parentCount, changes, patience, isEnough, abreast = 1 }: Improvement<T>,
  random: Random,
): Generator<Step, T[]> {
  const found = [...starts];
  const inHand: Task<T | undefined>[] = [];
  let tried = 0;
  let lastGain = 0;
  for (;;) {
    const leaders = leadersByShape(found, compare, MOST_LEADERS);
    const isOver = tried >= Math.min(changes, lastGain + (patience?.changes ?? Infinity)) || isEnough?.(leaders[0]);
    if (isOver && !inHand.length) return found;
    let child: ReturnType<typeof tune>;
    if (!isOver) {
      const parents = leaders.slice(0, parentCount);
      // The better a parent is, the more often it is drawn.
      const parent = parents[Math.floor(random() ** 1.5 * parents.length)];
      const board = change(parent, leaders, random);
      tried += board ? 1 : MISFIRE;
      child = board && tune(board, parent, parents);
    }
    if (child instanceof Task) {
      inHand.push(child);
      child = undefined;
    }
    const due = isOver || inHand.length >= abreast ? inHand.shift() : undefined;
    if (due) child = yield* resultOf(due, inHand, tried / changes);
    if (child) found.push(child);
    if (child && patience?.isWorthwhile(child, leaders[0])) lastGain = tried;
    yield { progress: tried / changes };
  }
}
