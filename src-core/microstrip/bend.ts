// A right-angled bend whose corner is cut off along its diagonal: Kirschning, Jansen and Koster, "Measurement and
// computer-aided modeling of microstrip discontinuities by an improved resonator method", 1983.
import { thinEquivalent } from './quasi-static.ts';
import type { Substrate } from './substrate.ts';

export const BEND_RANGE = { width: [0.2, 6], er: [2.36, 10.4], hz: 14e9 } as const;

/** Between the planes through its inner corner: an inductance in each arm, and a capacitance to ground between them. */
export function mitredBend(width: number, { er, height, copper }: Substrate): { henries: number; farads: number } {
  const u = thinEquivalent(width / height, copper / height, er);
  const fitted = Math.min(u, BEND_RANGE.width[1]);
  // Beyond the range, a wider corner is the same shape of parallel plate: its inductance stays, and its capacitance grows with its area.
  return {
    henries: 440e-9 * height * (1 - 1.062 * Math.exp(-0.177 * fitted ** 0.947)),
    farads: 1e-12 * u * height * ((3.93 * er + 0.62) * u + 7.6 * er + 3.8),
  };
}
