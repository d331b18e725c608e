// The part of a search that folds boards which are too large.
import { isWithinSize, marginDbOf, meetsEveryGoal, meetsElectricalGoals, worstMatchDb } from '../goals/judge.ts';
import { isSpot } from '../goals/spec.ts';
import { ENOUGH_DB } from '../synthesis/ranking.ts';
import { foldedToFit, occupancy } from './folding.ts';
import { byCost } from './improve.ts';
import type { MatchJob } from './job.ts';
import { distinct, type Proposal } from './proposals.ts';
import { ranked, thinStrips } from './ranking.ts';

/** Whether the best board fits and does all that is asked on strips that etch well, so that folding others could gain nothing. */
export function isSatisfied(proposals: readonly Proposal[], job: MatchJob): boolean {
  const leader = ranked(proposals).at(0);
  if (!leader || !meetsEveryGoal(leader.verdict) || thinStrips(leader.board)) return false;
  const mustBeExact = isSpot(job.spec) && job.parts.elements === 'lines' && job.parts.objective === 'match';
  return !mustBeExact || (worstMatchDb(leader.verdict.judgements) ?? ENOUGH_DB) >= ENOUGH_DB;
}

/** How many boards are folded: the best of those that leave room to spare, and those that leave the most. */
const CHOSEN = { best: 3, loosest: 3, spareOccupancy: 0.55 };

/** Those too large that are worth folding. */
function worthFolding(proposals: readonly Proposal[], job: MatchJob): Proposal[] {
  const fitting = proposals.filter(({ verdict }) => isWithinSize(verdict) && !verdict.brokenRules);
  const isGain = ({ verdict }: Proposal) =>
    meetsElectricalGoals(verdict) || fitting.every((other) => marginDbOf(verdict) > marginDbOf(other.verdict));
  // Folding makes a board smaller and no better, so these go by their cost alone.
  const larger = distinct(proposals.filter((each) => !isWithinSize(each.verdict) && isGain(each)).sort(byCost));
  const performing = larger.filter(({ verdict }) => meetsElectricalGoals(verdict));
  const pool = performing.length ? performing : larger;
  const filled = ({ board }: Proposal) => occupancy(board, job.maxSize);
  const loosest = pool.toSorted((a, b) => filled(a) - filled(b)).slice(0, CHOSEN.loosest);
  return [
    ...new Set([...pool.filter((each) => filled(each) < CHOSEN.spareOccupancy).slice(0, CHOSEN.best), ...loosest]),
  ];
}

export function foldedProposal({ network, board }: Proposal, job: MatchJob): Proposal | undefined {
  const folded = foldedToFit(board, job);
  return folded && { ...folded, network };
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
