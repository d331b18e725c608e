// A verdict in words.
import { best } from '../math/numbers.ts';
import { fixed, formatHz, significant } from '../units/format.ts';
import { MEASURES, type Measure, type Plane } from './goal.ts';
import { isMatch, isSize, type Judgement, type Verdict } from './judge.ts';

/** More return loss than this is lost in any real board, so no higher figure is put before the user. */
export const HIGHEST_SHOWN_DB = 40;

export const formatMatch = (db: number): string =>
  db > HIGHEST_SHOWN_DB ? `> ${HIGHEST_SHOWN_DB} dB` : `${fixed(db, 1)} dB`;

export function formatMeasure(measure: Measure, value?: number): string {
  const { unit, decimals } = MEASURES[measure];
  return value === undefined ? 'not measured' : `${fixed(value, decimals)} ${unit}`.trim();
}

export function formatLimit({ measure, limit }: Pick<Judgement, 'measure' | 'limit'>): string {
  return `${significant(limit, MEASURES[measure].unit ? 6 : 3)} ${MEASURES[measure].unit}`.trim();
}

/** A judgement's value. A miss is given enough digits to differ from its limit. */
export function formatValue(judgement: Judgement): string {
  const { measure, value, limit, met } = judgement;
  if (value === undefined) return formatMeasure(measure);
  if (met) return isMatch(judgement) ? formatMatch(value) : formatMeasure(measure, value);
  const { unit, decimals } = MEASURES[measure];
  const enough = [0, 1, 2, 3].find((more) => fixed(value, decimals + more) !== fixed(limit, decimals + more)) ?? 4;
  return `${fixed(value, decimals + enough)} ${unit}`.trim();
}

const MATCH_PLACES: Partial<Record<Plane, string>> = {
  device: ' against the target',
  input: ' at the input',
  output: ' at the output',
};

export function describeMiss(miss: Judgement, subject: string): string {
  const { measure, plane, name, value, hz = 0 } = miss;
  const [goal, where] = [formatLimit(miss), formatHz(hz)];
  if (isMatch(miss)) {
    const net = measure === 'net-return-loss' ? ', net of dissipation' : '';
    const reached = `${subject} reaches ${formatValue(miss)}${MATCH_PLACES[plane] ?? ''} at ${where}${net}`;
    const waiver = miss.optional ? ' (that goal is only the default, so this is no failure)' : '';
    return `the goal of ${goal} is not met; ${reached}${waiver}`;
  }
  if (measure === 'transducer-loss')
    return `${subject} loses ${formatValue(miss)} at ${where}, more than the bare load's worst of ${goal}`;
  if (measure === 'mu') return `the amplifier may oscillate: μ is ${formatValue(miss)} at ${where}`;
  if (measure === 'loop-gain')
    return `the transistor may oscillate at its ${plane}: the loop gain in phase is ${formatValue(miss)} at ${where}`;
  if (measure === 'gain' || measure === 'noise-figure') {
    const figure = MEASURES[measure].label.toLowerCase();
    return `the goal of ${goal} is not met: at ${where} the ${figure} is ${formatValue(miss)}`;
  }
  if (measure === 'harmonic-offset') {
    return `the goal at ${name} is not met: Γ is ${formatValue(miss)} from the one wanted, and may be ${goal}`;
  }
  const gives = value === undefined ? 'is outside the measured area' : `delivers ${formatValue(miss)}`;
  return `the goal of ${goal} is not met: at ${where} ${subject} ${gives}`;
}

/** The worst miss of each measure, if there is one. `subject` is what was judged, such as "this board". */
export function describeShortfall({ judgements }: Verdict, subject: string): string | undefined {
  const misses = judgements.filter(({ met }) => !met);
  const measures = new Set(misses.filter((each) => !isSize(each)).map(({ measure }) => measure));
  const sentences = [...measures].map((measure) => {
    const kin = misses.filter((each) => each.measure === measure);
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
