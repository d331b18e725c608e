// What else the user might try, once a search has ended.
import { outlineOf } from '../artwork/geometry.ts';
import { occupancy, smallestFolding, wholeMillimetres } from '../design/folding.ts';
import type { MatchJob } from '../design/job.ts';
import { matchingSteps } from '../design/matching.ts';
import type { Proposal } from '../design/ranking.ts';
import { edgesOf } from '../goals/bands.ts';
import { fits, passes, performs, type Outline } from '../goals/judge.ts';
import { best } from '../math/numbers.ts';
import { warning, type Finding } from '../outcome.ts';
import { knownAcross } from '../parts/model.ts';
import type { ProjectMatchJob } from '../project/job.ts';
import type { Project } from '../project/project.ts';
import { attemptSteps } from '../steps.ts';
import { inMm } from '../units/format.ts';
import { worstFigures } from '../views/verdict.ts';
import { NO_DC_PATH_NOTE } from './findings.ts';

/** In metres. Lines that come out longer than this are worth comparing with parts. */
const LARGE_BOARD = 0.08;

function partsSuggestion({ geometry }: Proposal, { parts, spec }: ProjectMatchJob): Finding[] {
  const { length, width } = outlineOf(geometry);
  const isLarge = parts.elements === 'lines' && spec.sense === 'load' && Math.max(length, width) > LARGE_BOARD;
  return isLarge
    ? [warning('lines come out large here: chip parts would make a smaller board, and may lose less', 'elements')]
    : [];
}

function unusedParts({ parts, bands, data }: ProjectMatchJob): Finding[] {
  const edges = bands.flatMap(edgesOf);
  const length = parts.library.length - knownAcross(parts.library, edges, data.parts).length;
  const message = `${length} of the ${parts.library.length} parts have no data across the bands, and were not tried`;
  return length && parts.elements !== 'lines' ? [warning(message, 'parts')] : [];
}

/** What else the user might try: parts, or where even the best of a search misses its goal, lifting a limit. It may search again, and yields as a search does. */
export function* searchNotes(
  proposals: Proposal[],
  job: ProjectMatchJob,
  project: Project,
): Generator<unknown, Finding[]> {
  const [first] = proposals;
  const own = passes(first.verdict) ? partsSuggestion(first, job) : yield* limitNotes(proposals, job, project);
  return [...own, ...unusedParts(job)];
}

/** The best board of a search, or the first that passes. */
function* firstPassing(job: MatchJob): Generator<unknown, Proposal | undefined> {
  for (const steps = attemptSteps(matchingSteps(job)); ; yield) {
    const { done, value } = steps.next();
    if (done) return value.ok ? value.value.proposals[0] : undefined;
    const leader = value.ranking?.proposals[0];
    if (leader && passes(leader.verdict)) return leader;
  }
}

/** Each searches afresh, in an outline half-way between one that is too small and one that will do. */
const FURTHER_SEARCHES = 2;

/** The outline nearest to the limit, by its further side, that some board meets its goals in. `larger` are such boards. */
function* smallestOutline(larger: Proposal[], job: MatchJob): Generator<unknown, Outline> {
  const { maxSize } = job;
  const scaleOf = ({ length, width }: Outline) => Math.max(length / maxSize.length, width / maxSize.width);
  const folded = smallestFolding(best(larger, ({ board }) => -occupancy(board, maxSize)).board, job)?.maxSize;
  let enough = best(
    [...larger.map(({ geometry }) => outlineOf(geometry)), ...(folded ? [folded] : [])],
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

function* partsNote(job: MatchJob): Generator<unknown, Finding> {
  const verdict = (yield* firstPassing({ ...job, parts: { ...job.parts, elements: 'parts' } }))?.verdict;
  if (!verdict || !fits(verdict) || verdict.brokenRules)
    return warning('no board of chip parts was found that fits either');
  const reached = worstFigures(verdict.judgements);
  return performs(verdict)
    ? warning(`chip parts would fit and meet the goal, with ${reached}`, 'elements')
    : warning(`chip parts would fit but miss the goal too, with ${reached}`);
}

/** Where even the best of a search misses its goal: which limit stood in the way. */
function* limitNotes(proposals: Proposal[], job: ProjectMatchJob, project: Project): Generator<unknown, Finding[]> {
  const larger = proposals.filter(({ verdict }) => performs(verdict) && !verdict.brokenRules);
  if (!larger.length) {
    const isNoPathAssumed = job.options.noShorts && project.synthesis.noShorts === undefined;
    return [...(isNoPathAssumed ? [NO_DC_PATH_NOTE] : []), ...partsSuggestion(proposals[0], job)];
  }
  const { length, width } = yield* smallestOutline(larger, job);
  const size = [length, width].map((side) => inMm(wholeMillimetres(side))).join(' × ');
  const smallest = warning(
    `the smallest board found that meets the goal is ${size} mm, over the limit on size`,
    'maxSize',
  );
  return [smallest, ...(job.parts.elements === 'lines' ? [yield* partsNote(job)] : [])];
}
