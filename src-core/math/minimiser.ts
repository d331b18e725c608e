import { solvePositive } from './linear.ts';

/** Complex residuals of bounded real variables. */
export interface Residuals {
  readonly variables: number;
  readonly points: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Writes each point's real and imaginary part. */
  evaluate(x: Float64Array, values: Float64Array): void;
  /** At the `x` last evaluated: one row of `variables` slopes for each number that `evaluate` wrote. */
  differentiate(x: Float64Array, values: Float64Array, slopes: Float64Array): void;
}

const EXACT = 1e-7;

/**
 * Levenberg-Marquardt on the p-norm of complex residuals, within bounds. A high power approaches the minimax
 * solution. All work space is allocated once, so one minimiser serves thousands of starts.
 */
export class Minimiser {
  /** The largest residual at the end of the last run. */
  peak = Infinity;
  private trialPeak = Infinity;
  private readonly problem: Residuals;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  private readonly curvature: Float64Array;
  private readonly factor: Float64Array;
  private readonly descent: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: Float64Array;
  private readonly radial: Float64Array;
  private readonly around: Float64Array;

  constructor(problem: Residuals) {
    const { variables, points } = problem;
    this.problem = problem;
    this.values = new Float64Array(2 * points);
    this.slopes = new Float64Array(2 * points * variables);
    this.curvature = new Float64Array(variables * variables);
    this.factor = new Float64Array(variables * variables);
    this.descent = new Float64Array(variables);
    this.step = new Float64Array(variables);
    this.trial = new Float64Array(variables);
    this.radial = new Float64Array(variables);
    this.around = new Float64Array(variables);
  }

  /** Improves `x` in place until a step gains less than the share `tolerance`. Returns the norm reached. */
  run(x: Float64Array, power: number, iterations: number, tolerance: number): number {
    const { variables, lower, upper } = this.problem;
    const { trial, step } = this;
    for (let k = 0; k < variables; k++) x[k] = Math.min(upper[k], Math.max(lower[k], x[k]));
    let cost = this.norm(x, power);
    this.peak = this.trialPeak;
    let damping = 1e-2;
    let slowSteps = 0;
    for (let iteration = 0; iteration < iterations && cost > EXACT && cost < Infinity; iteration++) {
      this.problem.differentiate(x, this.values, this.slopes);
      const size = this.linearise(power);
      let reached = Infinity;
      for (; damping < 1e4; damping *= 5) {
        if (!this.solveStep(x, damping * size)) continue;
        for (let k = 0; k < variables; k++) trial[k] = Math.min(upper[k], Math.max(lower[k], x[k] + step[k]));
        reached = this.norm(trial, power);
        if (reached < cost) break;
      }
      if (!(reached < cost)) break;
      slowSteps = cost - reached < tolerance * cost ? slowSteps + 1 : 0;
      x.set(trial);
      cost = reached;
      this.peak = this.trialPeak;
      damping = Math.max(1e-11, damping / 6);
      if (slowSteps > 2) break;
    }
    return cost;
  }

  private norm(x: Float64Array, power: number): number {
    const { values } = this;
    this.problem.evaluate(x, values);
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

  /** Builds the Gauss-Newton system, stiffer along each residual than around it. Returns its mean diagonal. */
  private linearise(power: number): number {
    const { values, slopes, curvature, descent, radial, around } = this;
    const n = this.problem.variables;
    curvature.fill(0);
    descent.fill(0);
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
    let trace = 0;
    for (let j = 0; j < n; j++) trace += curvature[j * n + j];
    return trace / n + 1e-30;
  }

  /** Variables that press against a bound are held there. */
  private solveStep(x: Float64Array, damping: number): boolean {
    const { variables: n, lower, upper } = this.problem;
    const { factor, descent, step } = this;
    factor.set(this.curvature);
    for (let j = 0; j < n; j++) {
      const held = (x[j] <= lower[j] && descent[j] <= 0) || (x[j] >= upper[j] && descent[j] >= 0);
      factor[j * n + j] += held ? 1e30 * damping : damping;
      step[j] = held ? 0 : descent[j];
    }
    return solvePositive(factor, step, n);
  }
}
