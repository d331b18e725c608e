// Monzon, "A small dual-frequency transformer in two sections" (2003), the paper's [9].
import { giveUp } from '../../outcome.ts';
import { complex } from '../../math/complex.ts';
import { mismatch } from '../../rf/reflection.ts';
import { halfWaves, line, NEGLIGIBLE } from './steps.ts';
import type { Topology } from './topology.ts';

export const monzon: Topology = {
  name: 'monzon',
  solve(pair) {
    const { z0, loads } = pair;
    const r = loads[0].re;
    if (loads.some((load) => mismatch(load, complex(r)) > NEGLIGIBLE)) {
      giveUp('it needs a load that is real and the same at both frequencies');
    }
    return [1, 2].map((n) => {
      const angle = halfWaves(n, pair);
      const half = (z0 * (r - z0)) / (2 * Math.tan(angle) ** 2);
      const outer = Math.sqrt(half + Math.sqrt(half * half + z0 ** 3 * r));
      const elements = [line('Section 1', (z0 * r) / outer, angle), line('Section 2', outer, angle)];
      return { topology: 'monzon', elements };
    });
  },
};
