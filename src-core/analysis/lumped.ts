// A junction as a few lumped elements, for a circuit simulator that has only ideal lines.
import { sum } from '../math/numbers.ts';
import { junctionValues } from '../microstrip/junction.ts';
import type { Substrate } from '../microstrip/substrate.ts';

/**
 * An inductance in each arm, which may be negative, and a capacitance to ground where they meet. In a cross the two
 * stubs meet at a node of their own, joined to the trace's by `common`.
 */
export interface LumpedJunction {
  farads: number;
  henries: number[];
  common: number;
}

/**
 * Nearly no current is left for the capacitance, so only the inductance from each arm to each other matters; these
 * reproduce those, a cross's in the least-squares sense. The model's slight turns ratios are left out.
 */
export function lumpedJunction(widths: number[], substrate: Substrate, hz: number): LumpedJunction {
  const { farads, henries: matrix } = junctionValues(widths, substrate, hz);
  const between = (j: number, k: number) => matrix[j][j] + matrix[k][k] - 2 * matrix[j][k];
  const arms = [...widths.keys()];
  if (arms.length === 2) return { farads, henries: arms.map(() => between(0, 1) / 2), common: 0 };
  if (arms.length === 3) {
    const star = (j: number, k: number, l: number) => (between(j, k) + between(j, l) - between(k, l)) / 2;
    return { farads, henries: [star(0, 1, 2), star(1, 0, 2), star(2, 0, 1)], common: 0 };
  }
  const opposite = [1, 0, 3, 2];
  const toOtherPair = (j: number) => sum((j < 2 ? [2, 3] : [0, 1]).map((k) => between(j, k)));
  const henries = arms.map((j) => between(j, opposite[j]) / 2 + (toOtherPair(j) - toOtherPair(opposite[j])) / 4);
  return { farads, henries, common: (toOtherPair(0) + toOtherPair(1)) / 4 - (between(0, 1) + between(2, 3)) / 2 };
}
