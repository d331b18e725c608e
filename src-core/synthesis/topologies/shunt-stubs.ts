// After Chuang (2010), the paper's [18]: one line brings the conductance to 1/Z0 at both frequencies, and two stub
// sections cancel the two susceptances. Here the sections stand side by side on the node, so that the network stays
// a ladder of uniform lines; one is enough where its impedance allows.
import { radians } from '../../math/numbers.ts';
import { giveUp } from '../../outcome.ts';
import { inverse } from '../../math/complex.ts';
import { seenThrough, stubTangent, type Element } from '../network.ts';
import { impedanceGrid, line, signChanges, STUB_KINDS, stubsWith, withinHalfTurn } from './steps.ts';
import type { LoadPair, Topology } from './topology.ts';

const SHAPES = STUB_KINDS.flatMap((kind) =>
  [14, 27, 41, 55, 69, 83, 104, 127, 152].map((degrees) => ({ kind, degrees })),
);

/** With both lengths chosen, the two susceptances are linear in the two admittances. */
function stubPairs(b1: number, b2: number, { ratio }: LoadPair): Element[][] {
  const tangents = SHAPES.map(({ kind, degrees }) => [1, ratio].map((at) => stubTangent(kind, radians(degrees) * at)));
  return tangents.flatMap(([p1, p2], m) =>
    tangents.slice(0, m).flatMap(([q1, q2], n) => {
      const determinant = p1 * q2 - p2 * q1;
      const first = { ...SHAPES[m], ohms: determinant / (b1 * q2 - b2 * q1), role: 'Stub 1' };
      const second = { ...SHAPES[n], ohms: determinant / (p1 * b2 - p2 * b1), role: 'Stub 2' };
      return first.ohms > 0 && second.ohms > 0 ? [[first, second]] : [];
    }),
  );
}

export const shuntStubs: Topology = {
  name: 'shunt-stubs',
  solve(pair, options) {
    const { z0, ratio, loads } = pair;
    const { re: r, im: x } = loads[0];
    const trials = impedanceGrid({ ...options, minOhms: options.minOhms / 2, maxOhms: options.maxOhms * 2 }, 60);
    const lines = [-1, 1].flatMap((root) =>
      [0, 1].flatMap((turns) => {
        // At f1, with t = tan θ:  (Z² − R Z0) t² + 2 X Z t + R² + X² − R Z0 = 0.
        const lineOf = (z: number): Element => {
          const radical = root * Math.sqrt((x * z) ** 2 - (z * z - r * z0) * (r * r + x * x - r * z0));
          return line('Line', z, withinHalfTurn(Math.atan2(radical - x * z, z * z - r * z0)) + turns * Math.PI);
        };
        return signChanges((z) => inverse(seenThrough([lineOf(z)], ratio, loads[1])).re * z0 - 1, trials).map(lineOf);
      }),
    );
    if (!lines.length) giveUp('no single line brings the conductance to 1/Z0 at both frequencies');
    return lines.flatMap((first) => {
      const [b1, b2] = [1, ratio].map((at, band) => -inverse(seenThrough([first], at, loads[band])).im);
      const stubs = [...stubsWith('Stub', b1, b2, pair).map((stub) => [stub]), ...stubPairs(b1, b2, pair)];
      return stubs.map((each) => ({ topology: 'shunt-stubs', elements: [first, ...each] }));
    });
  },
};
