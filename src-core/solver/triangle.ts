// Complex symmetric systems, by a factorisation L Lᵀ with no conjugates and no pivoting.
// Only the lower triangle is kept. Each row is its real parts and then its imaginary ones, and is padded to an even length.
import { complex, inverse, sqrt, type Complex } from '../math/complex.ts';

export const rowLength = (row: number): number => (row | 1) + 1;

export const rowStart = (row: number): number => 4 * (row >> 1) * ((row >> 1) + 1) + 2 * (row & 1) * rowLength(row);

/** Takes from `value` the product of a row's first `count` entries with those of a vector. */
function lessProduct(
  value: Complex,
  matrix: Float64Array,
  row: number,
  vector: Float64Array,
  at: number,
  apart: number,
  count: number,
): Complex {
  const [start, length] = [rowStart(row), rowLength(row)];
  let { re, im } = value;
  for (let k = 0; k < count; k++) {
    const a = matrix[start + k];
    const b = matrix[start + length + k];
    re -= a * vector[at + k] - b * vector[at + apart + k];
    im -= a * vector[at + apart + k] + b * vector[at + k];
  }
  return complex(re, im);
}

/** The factor keeps the reciprocal of each diagonal entry. */
function overDiagonal({ re, im }: Complex, factor: Float64Array, row: number): Complex {
  const at = rowStart(row) + row;
  const [a, b] = [factor[at], factor[at + rowLength(row)]];
  return complex(re * a - im * b, re * b + im * a);
}

export function factorPlainly(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    const [start, length] = [rowStart(i), rowLength(i)];
    for (let j = 0; j <= i; j++) {
      const left = lessProduct(
        complex(matrix[start + j], matrix[start + length + j]),
        matrix,
        j,
        matrix,
        start,
        length,
        j,
      );
      const { re, im } = j < i ? overDiagonal(left, matrix, j) : inverse(sqrt(left));
      matrix[start + j] = re;
      matrix[start + length + j] = im;
    }
  }
}

/** The solution for a right-hand side that is one at `row` and otherwise zero: its real parts, then its imaginary ones. */
export function solveForUnit(factor: Float64Array, size: number, row: number): Float64Array {
  const x = new Float64Array(2 * size);
  for (let i = row; i < size; i++) {
    const { re, im } = overDiagonal(lessProduct(complex(Number(i === row)), factor, i, x, 0, size, i), factor, i);
    [x[i], x[size + i]] = [re, im];
  }
  for (let i = size - 1; i >= 0; i--) {
    const { re, im } = overDiagonal(complex(x[i], x[size + i]), factor, i);
    [x[i], x[size + i]] = [re, im];
    const [start, length] = [rowStart(i), rowLength(i)];
    for (let k = 0; k < i; k++) {
      x[k] -= factor[start + k] * re - factor[start + length + k] * im;
      x[size + k] -= factor[start + k] * im + factor[start + length + k] * re;
    }
  }
  return x;
}
