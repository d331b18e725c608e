// Complex symmetric systems, by a factorisation L Lᵀ with no conjugates and no pivoting. Only the lower triangle is kept,
// in blocks of two rows by two columns. A block is its first row's real parts and imaginary parts, and then its second's.
import { complex, inverse, mul, sqrt, type Complex } from '../math/complex.ts';

const BLOCK = 8;
/** From an entry's real part to its imaginary one. */
export const IMAGINARY = 2;

export const rowStart = (row: number): number => (BLOCK / 2) * ((row >> 1) * ((row >> 1) + 1) + (row & 1));

export const columnOffset = (column: number): number => BLOCK * (column >> 1) + (column & 1);

export const entryAt = (row: number, column: number): number => rowStart(row) + columnOffset(column);

const read = (matrix: Float64Array, at: number): Complex => complex(matrix[at], matrix[at + IMAGINARY]);

/** The reference for the vector kernel. The factor keeps the reciprocal of each diagonal entry. */
export function factorPlainly(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const own = rowStart(i);
      const other = rowStart(j);
      const at = entryAt(i, j);
      let { re, im } = read(matrix, at);
      for (let k = 0; k < j; k++) {
        const a = own + columnOffset(k);
        const b = other + columnOffset(k);
        re -= matrix[a] * matrix[b] - matrix[a + IMAGINARY] * matrix[b + IMAGINARY];
        im -= matrix[a] * matrix[b + IMAGINARY] + matrix[a + IMAGINARY] * matrix[b];
      }
      const entry = j < i ? mul(complex(re, im), read(matrix, entryAt(j, j))) : inverse(sqrt(complex(re, im)));
      matrix[at] = entry.re;
      matrix[at + IMAGINARY] = entry.im;
    }
  }
}

/** The solution for a right-hand side that is one at `row` and otherwise zero: its real parts, then its imaginary ones. */
export function solveForUnit(factor: Float64Array, size: number, row: number): Float64Array {
  const x = new Float64Array(2 * size);
  function take(target: number, at: number, re: number, im: number): void {
    x[target] -= factor[at] * re - factor[at + IMAGINARY] * im;
    x[size + target] -= factor[at] * im + factor[at + IMAGINARY] * re;
  }
  function divide(i: number): Complex {
    const value = mul(complex(x[i], x[size + i]), read(factor, entryAt(i, i)));
    x[i] = value.re;
    x[size + i] = value.im;
    return value;
  }
  x[row] = 1;
  for (let i = row; i < size; i++) {
    for (let k = row; k < i; k++) take(i, entryAt(i, k), x[k], x[size + k]);
    divide(i);
  }
  for (let i = size - 1; i >= 0; i--) {
    const { re, im } = divide(i);
    const start = rowStart(i);
    for (let k = 0; k < i; k++) take(k, start + columnOffset(k), re, im);
  }
  return x;
}
