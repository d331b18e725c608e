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

/** The damping, as a share of the curvature's mean diagonal: where it starts, its limits, and its changes after a step. */
const DAMPING = { first: 1e-2, least: 1e-11, most: 1e4, afterFailure: 5, afterSuccess: 6 };
/** A descent ends after this many slow steps in a row. */
const MOST_SLOW_STEPS = 3;

/** Levenberg-Marquardt within bounds, on some cost of the residuals. All work space is allocated once. */
export abstract class LevenbergMarquardt {
  protected readonly problem: Residuals;
  protected readonly values: Float64Array;
  protected readonly slopes: Float64Array;
  /** The Gauss-Newton system: the lower triangle of its matrix, and minus the gradient. */
  protected readonly curvature: Float64Array;
  protected readonly descent: Float64Array;
  /** The share of the damping that is the same for every variable, as Levenberg has it. The rest is Marquardt's, by each one's own curvature. */
  protected readonly evenShare: number = 1;
  private readonly factor: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: Float64Array;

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
  }

  /** Of the `values` just evaluated. */
  protected abstract cost(): number;
  /** Those values are now the best. Gives whether any more is to be gained. */
  protected abstract accept(cost: number): boolean;
  /** Fills the system from the values and their slopes. Gives what the cost would gain if every residual fell by a neper. */
  protected abstract linearise(cost: number): number;

  /** Improves `x` in place, until steps gain less than the residuals' falling by the share `tolerance` would. */
  protected descend(x: Float64Array, iterations: number, tolerance: number): number {
    const { problem, trial, step, values, curvature } = this;
    const { variables, lower, upper } = problem;
    for (let k = 0; k < variables; k++) x[k] = Math.min(upper[k], Math.max(lower[k], x[k]));
    problem.evaluate(x, values);
    let cost = this.cost();
    let isOpen = this.accept(cost) && cost < Infinity;
    let damping = DAMPING.first;
    let slowSteps = 0;
    for (let iteration = 0; iteration < iterations && isOpen && slowSteps < MOST_SLOW_STEPS; iteration++) {
      problem.differentiate(x, values, this.slopes);
      curvature.fill(0);
      this.descent.fill(0);
      const slowGain = tolerance * this.linearise(cost);
      let trace = 0;
      for (let j = 0; j < variables; j++) trace += curvature[j * variables + j];
      const meanDiagonal = trace / variables + 1e-30;
      let reached = Infinity;
      for (; damping < DAMPING.most; damping *= DAMPING.afterFailure) {
        if (!this.solveStep(x, damping, meanDiagonal)) continue;
        for (let k = 0; k < variables; k++) trial[k] = Math.min(upper[k], Math.max(lower[k], x[k] + step[k]));
        problem.evaluate(trial, values);
        reached = this.cost();
        if (reached < cost) break;
      }
      if (!(reached < cost)) break;
      slowSteps = cost - reached < slowGain ? slowSteps + 1 : 0;
      x.set(trial);
      cost = reached;
      isOpen = this.accept(cost);
      damping = Math.max(DAMPING.least, damping / DAMPING.afterSuccess);
    }
    return cost;
  }

  /** Variables that press against a bound are held there. */
  private solveStep(x: Float64Array, damping: number, meanDiagonal: number): boolean {
    const { variables: n, lower, upper } = this.problem;
    const { factor, descent, step } = this;
    factor.set(this.curvature);
    for (let j = 0; j < n; j++) {
      const held = (x[j] <= lower[j] && descent[j] <= 0) || (x[j] >= upper[j] && descent[j] >= 0);
      const scale = this.evenShare * meanDiagonal + (1 - this.evenShare) * factor[j * n + j];
      factor[j * n + j] += (held ? 1e30 : 1) * damping * scale;
      step[j] = held ? 0 : descent[j];
    }
    return solvePositive(factor, step, n);
  }
}
