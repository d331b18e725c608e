import { boardAnalysis } from '../analysis/board-model.ts';
import type { Board } from '../circuit/circuit.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { bandFigures, worstTransducerLosses } from '../goals/band-figures.ts';
import { fits, performs, worstMatchDb } from '../goals/judge.ts';
import { isSpot } from '../goals/spec.ts';
import { inOrderOf, type Criterion } from '../math/numbers.ts';
import { lossDb, magnitudeOfLoss } from '../rf/reflection.ts';
import { ENOUGH_DB, type Candidate } from '../synthesis/ranking.ts';
import { assess, type Assessment } from './assess.ts';
import type { MatchJob } from './job.ts';
import { comfortableWidth } from './layout.ts';
import { modelError } from './model-error.ts';

/** A board that the search offers, with the ideal network that it came from. */
export interface Proposal extends Assessment {
  network: Candidate;
  /** The worst over all bands. */
  transducerLossDb: number;
  /** Whether more power reaches the load than with no network. */
  helps: boolean;
  /** The margin that is left at the worst tolerance corner, once the model's own error is added. */
  asBuiltMarginDb: number;
}

export function propose(network: Candidate, board: Board, job: MatchJob): Proposal {
  const assessment = assess(board, job);
  const { board: transducerLossDb, bare } = worstTransducerLosses(
    bandFigures(job.spec, boardAnalysis(board, job.data)),
  );
  const asBuiltMarginDb = lossDb(magnitudeOfLoss(assessment.atCorners.marginDb) + modelError(board, job));
  return { ...assessment, network, transducerLossDb, helps: transducerLossDb < bare, asBuiltMarginDb };
}

/** More margin than this, as built, is not worth any loss or area. */
const AMPLE_MARGIN_DB = 3;

/** Differences too small to decide between two boards. A decibel of a poor match is worth more than one of a good. */
const TIES = { shortfallDb: 0.1, exactnessDb: 1, poorMatchDb: 0.5, goodMatchDb: 2.5, lossDb: 0.05, areaRatio: 1.2 };

const thinStrips = ({ board }: Proposal): number =>
  sectionsOf(board)[0].filter(({ width, locked }) => !locked && width < comfortableWidth(board)).length;

/** Best first. Each question is asked only of the boards that tie on all those before it. */
export function rankProposals(proposals: readonly Proposal[], { spec }: MatchJob): Proposal[] {
  const exactness = ({ verdict }: Proposal) => Math.min(ENOUGH_DB, worstMatchDb(verdict.judgements) ?? ENOUGH_DB);
  const isReached = proposals.some(({ verdict }) => verdict.met && performs(verdict));
  const criteria: Criterion<Proposal>[] = [
    ({ verdict }) => Number(verdict.brokenRules > 0),
    ({ verdict }) => Number(!fits(verdict)),
    ({ verdict }) => Number(!performs(verdict)),
    ({ helps }) => Number(!helps),
    { cost: ({ verdict }) => (verdict.met ? 0 : Math.max(0, -verdict.marginDb)), tie: TIES.shortfallDb },
    { cost: (proposal) => (isSpot(spec) ? -exactness(proposal) : 0), tie: TIES.exactnessDb },
    {
      cost: ({ asBuiltMarginDb }) => -Math.min(AMPLE_MARGIN_DB, asBuiltMarginDb),
      tie: isReached ? TIES.goodMatchDb : TIES.poorMatchDb,
    },
    ({ findings }) => findings.length,
    thinStrips,
    { cost: ({ transducerLossDb }) => transducerLossDb, tie: TIES.lossDb },
    { cost: ({ geometry: { outline } }) => Math.log(outline.x1 * outline.y1), tie: Math.log(TIES.areaRatio) },
    ({ board }) => board.components.length,
    ({ asBuiltMarginDb }) => -asBuiltMarginDb,
  ];
  return [...inOrderOf(proposals, criteria)];
}

/** Whether every width and length is within about a tenth of the other board's. */
function areAlike(first: Board, second: Board): boolean {
  const [[a], [b], { height }] = [sectionsOf(first), sectionsOf(second), first.substrate];
  const near = (p: number, q: number, slack: number) => Math.abs(p - q) < 0.1 * p + slack;
  return (
    a.length === b.length &&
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
        network.topology === proposal.network.topology && fits(verdict) === fits(proposal.verdict),
    );
    if (kin.length < KEPT_PER_TOPOLOGY && !kin.some(({ board }) => areAlike(board, proposal.board)))
      kept.push(proposal);
  }
  return kept;
}
