// What a grounded slab's Green's functions have beyond their static parts: retardation, radiation and surface waves.
// It is smooth, and is tabulated over distance by Sommerfeld integrals. The horizontal kernels are those of Mosig, "Arbitrarily
// shaped microstrip structures and their analysis with a mixed potential integral equation", 1988.
import { add, complex, div, exp, inverse, mul, ONE, scale, sqrt, sub, type Complex } from '../math/complex.ts';
import { bisect, EPSILON0, MU0, SPEED_OF_LIGHT } from '../math/numbers.ts';
import { besselJ0 } from '../math/special.ts';

/**
 * Between horizontal currents; between charges; between a post's current and a charge's outflow; and between two posts.
 * A uniform upright current sets up a parallel-plate field, plus that of the current which a top plate would have
 * carried, reversed. The last two follow from that.
 */
export const KERNELS = { vector: 0, scalar: 1, postCharge: 2, postPost: 3 } as const;
const KERNEL_COUNT = 4;
/** The numbers in a row of a table: a real and an imaginary part for each kernel. */
export const ROW = 2 * KERNEL_COUNT;

function tanh(z: Complex): Complex {
  const decay = exp(scale(z, -2));
  return div(sub(ONE, decay), add(ONE, decay));
}

/** The kernels at the radial wavenumber λ, each less its static part. */
function spectral(lambda: Complex, k0: number, er: Complex, height: number): Complex[] {
  const square = mul(lambda, lambda);
  const inSlab = scale(er, k0 * k0);
  const uSquared = sub(square, inSlab);
  const u0 = sqrt(sub(square, complex(k0 * k0)));
  const u = sqrt(uSquared);
  const slab = tanh(scale(u, height));
  const still = tanh(scale(lambda, height));
  const vector = inverse(add(u0, div(u, slab)));
  const scalar = div(mul(vector, add(u0, mul(u, slab))), add(mul(er, u0), mul(u, slab)));
  const [staticVector, staticScalar] = [ONE, er].map((each) => div(still, mul(lambda, add(still, each))));
  const charged = mul(er, scalar);
  const upright = div(sub(mul(vector, sub(square, scale(uSquared, 2))), mul(inSlab, charged)), uSquared);
  const staticUpright = div(sub(complex(height), staticVector), square);
  return [
    scale(sub(vector, staticVector), MU0),
    scale(sub(scalar, staticScalar), 1 / EPSILON0),
    scale(div(sub(charged, vector), uSquared), MU0),
    scale(sub(div(add(upright, complex(height)), uSquared), staticUpright), MU0),
  ];
}

/** Gauss-Legendre's five points on 0 to 1, with their weights. */
const GAUSS = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
];

/**
 * The path arches over the poles and the branch point to `beyond` times the slab's wavenumber. The tail then runs to
 * `heights` over the height, in panels that grow by `growth`, and is faded out after `radians` of the Bessel function.
 */
const PATH = { beyond: 1.5, heights: 100, growth: 1.13, radians: 25 };

function pathCorners(lowestK0: number, end: number, height: number, farthest: number): Complex[] {
  // J0 grows off the real axis, so the arch is low for a large board.
  const rise = Math.min(end / 8, 1.5 / farthest);
  const corners = [complex(0)];
  for (let at = Math.min(rise, lowestK0) / 8; at < rise; at *= 1.7) corners.push(complex(at, at));
  const panels = Math.ceil((end - 2 * rise) / rise);
  for (let n = 0; n <= panels; n++) corners.push(complex(rise + ((end - 2 * rise) * n) / panels, rise));
  corners.push(complex(end));
  for (let gone = 0; gone < PATH.heights / height;) {
    gone = Math.max(gone + rise, gone * PATH.growth);
    corners.push(complex(end + gone));
  }
  return corners;
}

/** A table's rows: for each e-fold of distance near the source, and for each radian of the slab's wave far from it. */
const ROWS = { aFold: 4, aRadian: 2.5 };

export interface Slab {
  /** The rows that a distance can fall in. */
  rows: number;
  /** The place of a distance among a table's rows, with a fraction. */
  rowOf(distance: number): number;
  tableAt(hz: number, er: Complex): Float64Array;
}

/** For distances up to `farthest`. The path and its Bessel functions serve every frequency of the range. */
export function slabOf(height: number, highestEr: number, [fromHz, toHz]: readonly number[], farthest: number): Slab {
  const wavenumber = (hz: number) => (2 * Math.PI * hz) / SPEED_OF_LIGHT;
  const highest = wavenumber(toHz) * Math.sqrt(highestEr);
  const rowOf = (distance: number) => ROWS.aFold * Math.log1p(distance / height) + ROWS.aRadian * highest * distance;
  // Interpolation reads two rows further.
  const distances = Array.from({ length: Math.ceil(rowOf(farthest)) + 3 }, (_, row) =>
    bisect((distance) => rowOf(distance) <= row, 0, 4 * (farthest + height)),
  );
  const end = PATH.beyond * highest;
  const corners = pathCorners(wavenumber(fromHz), end, height, distances[distances.length - 1]);
  const points = corners.slice(1).flatMap((to, n) => {
    const step = sub(to, corners[n]);
    return GAUSS.map(([place, weight]) => {
      const lambda = add(corners[n], scale(step, place));
      return { lambda, weight: scale(mul(lambda, step), weight / (2 * Math.PI)) };
    });
  });
  const weights = distances.map((distance) => {
    const fading = points.map(({ lambda }) => ((Math.max(0, lambda.re - end) * distance) / PATH.radians) ** 6);
    const heard = points.filter((_, n) => fading[n] < 20);
    const values = heard.map(({ lambda, weight }, n) =>
      scale(mul(weight, besselJ0(scale(lambda, distance))), Math.exp(-fading[n])),
    );
    return Float64Array.from(values.flatMap(({ re, im }) => [re, im]));
  });

  function tableAt(hz: number, er: Complex): Float64Array {
    const kernels = new Float64Array(points.length * ROW);
    points.forEach(({ lambda }, n) =>
      spectral(lambda, wavenumber(hz), er, height).forEach(({ re, im }, k) => kernels.set([re, im], n * ROW + 2 * k)),
    );
    const table = new Float64Array(distances.length * ROW);
    weights.forEach((row, n) => {
      for (let k = 0; k < ROW; k += 2) {
        let re = 0;
        let im = 0;
        for (let point = 0, at = k; point < row.length; point += 2, at += ROW) {
          re += row[point] * kernels[at] - row[point + 1] * kernels[at + 1];
          im += row[point] * kernels[at + 1] + row[point + 1] * kernels[at];
        }
        table.set([re, im], n * ROW + k);
      }
    });
    return table;
  }
  return { rows: distances.length - 2, rowOf, tableAt };
}

/** One column of a table from a row to the next, as the coefficients of a cubic through the nearest four rows. */
export function cubicFrom(table: Float64Array, row: number, column: number): number[] {
  const first = Math.max(0, row - 1);
  const at = first * ROW + column;
  const p = table[at];
  const q = table[at + ROW];
  const r = table[at + 2 * ROW];
  const t = table[at + 3 * ROW];
  const third = (t - p) / 6 + (q - r) / 2;
  const second = row > first ? (p + r) / 2 - q : (p + r) / 2 - q - 3 * third;
  const [from, to] = row > first ? [q, r] : [p, q];
  return [from, to - from - second - third, second, third];
}

export function lookUp(table: Float64Array, place: number, column: number): number {
  const row = Math.floor(place);
  return cubicFrom(table, row, column).reduceRight((total, coefficient) => coefficient + (place - row) * total);
}
