// Minimises a sum of prices, each on the largest of its own group of complex residuals.
import { LevenbergMarquardt, type Residuals } from './levenberg-marquardt.ts';

export interface PricedGroup {
  /** The indices of its residuals. */
  members: number[];
  /** Of the largest residual's size. It never falls as that grows. */
  price: (size: number) => number;
}

/** Of the group's members in `values`, each a real and an imaginary part. */
function largestOf({ members }: PricedGroup, values: Float64Array): number {
  let square = 0;
  for (const n of members) square = Math.max(square, values[2 * n] ** 2 + values[2 * n + 1] ** 2);
  return Math.sqrt(square);
}

/** Σ (|e| / largest)^p. */
function sumOfPowers({ members }: PricedGroup, values: Float64Array, largest: number, power: number): number {
  let total = 0;
  for (const n of members) total += ((values[2 * n] ** 2 + values[2 * n + 1] ** 2) / largest ** 2) ** (power / 2);
  return total;
}

/**
 * The p-norm stands in for the largest, which has no slope where two are equal. It overstates that by up to the pth root
 * of their number, and half of that is taken off. With a `power` of Infinity it is the largest itself.
 */
function softLargest(group: PricedGroup, values: Float64Array, power: number): number {
  const largest = largestOf(group, values);
  if (!largest || power === Infinity) return largest;
  return largest * (sumOfPowers(group, values, largest, power) / Math.sqrt(group.members.length)) ** (1 / power);
}

export function pricedCost(groups: readonly PricedGroup[], values: Float64Array, power = Infinity): number {
  let total = 0;
  for (const group of groups) total += group.price(softLargest(group, values, power));
  return Number.isNaN(total) ? Infinity : total;
}

/** In nepers: the step by which a price's slope and curvature are found. */
const PRICE_STEP = 1e-3;
/** A residual with less than this share of its group's norm is left out of the system. */
const NEGLIGIBLE_SHARE = 1e-9;

export class PricedMinimax extends LevenbergMarquardt {
  /** Stability is far stiffer than any match, and would hold back the variables that it does not depend on. */
  protected override readonly evenShare = 0.3;
  private readonly groups: readonly PricedGroup[];
  private readonly power: number;

  constructor(problem: Residuals, groups: readonly PricedGroup[], power: number) {
    super(problem);
    this.groups = groups;
    this.power = power;
  }

  /** Improves `x` in place, and returns the cost reached. */
  run(x: Float64Array, iterations: number, tolerance: number): number {
    return this.descend(x, x.length ? iterations : 0, tolerance);
  }

  protected cost(): number {
    return pricedCost(this.groups, this.values, this.power);
  }

  protected accept(): boolean {
    return true;
  }

  protected linearise(): number {
    return this.groups.reduce((total, group) => total + this.include(group), 0);
  }

  /**
   * With shares w = |e|^p / Σ|e|^p, and r and a the slopes of ln|e| and arg e, the norm N has ∇ln N = g = Σ w r, and
   * ∇²N / N = Σ w ((p − 1) r rᵀ + a aᵀ) − (p − 1) g gᵀ. The price's own curvature along g is taken as at least that of
   * N², so that a step aims at no less than a residual of zero. Gives the price's slope for a neper.
   */
  private include(group: PricedGroup): number {
    const { values, slopes, curvature, descent, power } = this;
    const size = softLargest(group, values, power);
    if (!size) return 0;
    const [below, at, above] = [-1, 0, 1].map((way) => group.price(size * Math.exp(way * PRICE_STEP)));
    const slope = (above - below) / (2 * PRICE_STEP);
    if (!(slope > 0)) return 0;
    const bend = Math.max(slope, (above - 2 * at + below) / PRICE_STEP ** 2 - slope);

    const count = this.problem.variables;
    const [radial, around, gradient] = [0, 1, 2].map(() => new Float64Array(count));
    const largest = largestOf(group, values);
    const total = sumOfPowers(group, values, largest, power);
    for (const n of group.members) {
      const re = values[2 * n];
      const im = values[2 * n + 1];
      const square = re * re + im * im;
      const share = (square / largest ** 2) ** (power / 2) / total;
      if (share < NEGLIGIBLE_SHARE) continue;
      for (let j = 0; j < count; j++) {
        const ofRe = slopes[2 * n * count + j];
        const ofIm = slopes[(2 * n + 1) * count + j];
        radial[j] = (re * ofRe + im * ofIm) / square;
        around[j] = (re * ofIm - im * ofRe) / square;
        gradient[j] += share * radial[j];
        const along = slope * share * (power - 1) * radial[j];
        const across = slope * share * around[j];
        for (let k = 0; k <= j; k++) curvature[j * count + k] += along * radial[k] + across * around[k];
      }
    }
    const alongGradient = bend - slope * (power - 1);
    for (let j = 0; j < count; j++) {
      descent[j] -= slope * gradient[j];
      for (let k = 0; k <= j; k++) curvature[j * count + k] += alongGradient * gradient[j] * gradient[k];
    }
    return slope;
  }
}
