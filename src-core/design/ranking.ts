import { boardAnalysis } from '../analysis/board-model.ts';
import { chipsOf } from '../circuit/chips.ts';
import { isStrip, type Board } from '../circuit/circuit.ts';
import { bendCount } from '../circuit/folds.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { bandFigures, worstTransducerLosses } from '../goals/band-figures.ts';
import { fits, passes, performs, worstLossDb, worstMatchDb } from '../goals/judge.ts';
import { isSpot } from '../goals/spec.ts';
import { inOrderOf, type Criterion } from '../math/numbers.ts';
import { lossDb, magnitudeOfLoss } from '../rf/reflection.ts';
import type { Network } from '../synthesis/network.ts';
import { ENOUGH_DB } from '../synthesis/ranking.ts';
import { assess, type Assessment } from './assess.ts';
import type { MatchJob } from './job.ts';
import { comfortableWidth } from './layout.ts';
import { modelError } from './model-error.ts';

/** A network with parts has no ideal form, and so no bandwidths of one. */
export type Origin = Network & { bandwidthsPercent?: number[] };

/** A board that the search offers, with the ideal network that it came from. */
export interface Proposal extends Assessment {
  network: Origin;
  /** The worst over all bands. */
  transducerLossDb: number;
  /** Whether more power reaches the load than with no network. */
  helps: boolean;
  /** The margin that is left at the worst tolerance corner, once the model's own error is added. */
  asBuiltMarginDb: number;
}

export function propose(network: Origin, board: Board, job: MatchJob): Proposal {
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

export const thinStrips = ({ board }: Proposal): number =>
  sectionsOf(board)[0].filter((each) => isStrip(each) && !each.locked && each.width < comfortableWidth(board)).length;

const partCount = ({ board }: Proposal): number => chipsOf(board).length;
const bends = ({ board }: Proposal): number => bendCount(board);
const logArea = ({ geometry: { outline } }: Proposal): number => Math.log(outline.x1 * outline.y1);

const ORDERABLE: Criterion<Proposal>[] = [
  ({ verdict }) => Number(verdict.brokenRules > 0),
  ({ verdict }) => Number(!fits(verdict)),
];

/** Few boards come out at a corner, so no more than this of every board's power is given up for its sake. */
const MOST_SACRIFICED_DB = 0.15;

/** The least loss of a board as built, which lies between that as drawn and that at the worst corner; then fewer parts where they cost next to nothing. */
function rankByPower(proposals: readonly Proposal[]): Proposal[] {
  const asBuiltLossDb = ({ transducerLossDb, atCorners }: Proposal) =>
    (transducerLossDb + (worstLossDb(atCorners) ?? Infinity)) / 2;
  const criteria: Criterion<Proposal>[] = [
    ...ORDERABLE,
    { cost: ({ verdict }) => (verdict.met ? 0 : Math.max(0, -verdict.marginDb)), tie: TIES.shortfallDb },
    ({ verdict }) => Number(!verdict.met),
    { cost: ({ transducerLossDb }) => transducerLossDb, tie: MOST_SACRIFICED_DB },
    { cost: asBuiltLossDb, tie: TIES.lossDb },
    partCount,
    bends,
    ({ findings }) => findings.length,
    { cost: logArea, tie: Math.log(TIES.areaRatio) },
    asBuiltLossDb,
  ];
  return [...inOrderOf(proposals, criteria)];
}

/** Best first. Each question is asked only of the boards that tie on all those before it. */
export function rankProposals(proposals: readonly Proposal[], { spec, parts }: MatchJob): Proposal[] {
  if (parts.objective === 'power') return rankByPower(proposals);
  const exactness = ({ verdict }: Proposal) => Math.min(ENOUGH_DB, worstMatchDb(verdict.judgements) ?? ENOUGH_DB);
  // Parts come in steps, so only lines can be asked for an exact match.
  const isExact = isSpot(spec) && parts.elements === 'lines';
  const isReached = proposals.some(({ verdict }) => passes(verdict));
  const criteria: Criterion<Proposal>[] = [
    ...ORDERABLE,
    ({ verdict }) => Number(!performs(verdict)),
    ({ helps }) => Number(!helps),
    { cost: ({ verdict }) => (verdict.met ? 0 : Math.max(0, -verdict.marginDb)), tie: TIES.shortfallDb },
    { cost: (proposal) => (isExact ? -exactness(proposal) : 0), tie: TIES.exactnessDb },
    {
      cost: ({ asBuiltMarginDb }) => -Math.min(AMPLE_MARGIN_DB, asBuiltMarginDb),
      tie: isReached ? TIES.goodMatchDb : TIES.poorMatchDb,
    },
    ({ findings }) => findings.length,
    thinStrips,
    bends,
    { cost: ({ transducerLossDb }) => transducerLossDb, tie: TIES.lossDb },
    partCount,
    { cost: logArea, tie: Math.log(TIES.areaRatio) },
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
        network.topology === proposal.network.topology && fits(verdict) === fits(proposal.verdict),
    );
    if (kin.length < KEPT_PER_TOPOLOGY && !kin.some(({ board }) => areAlike(board, proposal.board)))
      kept.push(proposal);
  }
  return kept;
}

export type Family = 'lines' | 'parts' | 'mixed';

export function familyOf({ network: { topology } }: Proposal): Family {
  return topology === 'parts' || topology === 'mixed' ? topology : 'lines';
}

/** The best of all, and the best of each other family. That is ranked among its own, since a tie is measured from the leader. */
export function leadersOf(ranked: readonly Proposal[], job: MatchJob): Proposal[] {
  const [, ...others] = new Set(ranked.map(familyOf));
  const bestOf = (family: Family) =>
    rankProposals(
      ranked.filter((each) => familyOf(each) === family),
      job,
    )[0];
  return [ranked[0], ...others.map(bestOf)];
}
