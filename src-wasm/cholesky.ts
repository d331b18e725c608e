// The factorisation of src-core/solver/triangle.ts. Rows are taken in pairs, so that a product of two by two rows keeps
// its sums and its operands in sixteen registers. An entry is named by the address of its real part.
import { BLOCK, DOUBLE, IMAGINARY, SECOND_ROW } from './layout';

/** The pairs of rows that are worked on together, which stay in the cache while the earlier rows stream past. */
const PANEL: usize = 16;

/** Takes from two neighbouring numbers the sums of two vectors' lanes. */
function takeSums(at: usize, first: v128, second: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
  v128.store(at, f64x2.sub(v128.load(at), sums));
}

/** Takes from a block the products of the blocks from `a` up to it with as many from `b`. */
function takeProducts(block: usize, a: usize, b: usize): void {
  let re00 = f64x2.splat(0);
  let im00 = re00;
  let re01 = re00;
  let im01 = re00;
  let re10 = re00;
  let im10 = re00;
  let re11 = re00;
  let im11 = re00;
  for (; a < block; a += BLOCK, b += BLOCK) {
    const re0 = v128.load(a);
    const im0 = v128.load(a, IMAGINARY);
    const re1 = v128.load(a, SECOND_ROW);
    const im1 = v128.load(a, SECOND_ROW + IMAGINARY);
    let re = v128.load(b);
    let im = v128.load(b, IMAGINARY);
    re00 = f64x2.add(re00, f64x2.sub(f64x2.mul(re0, re), f64x2.mul(im0, im)));
    im00 = f64x2.add(im00, f64x2.add(f64x2.mul(re0, im), f64x2.mul(im0, re)));
    re10 = f64x2.add(re10, f64x2.sub(f64x2.mul(re1, re), f64x2.mul(im1, im)));
    im10 = f64x2.add(im10, f64x2.add(f64x2.mul(re1, im), f64x2.mul(im1, re)));
    re = v128.load(b, SECOND_ROW);
    im = v128.load(b, SECOND_ROW + IMAGINARY);
    re01 = f64x2.add(re01, f64x2.sub(f64x2.mul(re0, re), f64x2.mul(im0, im)));
    im01 = f64x2.add(im01, f64x2.add(f64x2.mul(re0, im), f64x2.mul(im0, re)));
    re11 = f64x2.add(re11, f64x2.sub(f64x2.mul(re1, re), f64x2.mul(im1, im)));
    im11 = f64x2.add(im11, f64x2.add(f64x2.mul(re1, im), f64x2.mul(im1, re)));
  }
  takeSums(block, re00, re01);
  takeSums(block + IMAGINARY, im00, im01);
  takeSums(block + SECOND_ROW, re10, re11);
  takeSums(block + SECOND_ROW + IMAGINARY, im10, im11);
}

function multiply(entry: usize, by: usize): void {
  const re = load<f64>(entry);
  const im = load<f64>(entry, IMAGINARY);
  store<f64>(entry, re * load<f64>(by) - im * load<f64>(by, IMAGINARY));
  store<f64>(entry, re * load<f64>(by, IMAGINARY) + im * load<f64>(by), IMAGINARY);
}

/** Takes from an entry the product of the one before it with another. */
function takeProduct(entry: usize, by: usize): void {
  const re = load<f64>(entry - DOUBLE);
  const im = load<f64>(entry - DOUBLE, IMAGINARY);
  store<f64>(entry, load<f64>(entry) - re * load<f64>(by) + im * load<f64>(by, IMAGINARY));
  store<f64>(entry, load<f64>(entry, IMAGINARY) - re * load<f64>(by, IMAGINARY) - im * load<f64>(by), IMAGINARY);
}

function invertRoot(entry: usize): void {
  const re = load<f64>(entry);
  const im = load<f64>(entry, IMAGINARY);
  const size = 1 / Math.sqrt(Math.hypot(re, im));
  const angle = -Math.atan2(im, re) / 2;
  store<f64>(entry, size * Math.cos(angle));
  store<f64>(entry, size * Math.sin(angle), IMAGINARY);
}

/** `diagonal` is the block on the diagonal in the same columns, which is finished unless it is this one. */
function finishBlock(block: usize, diagonal: usize): void {
  const below = diagonal + SECOND_ROW;
  if (block == diagonal) {
    invertRoot(diagonal);
    multiply(below, diagonal);
    takeProduct(below + DOUBLE, below);
    invertRoot(below + DOUBLE);
    return;
  }
  for (let entry = block; entry < block + BLOCK; entry += SECOND_ROW) {
    multiply(entry, diagonal);
    takeProduct(entry + DOUBLE, below);
    multiply(entry + DOUBLE, below + DOUBLE);
  }
}

/**
 * Factors in place the next rows, from the even row `from`, of the matrix at this address. It has an even number of rows.
 * Gives the row to go on from.
 */
export function factorPanel(matrix: usize, size: usize, from: usize): usize {
  const first = from / 2;
  const end = min(size / 2, first + PANEL);
  for (let other: usize = 0; other < end; other++) {
    const otherStart = matrix + (BLOCK / 2) * other * (other + 1);
    for (let own = max(first, other); own < end; own++) {
      const ownStart = matrix + (BLOCK / 2) * own * (own + 1);
      takeProducts(ownStart + BLOCK * other, ownStart, otherStart);
      finishBlock(ownStart + BLOCK * other, otherStart + BLOCK * other);
    }
  }
  return 2 * end;
}
