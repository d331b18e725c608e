// A transistor's steady state under one tone, by Newton's method on the equations of harmonic balance.
import { complex, scale, ZERO } from '../math/complex.ts';
import { Factors } from '../math/linear.ts';
import { BalanceEquations } from './balance-equations.ts';
import { atLead, embeddingAt, wattsInto, type Embedding, type Port, type Terminations } from './embedding.ts';
import type { Parameters } from './model.ts';
import type { Quiescent } from './quiescent.ts';

/** Enough for 0.02 dB where the drain's capacitance shorts the higher ones. `power-sweep.ts` checks that. */
export const USUAL_HARMONICS = 8;

export interface SteadyState {
  /** At the fundamental: available from the source, taken by the gate's lead, and delivered to the load. */
  availableWatts: number;
  inputWatts: number;
  outputWatts: number;
  /** From the supplies. */
  drainAmps: number;
  gateAmps: number;
  /** In the channel. */
  dissipatedWatts: number;
  /** At the leads, at the fundamental. */
  gate: Port;
  drain: Port;
}

/** Of the gate's fundamental voltage, for the errors' norm. That is about 10⁻⁴ dB. */
const TOLERANCE = 1e-5;
/** In volts, with no drive. */
const LEAST_TOLERANCE = 1e-9;
/** An error of a kelvin counts as so many volts, which move the current about as much. */
const VOLTS_A_KELVIN = 0.01;
const MOST_ITERATIONS = 30;
/** Factors are kept, even from the last solve, for as long as a step with them leaves no more than this share of the error. */
const STALE_FACTORS = 0.2;
const SHORTEST_STEP = 1 / 64;
/** A drive that does not converge is approached through one half-way to it, so many times over at most. */
const MOST_HALVINGS = 8;

/** Each solve starts from those before it, so a sweep should move in small steps. */
export class HarmonicBalance {
  readonly equations: BalanceEquations;
  private readonly p: Parameters;
  private readonly factors: Factors;
  private readonly open: Float64Array;
  private readonly errors: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: Float64Array;
  private readonly x: Float64Array;
  /** The last two solutions, the newer first, each with the source's peak voltage. */
  private solved: { volts: number; x: Float64Array }[] = [];
  private readonly atRest: { volts: number; x: Float64Array };
  private hasFactors = false;
  private fundamental!: Embedding;
  private sourceOhms = 0;

  constructor(p: Parameters, quiescent: Quiescent, terminations: Terminations, harmonics = USUAL_HARMONICS) {
    this.p = p;
    this.equations = new BalanceEquations(p, harmonics);
    const { size, span } = this.equations;
    this.factors = new Factors(size);
    this.open = new Float64Array(size);
    this.errors = new Float64Array(size);
    this.step = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.x = new Float64Array(size);
    const { gateVolts, drainVolts, drainAmps } = quiescent;
    this.open[0] = gateVolts;
    this.open[span] = drainVolts;
    const x = new Float64Array(size);
    x[0] = gateVolts - p.rs * drainAmps;
    x[span] = drainVolts - (p.rs + p.rd) * drainAmps;
    x[2 * span] = p.kelvinPerWatt * x[span] * drainAmps;
    this.atRest = { volts: 0, x };
    this.terminate(terminations);
  }

  /** The next solve starts from rest. */
  terminate(terminations: Terminations): void {
    const length = this.equations.harmonics + 1;
    const embeddings = Array.from({ length }, (_, harmonic) => embeddingAt(this.p, terminations, harmonic));
    this.equations.embed(terminations.hz, embeddings);
    this.fundamental = embeddings[1];
    this.sourceOhms = terminations.source(1).re;
    this.solved = [this.atRest];
    this.hasFactors = false;
  }

  /** Nothing, if it does not converge. */
  solve(availableWatts: number): SteadyState | undefined {
    const volts = Math.sqrt(8 * this.sourceOhms * availableWatts);
    if (!this.reach(volts, 0)) {
      if (this.solved[0] === this.atRest) return undefined;
      this.solved = [this.atRest];
      if (!this.reach(volts, 0)) return undefined;
    }
    const { equations, fundamental } = this;
    const gate = atLead(fundamental.gate, equations.currentAt(0, 1), complex(volts));
    const drain = atLead(fundamental.drain, equations.currentAt(1, 1), ZERO);
    return {
      availableWatts,
      inputWatts: wattsInto(gate),
      outputWatts: -wattsInto(drain),
      drainAmps: equations.currentAt(1, 0).re,
      gateAmps: equations.currentAt(0, 0).re,
      dissipatedWatts: equations.dissipatedWatts,
      gate,
      drain,
    };
  }

  private reach(volts: number, halvings: number): boolean {
    const [{ volts: from }] = this.solved;
    if (this.converge(volts)) return true;
    if (halvings === MOST_HALVINGS || from === volts) return false;
    return this.reach((from + volts) / 2, halvings + 1) && this.reach(volts, halvings + 1);
  }

  /** Along the line through the last two solutions, as far as it can be trusted. */
  private predict(volts: number): void {
    const [newer, older = newer] = this.solved;
    const share = newer.volts === older.volts ? 0 : (volts - newer.volts) / (newer.volts - older.volts);
    const trusted = older === this.atRest || Math.abs(share) < 2 ? share : 0;
    for (let n = 0; n < this.x.length; n++) this.x[n] = newer.x[n] + trusted * (newer.x[n] - older.x[n]);
  }

  private errorAt(x: Float64Array): number {
    const { errors } = this;
    this.equations.evaluate(x, this.open, errors);
    let total = (VOLTS_A_KELVIN * errors[errors.length - 1]) ** 2;
    for (let n = 0; n < errors.length - 1; n++) total += errors[n] * errors[n];
    return Math.sqrt(total);
  }

  /** The error after this share of the step. */
  private errorAfter(share: number): number {
    const { x, step, trial } = this;
    for (let n = 0; n < x.length; n++) trial[n] = x[n] - share * step[n];
    return this.errorAt(trial);
  }

  private converge(volts: number): boolean {
    const { x, step, errors, factors, equations } = this;
    const drive = scale(this.fundamental.gate.transfer, volts);
    this.open[2] = drive.re;
    this.open[3] = drive.im;
    this.predict(volts);
    let error = this.errorAt(x);
    for (let n = 0; !(error < TOLERANCE * Math.hypot(x[2], x[3]) + LEAST_TOLERANCE); n++) {
      if (n === MOST_ITERATIONS) return false;
      const isFresh = !this.hasFactors;
      if (isFresh) {
        equations.differentiate(x, factors.matrix);
        if (!factors.factor()) return false;
      }
      step.set(errors);
      factors.solve(step);
      let share = 1;
      let next = this.errorAfter(share);
      while (isFresh && !(next < error) && share > SHORTEST_STEP) next = this.errorAfter((share /= 2));
      this.hasFactors = next < STALE_FACTORS * error;
      if (next < error) {
        x.set(this.trial);
        error = next;
      } else if (isFresh) return false;
      else this.errorAt(x);
    }
    this.solved = [{ volts, x: x.slice() }, this.solved[0]];
    return true;
  }
}
