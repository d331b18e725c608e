// In-place solvers on flat arrays, for loops that must not allocate.

/**
 * Replaces `right` with left^-1 right, for complex matrices stored row by row as real and imaginary parts. `right` has
 * as many `columns` as the square `left`, unless that is given. Destroys `left`. False if it is singular.
 */
export function solveComplex(left: Float64Array, right: Float64Array, size: number, columns = size): boolean {
  const stride = 2 * size;
  const rightStride = 2 * columns;
  for (let column = 0; column < size; column++) {
    let pivot = column;
    let largest = 0;
    for (let row = column; row < size; row++) {
      const weight = left[row * stride + 2 * column] ** 2 + left[row * stride + 2 * column + 1] ** 2;
      if (weight > largest) {
        pivot = row;
        largest = weight;
      }
    }
    if (!(largest > 1e-280 && largest < Infinity)) return false;
    const re = left[pivot * stride + 2 * column] / largest;
    const im = -left[pivot * stride + 2 * column + 1] / largest;
    raiseRow(left, pivot * stride, column * stride, stride, re, im);
    raiseRow(right, pivot * rightStride, column * rightStride, rightStride, re, im);
    for (let row = 0; row < size; row++) {
      if (row === column) continue;
      const factorRe = left[row * stride + 2 * column];
      const factorIm = left[row * stride + 2 * column + 1];
      if (factorRe === 0 && factorIm === 0) continue;
      subtractRow(left, column * stride, row * stride, stride, factorRe, factorIm);
      subtractRow(right, column * rightStride, row * rightStride, rightStride, factorRe, factorIm);
    }
  }
  return true;
}

/** Swaps two rows, scaling the one that lands at `to`. */
function raiseRow(matrix: Float64Array, from: number, to: number, stride: number, re: number, im: number): void {
  for (let k = 0; k < stride; k += 2) {
    const x = matrix[from + k];
    const y = matrix[from + k + 1];
    matrix[from + k] = matrix[to + k];
    matrix[from + k + 1] = matrix[to + k + 1];
    matrix[to + k] = x * re - y * im;
    matrix[to + k + 1] = x * im + y * re;
  }
}

function subtractRow(matrix: Float64Array, from: number, to: number, stride: number, re: number, im: number): void {
  for (let k = 0; k < stride; k += 2) {
    matrix[to + k] -= matrix[from + k] * re - matrix[from + k + 1] * im;
    matrix[to + k + 1] -= matrix[from + k] * im + matrix[from + k + 1] * re;
  }
}

/**
 * Replaces `vector` with matrix^-1 vector by Cholesky's method, reading and destroying the lower triangle of
 * `matrix`. False if it is not positive definite.
 */
export function solvePositive(matrix: Float64Array, vector: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let value = matrix[i * size + j];
      for (let k = 0; k < j; k++) value -= matrix[i * size + k] * matrix[j * size + k];
      if (j < i) matrix[i * size + j] = value * matrix[j * size + j];
      else if (value > 0) matrix[i * size + i] = 1 / Math.sqrt(value);
      else return false;
    }
    let value = vector[i];
    for (let k = 0; k < i; k++) value -= matrix[i * size + k] * vector[k];
    vector[i] = value * matrix[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    let value = vector[i];
    for (let k = i + 1; k < size; k++) value -= matrix[k * size + i] * vector[k];
    vector[i] = value * matrix[i * size + i];
  }
  return true;
}

/** A real square matrix's LU factors with partial pivoting, which serve any number of right-hand sides. */
export class Factors {
  /** Row by row. Fill it, and then call `factor`. */
  readonly matrix: Float64Array;
  private readonly size: number;
  private readonly pivots: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.matrix = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  /** False if it is singular. */
  factor(): boolean {
    const { matrix, size, pivots } = this;
    for (let column = 0; column < size; column++) {
      let pivot = column;
      for (let row = column + 1; row < size; row++)
        if (Math.abs(matrix[row * size + column]) > Math.abs(matrix[pivot * size + column])) pivot = row;
      pivots[column] = pivot;
      const top = column * size;
      for (let k = 0; pivot !== column && k < size; k++) {
        const swapped = matrix[top + k];
        matrix[top + k] = matrix[pivot * size + k];
        matrix[pivot * size + k] = swapped;
      }
      const over = 1 / matrix[top + column];
      if (!Number.isFinite(over)) return false;
      for (let start = top + size; start < matrix.length; start += size) {
        const multiple = (matrix[start + column] *= over);
        for (let k = column + 1; multiple && k < size; k++) matrix[start + k] -= multiple * matrix[top + k];
      }
    }
    return true;
  }

  /** Replaces `vector` with matrix^-1 vector. */
  solve(vector: Float64Array): void {
    const { matrix, size, pivots } = this;
    for (let row = 0; row < size; row++) {
      let value = vector[pivots[row]];
      vector[pivots[row]] = vector[row];
      for (let k = 0; k < row; k++) value -= matrix[row * size + k] * vector[k];
      vector[row] = value;
    }
    for (let row = size - 1; row >= 0; row--) {
      let value = vector[row];
      for (let k = row + 1; k < size; k++) value -= matrix[row * size + k] * vector[k];
      vector[row] = value / matrix[row * size + row];
    }
  }
}
