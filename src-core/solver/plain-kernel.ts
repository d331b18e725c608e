// The kernel in plain TypeScript: the reference that the vector kernel is tested against.
import { SMOOTH_ROW, triangleStart, type Kernel, type System } from './kernel.ts';
import { columnOffset, factorPlainly, IMAGINARY, rowStart } from './triangle.ts';

const cubic = (table: Float64Array, at: number, s: number): number =>
  table[at] + s * (table[at + 2] + s * (table[at + 4] + s * table[at + 6]));

/** Adds to the sums what one share of a basis function induces in every cell. `part` is 0 for the real part and 1 for the imaginary. */
function induce(system: System, share: number, part: number): void {
  const { cells, places, elastance, elastanceSlope, smooth, multipliers, sums, shareCells, shareWeights } = system;
  const [alongX, alongY, outflow] = shareWeights.subarray(3 * share);
  for (let cell = 0, pair = shareCells[share] * cells; cell < cells; cell++, pair++) {
    const row = Math.floor(places[pair]);
    const vector = cubic(smooth, row * SMOOTH_ROW + part, places[pair] - row);
    const still = elastance[pair] * multipliers[6 + part] + elastanceSlope[pair] * multipliers[8 + part];
    const scalar = cubic(smooth, (row + 0.5) * SMOOTH_ROW + part, places[pair] - row) + still;
    sums[6 * cell + part] += alongX * vector;
    sums[6 * cell + 2 + part] += alongY * vector;
    sums[6 * cell + 4 + part] += outflow * scalar;
  }
}

/** Tests the sums with each basis function up to the row's own. */
function testRow(system: System, row: number, part: number): void {
  const { matrix, henries, bulge, squares, multipliers, sums, shareEnds, shareCells, shareWeights } = system;
  const start = rowStart(row) + part * IMAGINARY;
  for (let column = 0, share = 0, entry = triangleStart(row); column <= row; column++, entry++) {
    let ohms =
      henries[entry] * multipliers[part] +
      bulge[entry] * multipliers[2 + part] +
      squares[entry] * multipliers[4 + part];
    for (; share < shareEnds[column]; share++) {
      for (let k = 0; k < 3; k++) ohms += shareWeights[3 * share + k] * sums[6 * shareCells[share] + 2 * k + part];
    }
    matrix[start + columnOffset(column)] = ohms;
  }
}

function fill(system: System): void {
  for (let row = 0, share = 0; row < system.unknowns; row++) {
    system.sums.fill(0);
    for (; share < system.shareEnds[row]; share++) for (const part of [0, 1]) induce(system, share, part);
    for (const part of [0, 1]) testRow(system, row, part);
  }
}

export const PLAIN_KERNEL: Kernel = (bytes) => ({
  buffer: new ArrayBuffer(bytes),
  start: 0,
  fill,
  factor: factorPlainly,
});
