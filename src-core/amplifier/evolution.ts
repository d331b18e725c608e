// Each side of a seed was matched to a transistor whose damping was fixed. Tuned as one, the whole may do better in another shape.
import { inOrderOf } from '../math/numbers.ts';
import { oneOf, seededRandom } from '../math/random.ts';
import { leaders } from './descent.ts';
import type { AmplifierJob } from './job.ts';
import { pointed, type SectionName } from './sections.ts';
import { costAsDrawn, roughlyTuned, type Rough } from './tuning.ts';
import { crossing, simplifications, variation } from './variations.ts';

/** The changes of shape that are tried, at most and since the last gain; the best boards that they are made to; and the parts tried out of each new leader. */
const EFFORT = { variations: 90, patience: 30, parents: 3, prunings: 2 };
/** The share of the changes that borrow from another board, and how many of the best may lend. */
const CROSSING = { share: 0.3, mates: 8 };
/** In decibels. */
const WORTHWHILE_GAIN = 0.1;
/** A board that has lost a part must come within this of its cost straight away, or it is not tuned further. */
const PRUNING_HANDICAP_DB = 1;
/** A variation that cannot be laid out costs next to nothing, but counts as this share of one, so that the search ends. */
const MISFIRE = 0.1;

/** Takes out, one at a time, whatever does less than it costs. It tries the few whose absence shows least. */
export function* pruned(
  start: Rough,
  tries: number,
  sides: SectionName[],
  job: AmplifierJob,
): Generator<{ progress: number }, Rough> {
  const likeliest = inOrderOf(simplifications(start.board, sides, job), [
    (board) => costAsDrawn(board, job, start.dips),
  ]);
  for (const board of [...likeliest].slice(0, tries)) {
    const simpler = roughlyTuned(board, job, start.dips, start.cost - PRUNING_HANDICAP_DB);
    yield { progress: 0 };
    if (simpler && simpler.cost < start.cost) return yield* pruned(simpler, tries, sides, job);
  }
  return start;
}

/** The seeds and all that were found from them. `sides` are those whose networks may change their shape. */
export function* evolved(
  seeds: Rough[],
  sides: SectionName[],
  job: AmplifierJob,
): Generator<{ progress: number }, Rough[]> {
  const random = seededRandom(job.options.seed ?? 1);
  const found = [...seeds];
  for (const seed of leaders(seeds, EFFORT.parents)) found.push(yield* pruned(seed, EFFORT.prunings, sides, job));
  for (let tried = 0, gained = 0; sides.length && tried < Math.min(EFFORT.variations, gained + EFFORT.patience);) {
    const parents = leaders(found, EFFORT.parents);
    const parent = oneOf(parents, random);
    const [side, mate] = [oneOf(sides, random), oneOf(leaders(found, CROSSING.mates), random)];
    const board =
      mate !== parent && random() < CROSSING.share
        ? crossing(parent.board, mate.board, side, job, random)
        : variation(parent.board, side, job, random);
    tried += board ? 1 : MISFIRE;
    const child = board && roughlyTuned(pointed(board, job), job, parent.dips, parents[parents.length - 1].cost);
    const kept = child && child.cost < parents[0].cost ? yield* pruned(child, EFFORT.prunings, sides, job) : child;
    if (kept) found.push(kept);
    if (kept && kept.cost < parents[0].cost - WORTHWHILE_GAIN) gained = tried;
    yield { progress: tried / EFFORT.variations };
  }
  return found;
}
