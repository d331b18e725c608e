// A verdict in words.
import { best } from '../math/numbers.ts';
import { fixed, formatHz, formatRoughHz, significant } from '../units/format.ts';
import { isMatch, isSize, isStability, type Measure } from './goal.ts';
import type { Judgement, Verdict } from './judge.ts';

/** More return loss than this is lost in any real board, so no higher figure is put before the user. */
export const HIGHEST_SHOWN_DB = 40;

export const formatMatch = (db: number): string =>
  db > HIGHEST_SHOWN_DB ? `> ${HIGHEST_SHOWN_DB} dB` : `${fixed(db, 1)} dB`;

export function formatMeasure(measure: Measure, value?: number): string {
  const { unit, decimals } = measure;
  return value === undefined ? 'not measured' : `${fixed(value, decimals)} ${unit}`.trim();
}

/** A difference of two levels in dBm is in dB. */
export const formatMargin = (measure: Measure, margin: number): string =>
  formatMeasure(measure, margin).replace('dBm', 'dB');

export function formatLimit({ measure, limit }: Pick<Judgement, 'measure' | 'limit'>): string {
  return `${significant(limit, measure.unit ? 6 : 3)} ${measure.unit}`.trim();
}

/** A judgement's value. A miss is given enough digits to differ from its limit. */
export function formatValue(judgement: Judgement): string {
  const { measure, value, limit, met } = judgement;
  if (value === undefined) return formatMeasure(measure);
  if (met) return isMatch(judgement) ? formatMatch(value) : formatMeasure(measure, value);
  const { unit, decimals } = measure;
  const enough = [0, 1, 2, 3].find((more) => fixed(value, decimals + more) !== fixed(limit, decimals + more)) ?? 4;
  return `${fixed(value, decimals + enough)} ${unit}`.trim();
}

function waiverNote({ waived, waiverLimit, measure }: Judgement): string {
  if (waived) return ' (that goal is only the default, so this is no failure)';
  const isBeyondWaiver = waiverLimit !== undefined && Number.isFinite(waiverLimit);
  return isBeyondWaiver ? `, which is worse than the ${formatMeasure(measure, waiverLimit)} of no network at all` : '';
}

export function describeMiss(judgement: Judgement, subject: string): string {
  const { measure, plane, terminal, name, hz = 0 } = judgement;
  const value = judgement.value === undefined ? undefined : formatValue(judgement);
  const frequency = (isStability(judgement) ? formatRoughHz : formatHz)(hz);
  const miss = { subject, plane, terminal, name, value, limit: formatLimit(judgement), frequency };
  const plain = `the goal of ${miss.limit} is not met: at ${miss.frequency} the ${measure.label.toLowerCase()} is ${formatValue(judgement)}`;
  return (measure.describeMiss?.(miss) ?? plain) + waiverNote(judgement);
}

/** The worst miss of each measure, if there is one. `subject` is what was judged, such as "this board". */
export function describeShortfall({ judgements }: Verdict, subject: string): string | undefined {
  const misses = judgements.filter(({ met }) => !met);
  const measures = new Set(misses.filter((each) => !isSize(each)).map(({ measure }) => measure));
  const sentences = [...measures].map((measure) => {
    const all = misses.filter((each) => each.measure === measure);
    // A miss that counts is named before a deeper one that is waived.
    const kin = all.every(({ waived }) => waived) ? all : all.filter(({ waived }) => !waived);
    return describeMiss(
      best(kin, ({ margin = -Infinity }) => -margin),
      subject,
    );
  });
  if (misses.some(isSize)) {
    const [length, width] = judgements.filter(isSize);
    const size = `${fixed(length.value ?? 0, 1)} × ${fixed(width.value ?? 0, 1)} mm`;
    sentences.unshift(`the size of ${size} is over the limit of ${length.limit} × ${width.limit} mm`);
  }
  return sentences.join('; ') || undefined;
}
