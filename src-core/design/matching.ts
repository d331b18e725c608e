// The whole search for a matching network: among lines, among parts, or among both.
import { attempt, giveUp, unwrap } from '../outcome.ts';
import type { MatchJob } from './job.ts';
import { topologyOf } from './layout.ts';
import { partLadders } from './part-search.ts';
import { distinct, rankProposals, type Proposal } from './ranking.ts';
import { lineSteps, realise, traceRoomDegrees, type Ranking, type SearchStep } from './search.ts';

/** With less room than this along the trace, in degrees at f1, lines alone have no chance against parts. */
const LEAST_ROOM_FOR_LINES = 90;

/** The share of the progress that the search for ladders takes, and that laying them out does. */
const PART_PROGRESS = { ladders: 0.3, boards: 0.3 };

function* partSteps(job: MatchJob): Generator<SearchStep, Ranking> {
  const proposals: Proposal[] = [];
  const ranking = (lines?: Ranking): Ranking => ({
    proposals: distinct(rankProposals([...proposals, ...(lines?.proposals ?? [])], job)),
    failures: lines?.failures ?? [],
  });
  const steps = partLadders(job);
  let step = steps.next();
  for (; !step.done; step = steps.next()) yield { progress: PART_PROGRESS.ladders * step.value };
  const ladders = step.value;
  for (const [n, elements] of ladders.entries()) {
    const made = attempt(() => realise({ topology: topologyOf(elements), elements }, job));
    if (made.ok) proposals.push(made.value);
    else if (made.problem.kind === 'input') unwrap(made);
    const progress = PART_PROGRESS.ladders + (PART_PROGRESS.boards * (n + 1)) / ladders.length;
    yield { progress, ranking: proposals.length ? ranking() : undefined };
  }

  const lines =
    job.parts.elements === 'mixed' && traceRoomDegrees(job) >= LEAST_ROOM_FOR_LINES ? lineSteps(job) : undefined;
  const done = PART_PROGRESS.ladders + PART_PROGRESS.boards;
  while (lines) {
    const next = attempt(() => lines.next());
    if (!next.ok) break;
    if (next.value.done) return ranking(next.value.value);
    yield { progress: done + (1 - done) * next.value.value.progress };
  }
  return proposals.length ? ranking() : giveUp('none of the networks found can be laid out on this substrate');
}

export const matchingSteps = (job: MatchJob): Generator<SearchStep, Ranking> =>
  job.parts.elements === 'lines' ? lineSteps(job) : partSteps(job);
