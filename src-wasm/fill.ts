// Fills the moment matrix from the arrays of src-core/solver/kernel.ts. A vector is one complex number.
import { BLOCK, DOUBLE, IMAGINARY } from './layout';

const SINGLE: usize = 4;
const COMPLEX: usize = 16;
const SMOOTH_ROW: usize = 8 * COMPLEX;
const CELL_SUMS: usize = 3 * COMPLEX;

function plusProduct(total: v128, a: v128, b: v128): v128 {
  return f64x2.add(total, f64x2.mul(a, b));
}

function bothLanes(single: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load32_splat(single));
}

function addProduct(at: usize, a: v128, b: v128): void {
  v128.store(at, plusProduct(v128.load(at), a, b));
}

function cubic(at: usize, s: v128): v128 {
  const inner = plusProduct(v128.load(at + 2 * COMPLEX), s, v128.load(at + 3 * COMPLEX));
  return plusProduct(v128.load(at), s, plusProduct(v128.load(at + COMPLEX), s, inner));
}

export function fill(
  unknowns: usize,
  cells: usize,
  matrix: usize,
  henries: usize,
  bulge: usize,
  squares: usize,
  elastance: usize,
  elastanceSlope: usize,
  places: usize,
  shareEnds: usize,
  shareCells: usize,
  shareWeights: usize,
  smooth: usize,
  multipliers: usize,
  sums: usize,
): void {
  const sumsEnd = sums + cells * CELL_SUMS;
  let own: usize = 0;
  let entry: usize = 0;
  for (let row: usize = 0; row < unknowns; row++) {
    // What this basis function induces in every cell.
    memory.fill(sums, 0, cells * CELL_SUMS);
    const perElastance = v128.load(multipliers + 3 * COMPLEX);
    const perSlope = v128.load(multipliers + 4 * COMPLEX);
    for (const end = load<usize>(shareEnds + row * SINGLE); own < end; own++) {
      const weights = shareWeights + 3 * DOUBLE * own;
      const alongX = v128.load64_splat(weights);
      const alongY = v128.load64_splat(weights + DOUBLE);
      const outflow = v128.load64_splat(weights + 2 * DOUBLE);
      let pair = load<usize>(shareCells + own * SINGLE) * cells * SINGLE;
      for (let at = sums; at < sumsEnd; at += CELL_SUMS, pair += SINGLE) {
        const place = bothLanes(places + pair);
        const s = f64x2.sub(place, f64x2.floor(place));
        const table = smooth + <usize>(<i32>load<f32>(places + pair)) * SMOOTH_ROW;
        const vector = cubic(table, s);
        const still = plusProduct(
          f64x2.mul(bothLanes(elastance + pair), perElastance),
          bothLanes(elastanceSlope + pair),
          perSlope,
        );
        addProduct(at, alongX, vector);
        addProduct(at + COMPLEX, alongY, vector);
        addProduct(at + 2 * COMPLEX, outflow, f64x2.add(cubic(table + 4 * COMPLEX, s), still));
      }
    }

    // That, tested with each basis function up to this one.
    const start = matrix + (BLOCK / 2) * ((row >> 1) * ((row >> 1) + 1) + (row & 1));
    const perHenry = v128.load(multipliers);
    const perBulge = v128.load(multipliers + COMPLEX);
    const perSquare = v128.load(multipliers + 2 * COMPLEX);
    let share: usize = 0;
    for (let column: usize = 0; column <= row; column++, entry += SINGLE) {
      let ohms = f64x2.mul(bothLanes(henries + entry), perHenry);
      ohms = plusProduct(plusProduct(ohms, bothLanes(bulge + entry), perBulge), bothLanes(squares + entry), perSquare);
      for (const end = load<usize>(shareEnds + column * SINGLE); share < end; share++) {
        const weights = shareWeights + 3 * DOUBLE * share;
        const at = sums + load<usize>(shareCells + share * SINGLE) * CELL_SUMS;
        ohms = plusProduct(ohms, v128.load64_splat(weights), v128.load(at));
        ohms = plusProduct(ohms, v128.load64_splat(weights + DOUBLE), v128.load(at + COMPLEX));
        ohms = plusProduct(ohms, v128.load64_splat(weights + 2 * DOUBLE), v128.load(at + 2 * COMPLEX));
      }
      const to = start + BLOCK * (column >> 1) + DOUBLE * (column & 1);
      store<f64>(to, f64x2.extract_lane(ohms, 0));
      store<f64>(to, f64x2.extract_lane(ohms, 1), IMAGINARY);
    }
  }
}
