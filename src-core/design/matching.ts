// The whole search for a matching network: among lines, among parts, or among both.
import { attempt, giveUp, unwrap } from '../outcome.ts';
import { asPart, attemptSteps } from '../steps.ts';
import { foldedProposals } from './fold-proposals.ts';
import type { MatchJob } from './job.ts';
import { topologyOf } from './layout.ts';
import { partLadders } from './part-search.ts';
import { distinct, rankProposals, type Proposal } from './ranking.ts';
import {
  foldedDegrees,
  plainFrame,
  searchBoards,
  traceRoomDegrees,
  type Frame,
  type Ranking,
  type SearchStep,
} from './search.ts';

/** With less room than this, along the trace or for folded lines, in degrees at f1, lines alone have no chance against parts. */
const LEAST_ROOM_FOR_LINES = { straight: 90, folded: 270 };

/** The share of the progress that the search for ladders takes, and that laying them out does. */
const PART_PROGRESS = { ladders: 0.3, boards: 0.3 };

function* partSteps(job: MatchJob, frame: Frame): Generator<SearchStep, Ranking> {
  const proposals: Proposal[] = [];
  const ranking = (lines?: Ranking): Ranking => ({
    proposals: distinct(rankProposals([...proposals, ...(lines?.proposals ?? [])], job)),
    failures: lines?.failures ?? [],
  });
  const steps = partLadders(job, frame);
  let step = steps.next();
  for (; !step.done; step = steps.next()) yield { progress: PART_PROGRESS.ladders * step.value };
  const ladders = step.value;
  for (const [n, elements] of ladders.entries()) {
    const made = attempt(() => frame.realise({ topology: topologyOf(elements), elements }));
    if (!made.ok && made.problem.kind === 'input') unwrap(made);
    if (made.ok && made.value) proposals.push(made.value);
    const progress = PART_PROGRESS.ladders + (PART_PROGRESS.boards * (n + 1)) / ladders.length;
    yield { progress, ranking: proposals.length ? ranking() : undefined };
  }

  const done = PART_PROGRESS.ladders + PART_PROGRESS.boards;
  for (const folded of frame.isSeed ? [] : foldedProposals(proposals, job)) {
    if (folded) proposals.push(folded);
    yield { progress: done, ranking: ranking() };
  }

  const { straight, folded } = LEAST_ROOM_FOR_LINES;
  const hasRoom = traceRoomDegrees(job, frame) >= straight || (!frame.isSeed && foldedDegrees(job) >= folded);
  const triesLines = job.parts.elements === 'mixed' && hasRoom;
  const tried = triesLines ? yield* attemptSteps(asPart(searchBoards(job, frame), done, 1)) : undefined;
  const lines = tried?.ok ? tried.value : undefined;
  return proposals.length || lines
    ? ranking(lines)
    : giveUp('none of the networks found can be laid out on this substrate');
}

export const matchingSteps = (job: MatchJob, frame = plainFrame(job)): Generator<SearchStep, Ranking> =>
  job.parts.elements === 'lines' ? searchBoards(job, frame) : partSteps(job, frame);
