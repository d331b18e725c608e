// The coupling of two parallel strips of any widths, by the images of each in the grounded slab (Silvester, "TEM wave
// properties of microstrip transmission lines", 1968). It is for weak coupling: gaps of a substrate height or more.
import { EPSILON0, MU0 } from '../math/numbers.ts';
import type { Substrate } from './substrate.ts';

/** Current and charge crowd to a strip's edges. An even sheet with their spread is wider by this share of a narrow strip. */
const CROWDING = 0.22;
/** Images weaker than this are left out. */
const FAINTEST = 1e-4;

/** For a metre of the two: the mutual inductance, and the potential of one for a coulomb on the other. `apart` is between their middles. */
export function mutualOf(
  widths: readonly number[],
  apart: number,
  { er, height }: Substrate,
): { henries: number; elastance: number } {
  const [first, second] = widths.map((width) => width * (1 + (CROWDING * 2 * height) / (width + 2 * height)));
  /** The mean of the logarithm of the squared distance, from one sheet to the other's image at this depth. */
  function meanLog(depth: number): number {
    const twiceIntegrated = (u: number) =>
      ((u * u - depth * depth) / 2) * Math.log(u * u + depth * depth || 1) + 2 * depth * u * Math.atan2(u, depth);
    const outer = (first + second) / 2;
    const inner = (first - second) / 2;
    const ends = twiceIntegrated(apart + outer) + twiceIntegrated(apart - outer);
    return (ends - twiceIntegrated(apart + inner) - twiceIntegrated(apart - inner)) / (first * second);
  }
  const contrast = (er - 1) / (er + 1);
  const direct = meanLog(0);
  let potential = 0;
  let last = direct;
  let henries = 0;
  for (let n = 1, strength = 1; Math.abs(strength) > FAINTEST; n++, strength *= -contrast) {
    const next = meanLog(2 * n * height);
    if (n === 1) henries = (MU0 / (4 * Math.PI)) * (next - direct);
    potential += strength * (next - last);
    last = next;
  }
  return { henries, elastance: potential / (2 * Math.PI * EPSILON0 * (1 + er)) };
}

/** The static mutual inductance of two posts over the ground. */
export const postInductance = (distance: number, height: number): number =>
  (MU0 / (2 * Math.PI)) *
  (height * Math.asinh((2 * height) / distance) - (Math.hypot(distance, 2 * height) - distance) / 2);

/**
 * The mutual inductance of two branches that leave a trace at right angles, `apart` along it, and each end in a via.
 * `reaches` are those of their vias, signed by the side. It is Neumann's integral for parallel filaments (Grover,
 * "Inductance Calculations", 1946, ch. 6), less that to the other's image in the ground, and the two vias' own.
 */
export function branchInductance([first, second]: readonly number[], apart: number, height: number): number {
  function betweenFilaments(distance: number): number {
    const twiceIntegrated = (u: number) => u * Math.asinh(u / distance) - Math.hypot(u, distance);
    return twiceIntegrated(first) + twiceIntegrated(second) - twiceIntegrated(first - second) - twiceIntegrated(0);
  }
  const ofStrips = (MU0 / (4 * Math.PI)) * (betweenFilaments(apart) - betweenFilaments(Math.hypot(apart, 2 * height)));
  return ofStrips + postInductance(Math.hypot(apart, first - second), height);
}
