// An amplifier's stability where its stray inductances and its transistor are not as drawn. That moves resonances far, so
// each such corner is swept whole.
import type { BoardModel } from '../analysis/board-model.ts';
import { evaluate, evaluator } from '../analysis/evaluate.ts';
import { NOMINAL, SPREADS, type Deviation } from '../analysis/tolerances.ts';
import type { Board, Spread } from '../circuit/circuit.ts';
import { isStability, type Goal } from '../goals/goal.ts';
import { judge, type Judgement } from '../goals/judge.ts';
import { errorPeaks, sample, sampleAll, type Sampling } from '../goals/sampling.ts';
import { CornerModel, worstCorners } from './corners.ts';
import type { Job } from './job.ts';

/** Where stability is looked at: as drawn, unless at one of `SPREADS`, by its index. */
export interface Watch {
  hz: number;
  spread?: number;
}

export type SpreadPeak = Required<Watch> & { error: number };

export const isSameWatch = (a: Watch, b: Watch): boolean => a.hz === b.hz && a.spread === b.spread;

const samplings = new WeakMap<Goal, Map<number, Sampling>>();

/** The goals of stability at every `stride`th frequency that any of them has. */
function thinned(goals: readonly Goal[], stride: number): Sampling {
  const known = samplings.get(goals[0]) ?? new Map<number, Sampling>();
  const kept = () => new Set(sampleAll(goals).frequencies.filter((_, n) => n % stride === 0));
  const sampling = known.get(stride) ?? sampleAt(goals, kept());
  samplings.set(goals[0], known.set(stride, sampling));
  return sampling;
}

export const sampleAt = (goals: readonly Goal[], wanted: ReadonlySet<number>): Sampling =>
  sample(goals, ({ frequencies }) => frequencies.filter((hz) => wanted.has(hz)));

/** The peaks of the error at these spreads, the highest first. */
export function spreadPeaks(board: Board, job: Job, spreads: readonly Spread[], stride: number): SpreadPeak[] {
  const goals = job.goals.filter(isStability);
  return goals.length ? peaksAt(board, job, spreads, thinned(goals, stride), NOMINAL) : [];
}

/** The same at one corner of the board's own tolerances. */
export function peaksAt(
  board: Board,
  job: Job,
  spreads: readonly Spread[],
  { frequencies, checks }: Sampling,
  corner: Deviation,
): SpreadPeak[] {
  // Corners that differ only in their transistor share the board's simulation.
  const models = new Map<string, BoardModel>();
  const peaks = spreads.flatMap((spread) => {
    const key = `${spread.esl} ${spread.via}`;
    const known = models.get(key);
    const model = known ?? evaluator(board, job, frequencies, { ...corner, spread });
    models.set(key, model);
    const responses = model(board.components, known && spread);
    return checks
      .flatMap((check) => errorPeaks(check, responses))
      .map((peak) => ({ spread: SPREADS.indexOf(spread), ...peak }));
  });
  return peaks.sort((a, b) => b.error - a.error);
}

/** Peaks this near, as a ratio, are one resonance at different corners. */
const SAME_RESONANCE = 1.04;

export const isSameResonance = (a: Watch, b: Watch): boolean => Math.max(a.hz / b.hz, b.hz / a.hz) < SAME_RESONANCE;

/** The highest few, each at its own worst corner only. */
export function distinctPeaks(peaks: readonly SpreadPeak[], count: number): SpreadPeak[] {
  const distinct: SpreadPeak[] = [];
  for (const peak of peaks) {
    const isKnown = distinct.some((each) => isSameResonance(each, peak));
    if (!isKnown && distinct.push(peak) === count) break;
  }
  return distinct;
}

/** The first look takes every so many frequencies; then the board's own tolerances are added at so many of its peaks. */
export const SPREAD_SEARCH = { stride: 3, peaks: 3 };
/** A lower peak than this, where K is about 1.3, is in no danger from those. */
const SAFE_ERROR = 0.5;

/** Of the goals of stability, at each of the corners that do them most harm, across their whole sweeps. */
export function spreadJudgements(board: Board, job: Job): Judgement[] {
  const goals = job.goals.filter(isStability);
  const whole = thinned(goals, 1);
  const peaks = distinctPeaks(spreadPeaks(board, job, SPREADS, SPREAD_SEARCH.stride), SPREAD_SEARCH.peaks);
  return peaks
    .filter(({ error }, n) => n === 0 || error > SAFE_ERROR)
    .flatMap(({ spread, hz }) => {
      const atPeak = sample([goals[0]], () => [hz]);
      const model = new CornerModel(board, job, atPeak.frequencies, SPREADS[spread]);
      const [shares] = worstCorners(model, atPeak, () => true);
      return judge(whole, evaluate(board, job, whole.frequencies, model.deviationOf(shares))).judgements;
    });
}
