import type { Board } from '../circuit/circuit.ts';
import { assess, type Assessment } from '../design/assess.ts';
import { fits, isMatch, isSize, isStable, valuesOf, type Judgement } from '../goals/judge.ts';
import { abs2 } from '../math/complex.ts';
import { inOrderOf, most, sum, type Criterion } from '../math/numbers.ts';
import type { AmplifierJob } from './job.ts';
import { cornerAllowance, gainPricing, noisePrice, partsPrice, PRICES } from './prices.ts';

export interface AmplifierProposal extends Assessment {
  /** In decibels of gain, from no particular zero: see `PRICES`. */
  cost: number;
}

const shortfallOf = (judgements: Judgement[]): number => most([0, ...judgements.map(({ margin = -99 }) => -margin)]);

export function proposeAmplifier(board: Board, job: AmplifierJob): AmplifierProposal {
  const assessment = assess(board, job);
  const { verdict, atCorners } = assessment;
  const gains = valuesOf(verdict, 'gain').map((db, band) => gainPricing(job, band, job.bands[band].hz)(db));
  const cost =
    noisePrice(job) * sum(valuesOf(verdict, 'noise-figure')) +
    sum(gains.map(abs2)) +
    PRICES.defaultGoal * shortfallOf(verdict.judgements.filter(isMatch)) +
    PRICES.cornerMatch * Math.max(0, -atCorners.marginDb - cornerAllowance(job)) +
    PRICES.length * sum(board.components.map(({ length }) => length)) +
    partsPrice(board, job);
  return { ...assessment, cost };
}

/** Differences too small to decide between two amplifiers. */
const TIES = { shortfallDb: 0.1, costDb: 0.1 };

/** Best first. Each question is asked only of the boards that tie on all those before it. */
export function rankAmplifiers(proposals: readonly AmplifierProposal[]): AmplifierProposal[] {
  const criteria: Criterion<AmplifierProposal>[] = [
    ({ verdict }) => Number(verdict.brokenRules > 0 || !isStable(verdict)),
    ({ verdict }) => Number(!fits(verdict)),
    ({ atCorners }) => Number(!isStable(atCorners)),
    {
      cost: ({ verdict }) => shortfallOf(verdict.judgements.filter((each) => !each.optional && !isSize(each))),
      tie: TIES.shortfallDb,
    },
    ({ verdict }) => Number(!verdict.met),
    { cost: ({ cost }) => cost, tie: TIES.costDb },
    ({ findings }) => findings.length,
    ({ geometry: { outline } }) => outline.x1 * outline.y1,
  ];
  return [...inOrderOf(proposals, criteria)];
}
