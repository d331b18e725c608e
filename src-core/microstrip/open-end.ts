import { quasiStatic } from './quasi-static.ts';
import type { Substrate } from './substrate.ts';

/**
 * The length that the fringing field adds to an open end: Kirschning, Jansen and Koster 1981, eq. 1.
 * Valid for 0.01 ≤ W/h ≤ 100 and εr ≤ 50.
 */
export function openEndExtension(width: number, { er, height, copper }: Substrate): number {
  const { u, effectiveEr } = quasiStatic(width / height, copper / height, er);
  const e = effectiveEr ** 0.81;
  const w = u ** 0.8544;
  const x1 = (0.434907 * (e + 0.26) * (w + 0.236)) / ((e - 0.189) * (w + 0.87));
  const x2 = 1 + u ** 0.371 / (2.358 * er + 1);
  const x3 = 1 + (0.5274 * Math.atan(0.084 * u ** (1.9413 / x2))) / effectiveEr ** 0.9236;
  const x4 = 1 + 0.0377 * Math.atan(0.067 * u ** 1.456) * (6 - 5 * Math.exp(0.036 * (1 - er)));
  const x5 = 1 - 0.218 * Math.exp(-7.5 * u);
  return (height * x1 * x3 * x5) / x4;
}
