// Small complex matrices, and long complex vectors that hold their real parts and then their imaginary ones.
import { giveUp } from '../outcome.ts';
import { add, complex, mul, ZERO, type Complex } from './complex.ts';
import { solveComplex } from './linear.ts';

/** By row and then by column. */
export type Matrix = Complex[][];

export const product = (left: Matrix, right: Matrix): Matrix =>
  left.map((entries) =>
    right[0].map((_, column) => entries.reduce((total, entry, n) => add(total, mul(entry, right[n][column])), ZERO)),
  );

export function inverted(matrix: Matrix): Matrix {
  const size = matrix.length;
  const left = new Float64Array(2 * size * size);
  const right = new Float64Array(2 * size * size);
  const at = (row: number, column: number) => 2 * (row * size + column);
  matrix.forEach((entries, row) => {
    right[at(row, row)] = 1;
    entries.forEach(({ re, im }, column) => {
      left[at(row, column)] = re;
      left[at(row, column) + 1] = im;
    });
  });
  if (!solveComplex(left, right, size)) giveUp('the equations of this board’s ports have no solution');
  return matrix.map((entries, row) =>
    entries.map((_, column) => complex(right[at(row, column)], right[at(row, column) + 1])),
  );
}

export function addMultiple(total: Float64Array, { re, im }: Complex, vector: Float64Array): void {
  for (let n = 0, m = total.length / 2; m < total.length; n++, m++) {
    total[n] += re * vector[n] - im * vector[m];
    total[m] += re * vector[m] + im * vector[n];
  }
}

/** With the first conjugated. */
export function innerProduct(a: Float64Array, b: Float64Array): Complex {
  let re = 0;
  let im = 0;
  for (let n = 0, m = a.length / 2; m < a.length; n++, m++) {
    re += a[n] * b[n] + a[m] * b[m];
    im += a[n] * b[m] - a[m] * b[n];
  }
  return complex(re, im);
}
