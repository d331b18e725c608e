// Changes an amplifier's shape. Each side of a seed was matched with the stabilising parts held fixed, so once all is
// tuned together another shape may cost less.
import type { Board } from '../circuit/circuit.ts';
import { byCost, improved } from '../design/improve.ts';
import { withStubsPointed } from '../design/layout.ts';
import { costAsDrawn, tunedRoughly, type Rough } from '../design/tuning/at-corners.ts';
import { inOrderOf } from '../math/numbers.ts';
import { oneOf, seededRandom } from '../math/random.ts';
import { atEffort } from '../synthesis/options.ts';
import type { Step, Task } from '../tasks.ts';
import type { AmplifierJob } from './job.ts';
import type { SectionName } from './sections.ts';
import { crossing, simplifications, variation } from './variations.ts';

/** The changes of shape that are tried, at most and since the last gain; the best boards that they are made to; and the parts tried out of each new leader. */
const EFFORT = { changes: 72, patience: 24, parents: 3, removals: 2 };
/** The share of the changes that borrow a side from another board. */
const SHARE_OF_CROSSINGS = 0.3;
/** A new leader must take this much off the cost for the search to go on the longer. */
const WORTHWHILE_GAIN = 0.1;
/** A board that has lost a part must come within this of its cost straight away, or it is not tuned further. */
const REMOVAL_HANDICAP = 1;

/** Takes out, one at a time, whatever does less than it costs. It tries the few whose absence shows least. */
export function simplified(start: Rough, tries: number, sides: SectionName[], job: AmplifierJob): Rough {
  const likeliest = inOrderOf(simplifications(start.board, sides, job), [
    (board) => costAsDrawn(board, job, start.peaks),
  ]);
  for (const board of [...likeliest].slice(0, tries)) {
    const simpler = tunedRoughly(board, job, start.peaks, start.cost - REMOVAL_HANDICAP);
    if (simpler && simpler.cost < start.cost) return simplified(simpler, tries, sides, job);
  }
  return start;
}

export interface Child {
  board: Board;
  peaks: Rough['peaks'];
  /** Of the best board so far, and of the last that is still changed. */
  costs: { leader: number; parent: number };
  sides: SectionName[];
}

export function* tunedChild(
  { board, peaks, costs, sides }: Child,
  job: AmplifierJob,
): Generator<{ progress: number }, Rough | undefined> {
  const child = tunedRoughly(withStubsPointed(board, job), job, peaks, costs.parent);
  yield { progress: 1 };
  return child && child.cost < costs.leader ? simplified(child, EFFORT.removals, sides, job) : child;
}

/** The seeds and all that were found from them. `sides` are those whose networks may change their shape. */
export function* reshaped(
  starts: Rough[],
  sides: SectionName[],
  job: AmplifierJob,
  tuning: (child: Child) => Task<Rough | undefined>,
  abreast: number,
): Generator<Step, Rough[]> {
  return yield* improved<Rough>(
    starts,
    {
      compare: byCost,
      change(parent, leaders, random) {
        const side = oneOf(sides, random);
        const lender = oneOf(leaders, random);
        return lender !== parent && random() < SHARE_OF_CROSSINGS
          ? crossing(parent.board, lender.board, side, job, random)
          : variation(parent.board, side, job, random);
      },
      tune: (board, { peaks }, parents) =>
        tuning({ board, peaks, sides, costs: { leader: parents[0].cost, parent: parents[parents.length - 1].cost } }),
      abreast,
      parents: EFFORT.parents,
      changes: sides.length ? atEffort(EFFORT.changes, job.options) : 0,
      patience: {
        changes: atEffort(EFFORT.patience, job.options),
        isWorthwhile: (next, last) => next.cost < last.cost - WORTHWHILE_GAIN,
      },
    },
    seededRandom(job.options.seed ?? 1),
  );
}
