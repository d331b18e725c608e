// Rollett's K, Edwards and Sinsky's μ, and the simultaneous conjugate match, as in any text on amplifier design.
import { abs, abs2, conj, mul, scale, sub, type Complex } from '../math/complex.ts';
import { MAX_DB } from './reflection.ts';
import type { TwoPort } from './two-port.ts';

/** A one-way device has infinite K, and μ may be too; both are capped here. */
const CAP = 999;

const determinant = ({ s11, s12, s21, s22 }: TwoPort): Complex => sub(mul(s11, s22), mul(s12, s21));
const feedback = (s: TwoPort): number => abs(mul(s.s12, s.s21));
const rollettNumerator = (s: TwoPort): number => 1 - abs2(s.s11) - abs2(s.s22) + abs2(determinant(s));
const outputTerm = (s: TwoPort): Complex => sub(s.s22, mul(determinant(s), conj(s.s11)));
const capped = (above: number, below: number): number => Math.max(-CAP, Math.min(CAP, above / (below || 1e-300)));

export const rollettK = (s: TwoPort): number => capped(rollettNumerator(s), 2 * feedback(s));

/** The distance from the centre of the Smith chart to the nearest unstable load: above 1, none is passive. */
export const mu = (s: TwoPort): number => capped(1 - abs2(s.s11), abs(outputTerm(s)) + feedback(s));

/** The maximum available gain where the device is unconditionally stable, else the maximum stable gain. */
export function maxGainDb(s: TwoPort): number {
  const b = rollettNumerator(s);
  const available = (2 * abs2(s.s21)) / (b + Math.sqrt(Math.max(0, b * b - 4 * feedback(s) ** 2)));
  const ratio = mu(s) > 1 ? available : abs(s.s21) / (abs(s.s12) || 1e-300);
  return Math.max(-MAX_DB, Math.min(MAX_DB, 10 * Math.log10(ratio)));
}

/** The load of the simultaneous conjugate match. It exists only where μ is above 1. */
export function conjugateLoad(s: TwoPort): Complex {
  const c = outputTerm(s);
  const b = 1 + abs2(s.s22) - abs2(s.s11) - abs2(determinant(s));
  return scale(conj(c), 2 / (b + Math.sqrt(Math.max(0, b * b - 4 * abs2(c)))));
}

/** The loads at which |Γin| is 1. Flip the two-port for the source's circle. Nothing if it is a straight line. */
export function stabilityCircle(s: TwoPort): { centre: Complex; radius: number } | undefined {
  const below = abs2(s.s22) - abs2(determinant(s));
  if (Math.abs(below) < 1e-9) return undefined;
  return { centre: scale(conj(outputTerm(s)), 1 / below), radius: feedback(s) / Math.abs(below) };
}
