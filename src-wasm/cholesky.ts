// The factorisation of src-core/solver/triangle.ts, on the same layout of the matrix.
// Rows are taken in pairs, so that a product of two by two rows keeps its sums and its operands in sixteen registers.

/** The pairs of rows that are worked on together, which stay in the cache while the earlier rows stream past. */
const PANEL: i32 = 16;
const DOUBLE: usize = 8;

let matrix: usize = 0;

/** In bytes: the length of the real or the imaginary part of each row of a pair, and where the pair starts. */
function partOf(pair: i32): usize {
  return <usize>(2 * pair + 2) * DOUBLE;
}

function startOf(pair: i32): usize {
  return matrix + 4 * <usize>pair * <usize>(pair + 1) * DOUBLE;
}

function takeSum(at: usize, lanes: v128): void {
  store<f64>(at, load<f64>(at) - f64x2.extract_lane(lanes, 0) - f64x2.extract_lane(lanes, 1));
}

/** Takes from the block at `own` and `other` the products of their rows over all the earlier columns. */
function takeProducts(own: i32, other: i32): void {
  const ownPart = partOf(own);
  const otherPart = partOf(other);
  let a = startOf(own);
  let b = startOf(other);
  let re00 = f64x2.splat(0);
  let im00 = re00;
  let re01 = re00;
  let im01 = re00;
  let re10 = re00;
  let im10 = re00;
  let re11 = re00;
  let im11 = re00;
  for (let k = 0; k < other; k++, a += 2 * DOUBLE, b += 2 * DOUBLE) {
    const re0 = v128.load(a);
    const im0 = v128.load(a + ownPart);
    const re1 = v128.load(a + 2 * ownPart);
    const im1 = v128.load(a + 3 * ownPart);
    let re = v128.load(b);
    let im = v128.load(b + otherPart);
    re00 = f64x2.add(re00, f64x2.sub(f64x2.mul(re0, re), f64x2.mul(im0, im)));
    im00 = f64x2.add(im00, f64x2.add(f64x2.mul(re0, im), f64x2.mul(im0, re)));
    re10 = f64x2.add(re10, f64x2.sub(f64x2.mul(re1, re), f64x2.mul(im1, im)));
    im10 = f64x2.add(im10, f64x2.add(f64x2.mul(re1, im), f64x2.mul(im1, re)));
    re = v128.load(b + 2 * otherPart);
    im = v128.load(b + 3 * otherPart);
    re01 = f64x2.add(re01, f64x2.sub(f64x2.mul(re0, re), f64x2.mul(im0, im)));
    im01 = f64x2.add(im01, f64x2.add(f64x2.mul(re0, im), f64x2.mul(im0, re)));
    re11 = f64x2.add(re11, f64x2.sub(f64x2.mul(re1, re), f64x2.mul(im1, im)));
    im11 = f64x2.add(im11, f64x2.add(f64x2.mul(re1, im), f64x2.mul(im1, re)));
  }
  takeSum(a, re00);
  takeSum(a + DOUBLE, re01);
  takeSum(a + ownPart, im00);
  takeSum(a + ownPart + DOUBLE, im01);
  takeSum(a + 2 * ownPart, re10);
  takeSum(a + 2 * ownPart + DOUBLE, re11);
  takeSum(a + 3 * ownPart, im10);
  takeSum(a + 3 * ownPart + DOUBLE, im11);
}

// In these three, an entry is named by the address of its real part, and its imaginary part lies `part` further on.

function multiply(entry: usize, part: usize, by: usize, byPart: usize): void {
  const re = load<f64>(entry);
  const im = load<f64>(entry + part);
  store<f64>(entry, re * load<f64>(by) - im * load<f64>(by + byPart));
  store<f64>(entry + part, re * load<f64>(by + byPart) + im * load<f64>(by));
}

/** Takes from an entry the product of the one before it with another. */
function takeProduct(entry: usize, part: usize, by: usize, byPart: usize): void {
  const re = load<f64>(entry - DOUBLE);
  const im = load<f64>(entry - DOUBLE + part);
  store<f64>(entry, load<f64>(entry) - re * load<f64>(by) + im * load<f64>(by + byPart));
  store<f64>(entry + part, load<f64>(entry + part) - re * load<f64>(by + byPart) - im * load<f64>(by));
}

function invertRoot(entry: usize, part: usize): void {
  const re = load<f64>(entry);
  const im = load<f64>(entry + part);
  const size = 1 / Math.sqrt(Math.hypot(re, im));
  const angle = -Math.atan2(im, re) / 2;
  store<f64>(entry, size * Math.cos(angle));
  store<f64>(entry + part, size * Math.sin(angle));
}

function finishBlock(own: i32, other: i32): void {
  takeProducts(own, other);
  const ownPart = partOf(own);
  const otherPart = partOf(other);
  const column = <usize>(2 * other) * DOUBLE;
  const first = startOf(other) + column;
  const below = first + 2 * otherPart;
  if (own == other) {
    invertRoot(first, ownPart);
    multiply(below, ownPart, first, ownPart);
    takeProduct(below + DOUBLE, ownPart, below, ownPart);
    invertRoot(below + DOUBLE, ownPart);
    return;
  }
  for (let row: usize = 0; row < 2; row++) {
    const entry = startOf(own) + 2 * row * ownPart + column;
    multiply(entry, ownPart, first, otherPart);
    takeProduct(entry + DOUBLE, ownPart, below, otherPart);
    multiply(entry + DOUBLE, ownPart, below + DOUBLE, otherPart);
  }
}

/** Factors in place the matrix at this address, which has an even number of rows. */
export function factor(address: usize, size: i32): void {
  matrix = address;
  const pairs = size / 2;
  for (let first = 0; first < pairs; first += PANEL) {
    const end = min(pairs, first + PANEL);
    for (let other = 0; other < end; other++) {
      for (let own = max(first, other); own < end; own++) finishBlock(own, other);
    }
  }
}
