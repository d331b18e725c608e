// The paper's network behind one more line or stub, which moves the loads to where eq. 2 has a root.
import { attempt, giveUp } from '../../outcome.ts';
import { abs2, type Complex } from '../../math/complex.ts';
import { seenThrough, type Element } from '../network.ts';
import { solvePi } from './pi.ts';
import { impedanceGrid, STUB_KINDS } from './steps.ts';
import type { Topology } from './topology.ts';

const LENGTHS = [6, 13, 22, 33, 46, 61, 78, 97, 118, 141, 166];

export const prePi: Topology = {
  name: 'pre-pi',
  solve(pair, options) {
    const choices = (['line', ...STUB_KINDS] as const).flatMap((kind) =>
      impedanceGrid(options, 4).flatMap((ohms) =>
        LENGTHS.map((degrees): Element => ({ kind, ohms, degrees, role: kind === 'line' ? 'Pre-line' : 'Pre-stub' })),
      ),
    );
    const moved = choices.flatMap((first) => {
      const a = seenThrough([first], 1, pair.loads[0]);
      const b = seenThrough([first], pair.ratio, pair.loads[1]);
      const tl1 = Math.sqrt((a.re * abs2(b) - b.re * abs2(a)) / (b.re - a.re));
      return tl1 > 0 ? [{ first, loads: [a, b] as [Complex, Complex], tl1 }] : [];
    });
    if (!moved.length) giveUp('no pre-line or pre-stub within the limits gives eq. 2 a real root');
    const buildable = moved.filter(({ tl1 }) => tl1 >= options.minOhms && tl1 <= options.maxOhms);
    return (buildable.length ? buildable : moved).flatMap(({ first, loads }) => {
      const rest = attempt(() => solvePi({ ...pair, loads }, options, { most: 2, caseB: false, tl2Impedances: 3 }));
      return (rest.ok ? rest.value : []).map(({ elements, working }) => ({
        topology: 'pre-pi',
        elements: [first, ...elements],
        working,
      }));
    });
  },
};
