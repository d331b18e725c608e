import { spaced } from '../math/numbers.ts';
import { complex, type Complex } from '../math/complex.ts';
import { reflection } from '../rf/reflection.ts';

const VALUES = [0.2, 0.5, 1, 2, 5];
const STEPS = spaced(0, 1.565, 48).map(Math.tan);
const gamma = (r: number, x: number): Complex => reflection(complex(r, x), 1);

/** Circles of constant resistance and arcs of constant reactance. */
export const SMITH_GRID: Complex[][] = [0, ...VALUES].flatMap((value) =>
  [1, -1].flatMap((sign) => [
    STEPS.map((step) => gamma(value, sign * step * (1 + value))),
    STEPS.map((step) => gamma(step * (1 + value), sign * value)),
  ]),
);

/** Below the axis or else above it, and straight before aslant. */
const OFF_AXIS = [0, 1, -1].flatMap((re) => [complex(re, -1), complex(re, 1)]);

/**
 * The grid's values in ohms: resistances along the axis and reactances round the rim. Each has its point, and the
 * directions from there in which it may be written, best first.
 */
export const smithNumbers = (z0: number): { text: string; gamma: Complex; sides: Complex[] }[] =>
  VALUES.flatMap((value) => {
    const ohms = Number((value * z0).toPrecision(3));
    const onRim = (text: string, at: Complex) => ({ text, gamma: at, sides: [at, complex(-at.re, -at.im)] });
    return [
      { text: `${ohms}`, gamma: gamma(value, 0), sides: OFF_AXIS },
      onRim(`j${ohms}`, gamma(0, value)),
      onRim(`−j${ohms}`, gamma(0, -value)),
    ];
  });
