// The part of a search that folds boards which are too large.
import { fits, passes, performs, worstMatchDb } from '../goals/judge.ts';
import { isSpot } from '../goals/spec.ts';
import { ENOUGH_DB } from '../synthesis/ranking.ts';
import { foldedToFit, occupancy } from './folding.ts';
import type { MatchJob } from './job.ts';
import { distinct, propose, rankProposals, thinStrips, type Proposal } from './ranking.ts';

/** Whether the best board fits and does all that is asked on strips that etch well, so that folding others could gain nothing. */
export function isSatisfied(proposals: readonly Proposal[], job: MatchJob): boolean {
  const leader = rankProposals(proposals, job).at(0);
  if (!leader || !passes(leader.verdict) || thinStrips(leader)) return false;
  const mustBeExact = isSpot(job.spec) && job.parts.elements === 'lines' && job.parts.objective === 'match';
  return !mustBeExact || (worstMatchDb(leader.verdict.judgements) ?? ENOUGH_DB) >= ENOUGH_DB;
}

/** How many boards are folded: the best of those that leave room to spare, and those that leave the most. */
const CHOSEN = { best: 3, loosest: 3, spareOccupancy: 0.55 };

/** Those too large that are worth folding. */
function worthFolding(proposals: readonly Proposal[], job: MatchJob): Proposal[] {
  const fitting = proposals.filter(({ verdict }) => fits(verdict) && !verdict.brokenRules);
  const isGain = ({ verdict }: Proposal) =>
    performs(verdict) || fitting.every((other) => verdict.marginDb > other.verdict.marginDb);
  const larger = distinct(
    rankProposals(
      proposals.filter((each) => !fits(each.verdict) && isGain(each)),
      job,
    ),
  );
  const performing = larger.filter(({ verdict }) => performs(verdict));
  const pool = performing.length ? performing : larger;
  const filled = ({ board }: Proposal) => occupancy(board, job.maxSize);
  const loosest = pool.toSorted((a, b) => filled(a) - filled(b)).slice(0, CHOSEN.loosest);
  return [
    ...new Set([...pool.filter((each) => filled(each) < CHOSEN.spareOccupancy).slice(0, CHOSEN.best), ...loosest]),
  ];
}

export function foldedProposal({ network, board }: Proposal, job: MatchJob): Proposal | undefined {
  const folded = foldedToFit(board, job);
  return folded && propose(network, folded.board, job);
}

/** Folds each board that is worth it and not yet `tried`, and gives what comes of it. None, if the best board will do. */
export function* foldedProposals(
  proposals: readonly Proposal[],
  job: MatchJob,
  tried = new Set<Proposal>(),
): Generator<Proposal | undefined> {
  if (isSatisfied(proposals, job)) return;
  for (const larger of worthFolding(proposals, job).filter((each) => !tried.has(each))) {
    tried.add(larger);
    yield foldedProposal(larger, job);
  }
}
