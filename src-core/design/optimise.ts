import { isStrip, type Board } from '../circuit/circuit.ts';
import { mapPassives } from '../circuit/sections.ts';
import { electricalOf } from '../circuit/sizes.ts';
import { fits, passes, performs } from '../goals/judge.ts';
import { inOrderOf } from '../math/numbers.ts';
import { seededRandom } from '../math/random.ts';
import { assess, judgeResponses, type Assessment } from './assess.ts';
import { foldedToFit, isNearLimit } from './folding.ts';
import { unlimited, type Job } from './job.ts';
import { tuneWithParts } from './part-tuning.ts';
import { isWithinRoom } from './tuning.ts';

/** Further starts are shared out among the unlocked strips, since each start costs more the more there are. */
const STRIP_STARTS = 160;
/** The lengths, in degrees at f1, among which a further start is drawn. */
const START_DEGREES = { least: 5, most: 120 };
/** A board that is nothing like the user's must be this much better to take its place. */
const WORTH_A_JUMP_DB = 1;

/** Among tunings of one circuit. An earlier one keeps its place unless a later has `tieDb` more margin. */
export function bestOf(trials: Assessment[], tieDb = 0): Board {
  const [best] = inOrderOf(trials, [
    ({ verdict }) => verdict.brokenRules,
    ({ verdict }) => Number(!fits(verdict)),
    ({ verdict }) => Number(!performs(verdict)),
    { cost: ({ verdict }) => -verdict.marginDb, tie: tieDb },
  ]);
  return best.board;
}

/**
 * Tunes a circuit that the user has shaped. Their first guess may lie in the wrong valley, so if the nearest best
 * board misses a goal, others with the same shape and random lengths are tried.
 */
export function optimise(board: Board, job: Job): Board {
  // A board that is squeezed into its limit may do worse than one that is tuned freely and then folded.
  const trialsFrom = (start: Board, isThorough: boolean): Assessment[] => {
    const held = assess(tuneWithParts(start, job, isThorough), job);
    if (!isNearLimit(held, job)) return [held];
    const free = tuneWithParts(start, unlimited(job), isThorough);
    const isWorthFolding = !isWithinRoom(free, job) && (isThorough || performs(judgeResponses(free, job)));
    const folded = isWorthFolding && foldedToFit(free, job);
    return folded ? [held, folded] : [held];
  };
  const trials = trialsFrom(board, true);
  const isReached = () => trials.some(({ verdict }) => passes(verdict));
  const unlocked = board.components.filter((component) => isStrip(component) && !component.locked).length;
  const random = seededRandom(job.options.seed ?? 1);
  for (let start = 0; unlocked && start < STRIP_STARTS / unlocked && !isReached(); start++) {
    const shuffled = mapPassives(board, (strip) => {
      if (!isStrip(strip) || strip.locked || strip.purpose !== 'matching') return strip;
      const wanted = START_DEGREES.least + random() * (START_DEGREES.most - START_DEGREES.least);
      return {
        ...strip,
        length: (strip.length * wanted) / electricalOf(strip, board.substrate, job.bands[0].hz).degrees,
      };
    });
    trials.push(...trialsFrom(shuffled, false));
  }
  return bestOf(trials, WORTH_A_JUMP_DB);
}
