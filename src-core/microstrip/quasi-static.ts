// Hammerstad and Jensen, "Accurate models for microstrip computer-aided design", 1980, eq. 1 to 9.
// Within 0.2 % for 0.01 ≤ W/h ≤ 100 and εr ≤ 128. Throughout, u is W/h and t is thickness over h.
import { FREE_SPACE_OHMS } from '../math/numbers.ts';

/** Width, in heights, of the parallel-plate line that has the strip's inductance. */
export function plateWidth(u: number): number {
  const f = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (2 * Math.PI) / Math.log(f / u + Math.sqrt(1 + 4 / (u * u)));
}

function thinEffectiveEr(u: number, er: number): number {
  const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

/** The width of the thin strip that acts like the thick one. */
export function thinEquivalent(u: number, t: number, er: number): number {
  if (t === 0) return u;
  const inAir = (t / Math.PI) * Math.log(1 + (4 * Math.E * Math.tanh(Math.sqrt(6.517 * u)) ** 2) / t);
  return u + (inAir * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2;
}

export interface QuasiStatic {
  ohms: number;
  effectiveEr: number;
  /** W/h of the equivalent thin strip. */
  u: number;
}

export function quasiStatic(width: number, t: number, er: number): QuasiStatic {
  const u = thinEquivalent(width, t, er);
  const plate = plateWidth(u);
  const thin = thinEffectiveEr(u, er);
  const effectiveEr = thin * (plate / plateWidth(thinEquivalent(width, t, 1))) ** 2;
  return { ohms: FREE_SPACE_OHMS / plate / Math.sqrt(thin), effectiveEr, u };
}
