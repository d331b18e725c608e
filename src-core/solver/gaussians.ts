// The mean of a static kernel over two rectangles. Each kernel is a sum of Gaussians, exp(−t²ρ²), and a Gaussian's
// integral is a product of one along x and one along y. So near, far and overlapping pairs are all alike, and exact.
import { EPSILON0, MU0 } from '../math/numbers.ts';
import { erf } from '../math/special.ts';
import { AXES, lengthOf, overlapOf, type Box, type Span } from './copper.ts';

/** The values of t, in reciprocal substrate heights, evenly by ratio. The trapezoid rule in log t errs by 1e-4 at this step. */
const RATES = { least: 0.005, logStep: 0.5, count: 24 };
const ROOT_PI = Math.sqrt(Math.PI);

const ratesFor = (height: number): number[] =>
  Array.from({ length: RATES.count }, (_, k) => (RATES.least / height) * Math.exp(k * RATES.logStep));

/** The weights of 1/ρ, times `images` of t. The last also stands for all the sharper Gaussians. */
function inverseDistance(height: number, images: (t: number) => number): Float64Array {
  return Float64Array.from(ratesFor(height), (t, k) => {
    const tail = k === RATES.count - 1 ? 1 / (1 - Math.exp(-RATES.logStep)) : 1;
    return (2 / ROOT_PI) * t * RATES.logStep * tail * images(t);
  });
}

/** The vector potential of a current and its image in the ground. */
export const inductiveKernel = (height: number): Float64Array =>
  inverseDistance(height, (t) => (MU0 / (4 * Math.PI)) * -Math.expm1(-((2 * height * t) ** 2)));

/** The potential of a charge on a grounded slab, with its train of images. */
export function capacitiveKernel(height: number, er: number): Float64Array {
  const contrast = (er - 1) / (er + 1);
  return inverseDistance(height, (t) => {
    let total = 1;
    for (let n = 1, image = -(1 + contrast); Math.abs(image) > 1e-14; n++, image *= -contrast) {
      total += image * Math.exp(-((2 * n * height * t) ** 2));
    }
    return total / (2 * Math.PI * EPSILON0 * (1 + er));
  });
}

/**
 * Times the surface resistance, what a current dissipates. In the spectral domain the ground carries exp(−λh) of it, and
 * the strip's two faces (1 ± exp(−2λh))/2, which makes 1/2 + exp(−2λh) + exp(−4λh)/2.
 */
export function resistiveKernel(height: number): Float64Array {
  return Float64Array.from(ratesFor(height), (t, k) => {
    const spread = (depth: number) =>
      (2 * depth * t ** 3 * RATES.logStep * Math.exp(-((depth * t) ** 2))) / ROOT_PI ** 3;
    const local = k === RATES.count - 1 ? t ** 2 / Math.PI : 0;
    return local / 2 + spread(2 * height) + spread(4 * height) / 2;
  });
}

/** Beyond this many of its widths a Gaussian is nothing. */
const REACH = 5.5;

/** For one axis: the mean of each Gaussian between one span and any other. */
class SpanMeans {
  /** Of the distinct spans, for each box. */
  readonly indices: number[];
  /** For each distinct span, its means with the chosen one, and how many of them are not zero. */
  readonly means: Float64Array;
  readonly counts: Uint8Array;
  private readonly spans: Span[];
  private readonly ends: number[][];
  private readonly places: number[];
  private readonly rates: number[];
  /** From each place to every place, made when first needed. */
  private readonly tables: (Float64Array | undefined)[] = [];
  private chosen = -1;

  constructor(all: Span[], rates: number[]) {
    const keys = new Map<string, number>();
    this.spans = [];
    this.indices = all.map((span) => {
      if (!keys.has(span.join())) keys.set(span.join(), this.spans.push(span) - 1);
      return keys.get(span.join()) ?? 0;
    });
    this.places = [...new Set(this.spans.flat())];
    this.ends = this.spans.map((span) => span.map((end) => this.places.indexOf(end)));
    this.rates = rates;
    this.means = new Float64Array(this.spans.length * RATES.count);
    this.counts = new Uint8Array(this.spans.length);
  }

  /** A Gaussian's second antiderivative, less the part of it that grows with distance, which the overlap accounts for. */
  private table(from: number): Float64Array {
    const known = this.tables[from];
    if (known) return known;
    const table = new Float64Array(this.places.length * RATES.count);
    this.places.forEach((place, to) => {
      const distance = Math.abs(place - this.places[from]);
      const mirrored = this.tables[to];
      for (let k = 0; k < RATES.count && this.rates[k] * distance < REACH; k++) {
        const t = this.rates[k];
        const x = this.rates[k] * distance;
        table[to * RATES.count + k] = mirrored
          ? mirrored[from * RATES.count + k]
          : (Math.exp(-x * x) - ROOT_PI * x * (1 - erf(x))) / (2 * t * t);
      }
    });
    return (this.tables[from] = table);
  }

  choose(box: number): void {
    if (this.chosen === this.indices[box]) return;
    this.chosen = this.indices[box];
    const { means, counts, rates } = this;
    const own = this.spans[this.chosen];
    const [low, high] = this.ends[this.chosen].map((end) => this.table(end));
    this.spans.forEach((span, n) => {
      const from = this.ends[n][0] * RATES.count;
      const to = this.ends[n][1] * RATES.count;
      const overlap = overlapOf(own, span);
      const perArea = 1 / (lengthOf(own) * lengthOf(span));
      const shared = ROOT_PI * Math.max(0, overlap);
      let k = 0;
      for (; k < RATES.count && -overlap * rates[k] < REACH; k++) {
        const corners = high[from + k] + low[to + k] - high[to + k] - low[from + k];
        means[n * RATES.count + k] = (corners + shared / rates[k]) * perArea;
      }
      counts[n] = k;
    });
  }
}

/** For each of two kernels, writes its mean over every pair of boxes as a square matrix. */
export function meansOver(
  boxes: Box[],
  height: number,
  [first, second]: Float64Array[],
  [firsts, seconds]: Float32Array[],
): void {
  const [x, y] = AXES.map(
    (axis) =>
      new SpanMeans(
        boxes.map((box) => box[axis]),
        ratesFor(height),
      ),
  );
  const size = boxes.length;
  for (let i = 0; i < size; i++) {
    x.choose(i);
    y.choose(i);
    for (let j = 0; j <= i; j++) {
      const inX = x.indices[j];
      const inY = y.indices[j];
      const count = Math.min(x.counts[inX], y.counts[inY]);
      let ofFirst = 0;
      let ofSecond = 0;
      for (let k = 0; k < count; k++) {
        const mean = x.means[inX * RATES.count + k] * y.means[inY * RATES.count + k];
        ofFirst += first[k] * mean;
        ofSecond += second[k] * mean;
      }
      firsts[i * size + j] = firsts[j * size + i] = ofFirst;
      seconds[i * size + j] = seconds[j * size + i] = ofSecond;
    }
  }
}
