// The boards that a search offers.
import { chipsOf } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import { bendCount } from '../circuit/folds.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { isWithinSize } from '../goals/judge.ts';
import type { Network } from '../synthesis/network.ts';
import type { Synthesis } from '../synthesis/synthesize.ts';
import type { Step } from '../tasks.ts';
import { assess, type Assessment } from './assess.ts';
import type { Job } from './job.ts';

/** A network with parts has no ideal form, and so no bandwidths of one. */
export type Origin = Network & { bandwidthsPercent?: number[] };

export interface Proposal extends Assessment {
  /** Of a matching network: the ideal one that it came from. */
  network?: Origin;
}

export interface Ranking {
  /** Best first. */
  proposals: Proposal[];
  failures: Synthesis['failures'];
}

export interface SearchStep extends Step {
  /** The ranking so far, when it has changed. */
  ranking?: Ranking;
}

export const propose = (network: Origin | undefined, board: Board, job: Job): Proposal => ({
  ...assess(board, job),
  network,
});

/** Whether every width and length is within about a tenth of the other board's. */
function areAlike(first: Board, second: Board): boolean {
  const [a] = sectionsOf(first);
  const [b] = sectionsOf(second);
  const { height } = first.substrate;
  const near = (p: number, q: number, slack: number) => Math.abs(p - q) < 0.1 * p + slack;
  return (
    a.length === b.length &&
    bendCount(first) === bendCount(second) &&
    JSON.stringify(chipsOf(first)) === JSON.stringify(chipsOf(second)) &&
    a.every(
      ({ kind, width, length }, n) =>
        kind === b[n].kind && near(width, b[n].width, height / 5) && near(length, b[n].length, height),
    )
  );
}

const KEPT_PER_TOPOLOGY = 8;

/** Different networks can tune to much the same board; of those the first is kept, and a few of each topology. */
export function distinct(ranked: Proposal[]): Proposal[] {
  const kept: Proposal[] = [];
  for (const proposal of ranked) {
    // Those that are too large are kept apart, since they show what more room would give.
    const kin = kept.filter(
      ({ network, verdict }) =>
        network?.topology === proposal.network?.topology && isWithinSize(verdict) === isWithinSize(proposal.verdict),
    );
    if (kin.length < KEPT_PER_TOPOLOGY && !kin.some(({ board }) => areAlike(board, proposal.board)))
      kept.push(proposal);
  }
  return kept;
}

/** What a matching network is made of. */
export type Technology = 'lines' | 'parts' | 'mixed';

export function technologyOf({ network }: Proposal): Technology {
  return network?.topology === 'parts' || network?.topology === 'mixed' ? network.topology : 'lines';
}

/** The best of each technology, the best of all first. */
export const technologyLeaders = (ranked: readonly Proposal[]): Proposal[] =>
  ranked.filter((proposal) => proposal === ranked.find((each) => technologyOf(each) === technologyOf(proposal)));
