// The one place that decides whether a goal is met. Tuning, ranking, yield, the app and the exit status all ask it.
import { abs } from '../math/complex.ts';
import { least, most } from '../math/numbers.ts';
import { lossDb } from '../rf/reflection.ts';
import { inMm } from '../units/format.ts';
import { MEASURES, type Goal, type Measure, type Plane, type Reading, type Response } from './goal.ts';
import type { Sampling } from './sampling.ts';

export interface Judgement extends Pick<Goal, 'measure' | 'plane' | 'band' | 'name' | 'limit' | 'optional'> {
  /** The worst over the goal's frequencies. Absent, as is the margin, where the data cannot say. */
  value?: number;
  /** Where the worst is. */
  hz?: number;
  /** How far the value is on the right side of the limit, in their unit. */
  margin?: number;
  met: boolean;
}

export interface Verdict {
  /** Every goal that is not optional is met, and no design rule is broken. */
  met: boolean;
  judgements: Judgement[];
  brokenRules: number;
  /** The least margin of the goals that tuning can move, on their errors' common scale: it is zero at a limit. */
  marginDb: number;
}

/** In metres: from port to port, and across. */
export interface Outline {
  length: number;
  width: number;
}

/** What a board is judged on besides its responses. */
export interface Make {
  outline: Outline;
  maxSize: Outline;
  brokenRules: number;
}

/** Rounding error must not fail a value that is on its limit. */
const ROUNDING = 1e-9;

export function marginOf({ measure, limit }: Pick<Goal, 'measure' | 'limit'>, value?: number): number {
  if (value === undefined || Number.isNaN(value)) return -Infinity;
  return MEASURES[measure].upper ? limit - value : value - limit;
}

export const slackOf = (goal: Goal, { value, slack }: Reading): number => slack ?? marginOf(goal, value);

function judgement(goal: Omit<Goal, 'frequencies' | 'at'>, value?: number, hz?: number): Judgement {
  const { measure, plane, band, name, limit, optional } = goal;
  const margin = marginOf(goal, value);
  const known = Number.isFinite(margin) ? { value, margin: margin > -ROUNDING ? Math.max(0, margin) : margin } : {};
  return { measure, plane, band, name, limit, optional, hz, ...known, met: margin > -ROUNDING };
}

function sizeJudgements({ outline, maxSize }: Make): Judgement[] {
  return (['length', 'width'] as const).map((way) =>
    judgement({ measure: `board-${way}`, plane: 'board', limit: inMm(maxSize[way]) }, inMm(outline[way])),
  );
}

/** `responses` are those at the sampling's frequencies. Ideal lines have no `make`. */
export function judge({ checks }: Sampling, responses: readonly Response[], make?: Make): Verdict {
  let worstError = 0;
  const electrical = checks.map(({ goal, probes }) => {
    let worst: { margin: number; value?: number; hz?: number } = { margin: Infinity };
    for (const probe of probes) {
      const { value, error } = probe.read(responses);
      const margin = marginOf(goal, value);
      if (margin < worst.margin) worst = { margin, value, hz: probe.hz };
      if (error) worstError = Math.max(worstError, abs(error));
    }
    return judgement(goal, worst.value, worst.hz);
  });
  const judgements = [...electrical, ...(make ? sizeJudgements(make) : [])];
  const brokenRules = make?.brokenRules ?? 0;
  const met = brokenRules === 0 && judgements.every((each) => each.met || each.optional);
  return { met, judgements, brokenRules, marginDb: lossDb(worstError) };
}

export const isSize = ({ plane }: { plane: Plane }): boolean => plane === 'board';

export const isMatch = ({ measure }: { measure: Measure }): boolean =>
  measure === 'net-return-loss' || measure === 'target-return-loss';

export const isStability = ({ measure }: { measure: Measure }): boolean => measure === 'mu' || measure === 'loop-gain';

/** An optional goal that is missed. */
export const isWaived = ({ met, optional }: Judgement): boolean => !met && optional === true;

export const fits = ({ judgements }: Verdict): boolean => judgements.every((each) => each.met || !isSize(each));

/** Whether the responses meet every goal, optional ones too, whatever the size and the rules. */
export const performs = ({ judgements }: Verdict): boolean => judgements.every((each) => each.met || isSize(each));

/** Whether nothing is left to wish for: every goal is met, optional ones too, and no rule is broken. */
export const passes = (verdict: Verdict): boolean => verdict.met && performs(verdict);

/** The lowest return loss among those judged, in one band or in all. Nothing if none is. */
export function worstMatchDb(judgements: readonly Judgement[], band?: number): number | undefined {
  const values = judgements.flatMap((each) =>
    isMatch(each) && (band === undefined || each.band === band) ? (each.value ?? []) : [],
  );
  return values.length ? least(values) : undefined;
}

export const isStable = ({ judgements }: Verdict): boolean =>
  judgements.every((each) => each.met || !isStability(each));

export const valuesOf = ({ judgements }: Verdict, wanted: Measure): number[] =>
  judgements.flatMap(({ measure, value }) => (measure === wanted ? (value ?? []) : []));

/** The highest transducer loss among those judged. Nothing if none is. */
export function worstLossDb(verdict: Verdict): number | undefined {
  const values = valuesOf(verdict, 'transducer-loss');
  return values.length ? most(values) : undefined;
}
