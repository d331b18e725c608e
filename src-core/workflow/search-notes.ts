// What else the user might try, once a search has ended.
import { outlineOf } from '../artwork/geometry.ts';
import { bendCount } from '../circuit/folds.ts';
import { occupancy, smallestFolding } from '../design/folding.ts';
import { matchingSteps } from '../design/matching.ts';
import type { Proposal } from '../design/ranking.ts';
import { edgesOf } from '../goals/bands.ts';
import { fits, performs, type Outline, type Verdict } from '../goals/judge.ts';
import { best } from '../math/numbers.ts';
import { attempt, warning, type Finding } from '../outcome.ts';
import { knownAcross } from '../parts/model.ts';
import type { ProjectMatchJob } from '../project/job.ts';
import type { Project } from '../project/project.ts';
import { finish } from '../steps.ts';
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

/** What else the user might try: parts, or where even the best of a search misses its goal, lifting a limit. */
export const searchNotes = (proposals: Proposal[], job: ProjectMatchJob, project: Project): Finding[] => [
  ...limitNotes(proposals, job, project),
  ...(passes(proposals[0].verdict) ? partsSuggestion(proposals[0], job) : []),
  ...unusedParts(job),
];

const passes = (verdict: Verdict): boolean => performs(verdict) && fits(verdict);

const areaOf = ({ length, width }: Outline): number => length * width;

/** Straight or folded, of boards that meet their goals and are too large. */
function smallestNote(larger: Proposal[], job: ProjectMatchJob): Finding {
  const straight = best(
    larger.map(({ geometry }) => outlineOf(geometry)),
    (outline) => -areaOf(outline),
  );
  const found = smallestFolding(best(larger, ({ board }) => -occupancy(board, job.maxSize)).board, job);
  const isFolded = found && bendCount(found.folded.board) > 0 && areaOf(found.maxSize) < areaOf(straight);
  const size = Object.values(isFolded ? found.maxSize : straight)
    .map((side) => Math.ceil(side * 1e3 - 1e-6))
    .join(' × ');
  return warning(
    `the smallest board found that meets the goal is ${size} mm${isFolded ? ', folded' : ''}, over the limit on size`,
    'maxSize',
  );
}

function partsNote(job: ProjectMatchJob): Finding {
  const found = attempt(
    () => finish(matchingSteps({ ...job, parts: { ...job.parts, elements: 'parts' } })).proposals[0].verdict,
  );
  if (!found.ok || !fits(found.value) || found.value.brokenRules)
    return warning('no board of chip parts was found that fits either');
  const reached = worstFigures(found.value.judgements);
  return performs(found.value)
    ? warning(`chip parts would fit and meet the goal, with ${reached}`, 'elements')
    : warning(`chip parts would fit but miss the goal too, with ${reached}`);
}

/** Where even the best of a search misses its goal: which limit stood in the way. */
function limitNotes(proposals: Proposal[], job: ProjectMatchJob, project: Project): Finding[] {
  if (passes(proposals[0].verdict)) return [];
  const larger = proposals.filter(({ verdict }) => performs(verdict) && !verdict.brokenRules);
  if (larger.length) return [smallestNote(larger, job), ...(job.parts.elements === 'lines' ? [partsNote(job)] : [])];
  const isNoPathAssumed = job.options.noShorts && project.synthesis.noShorts === undefined;
  return [...(isNoPathAssumed ? [NO_DC_PATH_NOTE] : []), ...partsSuggestion(proposals[0], job)];
}
