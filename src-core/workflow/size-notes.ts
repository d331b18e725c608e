// Where only boards over the limit on size meet the goals: how much room is needed, and whether chip parts would fit.
import { amplifierSteps } from '../amplifier/design.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import { outlineOf } from '../artwork/geometry.ts';
import type { Assessment } from '../design/assess.ts';
import { occupancy, smallestFolding, wholeMillimetres } from '../design/folding.ts';
import type { MatchJob } from '../design/job.ts';
import { matchingSteps } from '../design/matching.ts';
import { fits, passes, performs, type Outline } from '../goals/judge.ts';
import { best } from '../math/numbers.ts';
import { warning, type Finding } from '../outcome.ts';
import { attemptSteps } from '../steps.ts';
import { inMm } from '../units/format.ts';
import { worstFigures } from '../views/verdict.ts';
import { retune } from './retune.ts';

type SearchJob = MatchJob | AmplifierJob;

/** Yields a search's best board whenever its ranking changes, and nothing between. Returns the best of all. */
function* bestSoFar(job: SearchJob): Generator<Assessment | undefined, Assessment> {
  if ('spec' in job) {
    for (const steps = matchingSteps(job); ;) {
      const { done, value } = steps.next();
      if (done) return value.proposals[0];
      yield value.ranking?.proposals[0];
    }
  }
  for (const steps = amplifierSteps(job); ;) {
    const { done, value } = steps.next();
    if (done) return value[0];
    yield value.proposals?.[0];
  }
}

/** The best board of a search, or the first that passes. */
function* firstPassing(job: SearchJob): Generator<unknown, Assessment | undefined> {
  for (const leaders = attemptSteps(bestSoFar(job)); ; yield) {
    const { done, value } = leaders.next();
    if (done) return value.ok ? value.value : undefined;
    if (value && passes(value.verdict)) return value;
  }
}

/** Each searches afresh, in an outline half-way between one that is too small and one that will do. */
const FURTHER_SEARCHES = 2;

/** The outline nearest to the limit, by its further side, that some board meets its goals in. `larger` are such boards. */
function* smallestOutline(larger: Assessment[], job: SearchJob): Generator<unknown, Outline> {
  const { maxSize } = job;
  const scaleOf = ({ length, width }: Outline) => Math.max(length / maxSize.length, width / maxSize.width);
  const loosest = best(larger, ({ board }) => -occupancy(board, maxSize)).board;
  const folded = smallestFolding(loosest, job, retune);
  let enough = best(
    [...larger.map(({ geometry }) => outlineOf(geometry)), ...(folded ? [folded.maxSize] : [])],
    (each) => -scaleOf(each),
  );
  for (let n = 0, tooSmall = 1; n < FURTHER_SEARCHES; n++) {
    const scale = Math.sqrt(tooSmall * scaleOf(enough));
    const [length, width] = (['length', 'width'] as const).map((way) =>
      wholeMillimetres(Math.max(maxSize[way], Math.min(enough[way], scale * maxSize[way]))),
    );
    const found = yield* firstPassing({ ...job, maxSize: { length, width } });
    if (found && passes(found.verdict)) enough = { length, width };
    else tooSmall = scale;
  }
  return enough;
}

function* partsNote(job: SearchJob): Generator<unknown, Finding> {
  const verdict = (yield* firstPassing({ ...job, parts: { ...job.parts, elements: 'parts' } }))?.verdict;
  if (!verdict || !fits(verdict) || verdict.brokenRules)
    return warning('no board of chip parts was found that fits either');
  const reached = worstFigures(verdict.judgements);
  return performs(verdict)
    ? warning(`chip parts would fit and meet the goal, with ${reached}`, 'elements')
    : warning(`chip parts would fit but miss the goal too, with ${reached}`);
}

/** Of a search's boards, best first. None, unless size stood in the way. It searches again, and yields as a search does. */
export function* sizeNotes(proposals: readonly Assessment[], job: SearchJob): Generator<unknown, Finding[]> {
  const larger = proposals.filter(({ verdict }) => performs(verdict) && !verdict.brokenRules && !fits(verdict));
  if (passes(proposals[0].verdict) || !larger.length) return [];
  const { length, width } = yield* smallestOutline(larger, job);
  const size = [length, width].map((side) => inMm(wholeMillimetres(side))).join(' × ');
  const smallest = warning(
    `the smallest board found that meets the goal is ${size} mm, over the limit on size`,
    'maxSize',
  );
  return [smallest, ...(job.parts.elements === 'lines' ? [yield* partsNote(job)] : [])];
}
