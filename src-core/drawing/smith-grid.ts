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

/** The grid's values in ohms: resistances along the axis and reactances round the rim. */
export const smithLabels = (z0: number): { at: Complex; text: string }[] =>
  VALUES.flatMap((value) => {
    const ohms = Number((value * z0).toPrecision(3));
    const rim = (sign: number) => complex(1.09 * gamma(0, sign * value).re, 1.06 * gamma(0, sign * value).im);
    return [
      { at: complex(gamma(value, 0).re, -0.05), text: `${ohms}` },
      { at: rim(1), text: `j${ohms}` },
      { at: rim(-1), text: `−j${ohms}` },
    ];
  });
