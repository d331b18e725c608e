// What an amplifier's stability rests on at each frequency, and where nothing is known of it.
import type { TransistorKind } from '../devices/equivalent-circuit.ts';
import { isTrusted } from '../devices/extrapolation.ts';
import { fixed, formatRoughHz } from '../units/format.ts';
import type { AmplifierJob } from './job.ts';

export interface FrequencyRange {
  fromHz: number;
  toHz: number;
}

/** Its own range is the one that the files cover. */
export interface Coverage extends FrequencyRange {
  /** The transistor's equivalent circuit, unless its file has too few points for one. `error` is a root mean square, in S. */
  fit?: { kind: TransistorKind; error: number; isTrusted: boolean };
  /** Where that circuit stands for the transistor: below the files, above them, both or neither. */
  extrapolated: FrequencyRange[];
  /** The transistor still has gain at the highest frequency that its circuit is used at. */
  isCutShort: boolean;
  /** Where the board is the field solver's. Elsewhere it is the circuit model's. */
  solved?: FrequencyRange;
}

export function coverageOf({ sweep, fit, extrapolation }: AmplifierJob, solved?: readonly number[]): Coverage {
  const fromHz = sweep[0];
  const toHz = sweep[sweep.length - 1];
  const { below = [], above = [], isCutShort = false } = extrapolation ?? {};
  return {
    fromHz,
    toHz,
    fit: fit && { kind: fit.kind, error: fit.error, isTrusted: isTrusted(fit) },
    extrapolated: [
      ...(below.length ? [{ fromHz: below[0], toHz: fromHz }] : []),
      ...(above.length ? [{ fromHz: toHz, toHz: above[above.length - 1] }] : []),
    ],
    isCutShort,
    solved: solved && { fromHz: solved[0], toHz: solved[1] },
  };
}

export const describeRange = ({ fromHz, toHz }: FrequencyRange): string =>
  `${formatRoughHz(fromHz)} to ${formatRoughHz(toHz)}`;

const KINDS: Record<TransistorKind, string> = { fet: 'a FET', bipolar: 'a bipolar transistor' };

const describeError = (error: number): string => (error < 0.0005 ? 'under 0.1 %' : `${fixed(100 * error, 1)} %`);

/** Where stability is unknown, and why. Nothing, if it is judged from 1 MHz to where the gain is gone. */
export function describeUnknown(coverage: Coverage): string | undefined {
  const { fit, extrapolated, isCutShort } = coverage;
  const outside = `stability outside ${describeRange(coverage)} is unknown`;
  if (!fit) return `${outside}: the transistor’s file has too few points to extrapolate from`;
  if (!fit.isTrusted)
    return `${outside}: no transistor’s equivalent circuit fits the file (the best, of ${KINDS[fit.kind]}, is off by ${describeError(fit.error)})`;
  const top = formatRoughHz(extrapolated.at(-1)?.toHz ?? coverage.toHz);
  return isCutShort
    ? `stability above ${top} is unknown: the extrapolation ends there, and the transistor still has gain`
    : undefined;
}

/** What is known, a clause for each source. */
export function describeKnown(coverage: Coverage): string[] {
  const { fit, extrapolated, isCutShort, solved } = coverage;
  const ranges = extrapolated.map((range) => `from ${describeRange(range)}`).join(' and ');
  return [
    `stability is judged on the transistor’s file from ${describeRange(coverage)}`,
    ...(fit && ranges
      ? [
          `${ranges} it is an extrapolation, by the equivalent circuit of ${KINDS[fit.kind]}, whose error against the file is ${describeError(fit.error)}`,
        ]
      : []),
    ...(fit?.isTrusted && !isCutShort ? ['above that the circuit has no gain'] : []),
    solved
      ? `the field solver covered ${describeRange(solved)}, and the circuit model the rest`
      : 'the field solver has covered none of it',
  ];
}
