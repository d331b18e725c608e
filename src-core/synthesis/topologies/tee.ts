// After Nikravan and Atlasbaf (2011), the paper's [16]: TL1, a stub, and a line to the source.
import { giveUp } from '../../outcome.ts';
import { complex, inverse } from '../../math/complex.ts';
import { seenThrough } from '../network.ts';
import { conjugateStub, conjugating, halfWaves, line, NEGLIGIBLE } from './steps.ts';
import type { Topology } from './topology.ts';

const COUNTS = [1, 2, 3];

export const tee: Topology = {
  name: 'tee',
  solve(pair, options) {
    const { z0 } = pair;
    const networks = conjugating(pair, options).flatMap(({ elements, zin }) =>
      COUNTS.flatMap((n) => {
        // Through the last line, Z0 shows the conductance Z0 (1 + t²) / (Z0² + Z² t²). It must equal the load's.
        const load = inverse(zin);
        const t = Math.tan(halfWaves(n, pair));
        const square = ((z0 * (1 + t * t)) / load.re - z0 * z0) / (t * t);
        if (!(square > 0)) return [];
        const last = line('T line', Math.sqrt(square), halfWaves(n, pair));
        const susceptance = -load.im - inverse(seenThrough([last], 1, complex(z0))).im;
        const needless = Math.abs(susceptance) < NEGLIGIBLE * load.re;
        const stubs = needless ? [[]] : COUNTS.map((r) => [conjugateStub('T stub', susceptance, r, pair)]);
        return stubs.map((stub) => ({ topology: 'tee', elements: [...elements, ...stub, last] }));
      }),
    );
    return networks.length ? networks : giveUp('the conductance after TL1 is too high for the last line to reach');
  },
};
