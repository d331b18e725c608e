// After Liu et al. (2009), the paper's [15]: TL1, then two more series lines of whole half waves at f1 + f2.
import { seenThrough } from '../network.ts';
import { conjugating, halfWaves, impedanceGrid, line, signChanges } from './steps.ts';
import type { Topology } from './topology.ts';

const HALF_WAVES = [1, 2].flatMap((m) => [1, 2].map((n) => [m, n]));

export const threeSection: Topology = {
  name: 'three-section',
  solve(pair, options) {
    const { z0 } = pair;
    const trials = impedanceGrid({ ...options, minOhms: options.minOhms / 4, maxOhms: options.maxOhms * 4 }, 40);
    return conjugating(pair, options).flatMap(({ elements, zin }) =>
      HALF_WAVES.flatMap(([m, n]) => {
        const middle = (ohms: number) => line('Section 2', ohms, halfWaves(m, pair));
        const t = Math.tan(halfWaves(n, pair));
        // The last line's angle is fixed, so the paper's eq. 9 gives both its impedance and a condition on r + jx.
        const condition = (ohms: number): number => {
          const { re: r, im: x } = seenThrough([middle(ohms)], 1, zin);
          return x * x * (z0 * t * t + z0 - r) - r * (z0 - r) ** 2;
        };
        return signChanges(condition, trials).flatMap((ohms) => {
          const { re: r, im: x } = seenThrough([middle(ohms)], 1, zin);
          const last = line('Section 3', (x * z0 * t) / (z0 - r), halfWaves(n, pair));
          return last.ohms > 0 ? [{ topology: 'three-section', elements: [...elements, middle(ohms), last] }] : [];
        });
      }),
    );
  },
};
