import { LevenbergMarquardt, type Residuals } from './levenberg-marquardt.ts';

const EXACT = 1e-7;

/** Minimises the p-norm of complex residuals. A high power approaches the minimax solution. One serves thousands of starts. */
export class Minimiser extends LevenbergMarquardt {
  /** The largest residual at the end of the last run. */
  peak = Infinity;
  private trialPeak = Infinity;
  private power = 2;
  private readonly radial: Float64Array;
  private readonly around: Float64Array;

  constructor(problem: Residuals) {
    super(problem);
    this.radial = new Float64Array(problem.variables);
    this.around = new Float64Array(problem.variables);
  }

  /** Improves `x` in place until a step gains less than the share `tolerance`. Returns the norm reached. */
  run(x: Float64Array, power: number, iterations: number, tolerance: number): number {
    this.power = power;
    return this.descend(x, iterations, tolerance);
  }

  protected cost(): number {
    const { values, power } = this;
    let largest = 0;
    let total = 0;
    for (let at = 0; at < values.length; at += 2) {
      const square = values[at] * values[at] + values[at + 1] * values[at + 1];
      largest = Math.max(largest, square);
      total += square;
    }
    this.trialPeak = total < Infinity ? Math.sqrt(largest) : Infinity;
    if (!(total < Infinity)) return Infinity;
    if (power === 2 || largest === 0) return Math.sqrt(total);
    total = 0;
    for (let at = 0; at < values.length; at += 2) {
      total += ((values[at] * values[at] + values[at + 1] * values[at + 1]) / largest) ** (power / 2);
    }
    return this.trialPeak * total ** (1 / power);
  }

  protected accept(cost: number): boolean {
    this.peak = this.trialPeak;
    return cost > EXACT;
  }

  /** The system is stiffer along each residual than around it. */
  protected linearise(cost: number): number {
    const { values, slopes, curvature, descent, radial, around, power } = this;
    const n = this.problem.variables;
    for (let at = 0; at < values.length; at += 2) {
      const size = Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1]);
      const weight = power === 2 ? 1 : (size / this.peak) ** (power - 2);
      if (size === 0 || weight < 1e-6) continue;
      const cos = values[at] / size;
      const sin = values[at + 1] / size;
      for (let j = 0; j < n; j++) {
        radial[j] = cos * slopes[at * n + j] + sin * slopes[at * n + n + j];
        around[j] = cos * slopes[at * n + n + j] - sin * slopes[at * n + j];
        descent[j] -= weight * size * radial[j];
        const along = weight * (power - 1) * radial[j];
        const across = weight * around[j];
        for (let k = 0; k <= j; k++) curvature[j * n + k] += along * radial[k] + across * around[k];
      }
    }
    return cost;
  }
}
