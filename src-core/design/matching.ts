// The whole search for a matching network: among lines, among parts, or among both.
import { attempt, giveUp, unwrap } from '../outcome.ts';
import { asPart, attemptSteps, progressOnly } from '../steps.ts';
import { foldedProposals } from './fold-proposals.ts';
import type { MatchJob } from './job.ts';
import { topologyOf } from './layout.ts';
import { partLadders } from './part-search.ts';
import { distinct, type Proposal, type Ranking, type SearchStep } from './proposals.ts';
import { ranked } from './ranking.ts';
import { refinementSteps } from './refinement.ts';
import { foldedDegrees, ownBoard, searchBoards, traceRoomDegrees, type Surroundings } from './search.ts';

/** With less room than this, along the trace or for folded lines, in degrees at f1, lines alone have no chance against parts. */
const LEAST_ROOM_FOR_LINES = { straight: 90, folded: 270 };

/** The share of the progress that the search for ladders takes, and that laying them out does. */
const PART_PROGRESS = { ladders: 0.3, boards: 0.3 };

function* partSteps(job: MatchJob, surroundings: Surroundings): Generator<SearchStep, Ranking> {
  const proposals: Proposal[] = [];
  const ranking = (lines?: Ranking): Ranking => ({
    proposals: distinct(ranked([...proposals, ...(lines?.proposals ?? [])])),
    failures: lines?.failures ?? [],
  });
  const steps = partLadders(job, surroundings);
  let step = steps.next();
  for (; !step.done; step = steps.next()) yield { progress: PART_PROGRESS.ladders * step.value };
  const ladders = step.value;
  for (const [n, elements] of ladders.entries()) {
    const made = attempt(() => surroundings.realise({ topology: topologyOf(elements), elements }));
    if (!made.ok && made.problem.kind === 'input') unwrap(made);
    if (made.ok && made.value) proposals.push(made.value);
    const progress = PART_PROGRESS.ladders + (PART_PROGRESS.boards * (n + 1)) / ladders.length;
    yield { progress, ranking: proposals.length ? ranking() : undefined };
  }

  const done = PART_PROGRESS.ladders + PART_PROGRESS.boards;
  for (const folded of surroundings.isSeed ? [] : foldedProposals(proposals, job)) {
    if (folded) proposals.push(folded);
    yield { progress: done, ranking: ranking() };
  }

  const { straight, folded } = LEAST_ROOM_FOR_LINES;
  const hasRoom =
    traceRoomDegrees(job, surroundings) >= straight || (!surroundings.isSeed && foldedDegrees(job) >= folded);
  const triesLines = job.parts.elements === 'mixed' && hasRoom;
  const tried = triesLines
    ? yield* attemptSteps(asPart(progressOnly(searchBoards(job, surroundings)), done, 1))
    : undefined;
  const lines = tried?.ok ? tried.value : undefined;
  return proposals.length || lines
    ? ranking(lines)
    : giveUp('none of the networks found can be laid out on this substrate');
}

/** Boards that are right as drawn. */
export const seedingSteps = (job: MatchJob, surroundings: Surroundings): Generator<SearchStep, Ranking> =>
  job.parts.elements === 'lines' ? searchBoards(job, surroundings) : partSteps(job, surroundings);

/** The share of the progress that finding those takes. */
const SEEDING_PROGRESS = 0.85;

export function* matchingSteps(job: MatchJob): Generator<SearchStep, Ranking> {
  const seeds = yield* asPart(seedingSteps(job, ownBoard(job)), 0, SEEDING_PROGRESS);
  return yield* asPart(refinementSteps(seeds, job), SEEDING_PROGRESS, 1);
}
