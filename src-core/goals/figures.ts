import { least, most } from '../math/numbers.ts';
import { abs, abs2, conj, mul, ONE, scale, sub, type Complex } from '../math/complex.ts';
import { characteristicDb, impedance, lossDb, reflection } from '../rf/reflection.ts';
import { inputReflection, type TwoPort } from '../rf/two-port.ts';
import { loadAt, matchPoints, nearestBand, REPORTED_POINTS, type MatchPoint, type Spec } from './spec.ts';
import type { Board } from '../circuit/circuit.ts';
import type { PartData } from '../circuit/parts.ts';
import { boardModel } from '../analysis/simulator.ts';

export interface Response {
  /** At the source, with the load attached. */
  returnLossDb: number;
  /** The share of the power entering the board that does not reach the load. */
  insertionLossDb: number;
  /** What the board shows the device, with the source attached. */
  presented: Complex;
}

export interface Performance {
  bands: (Response & { hz: number; load: Complex })[];
  worstByBand: number[];
  /** Over both bands. */
  worstDb: number;
  worstInsertionLossDb: number;
  /** Like a network's: it reaches the spec's goal when every goal is met. */
  meritDb: number;
}

/** Of the power that enters the board, the share that reaches a load of reflection `gamma`. */
function passedShare(s: TwoPort, gamma: Complex): number {
  const delivered = (abs2(s.s21) * (1 - abs2(gamma))) / abs2(sub(ONE, mul(s.s22, gamma)));
  return Math.min(1, delivered / Math.max(1e-12, 1 - abs2(inputReflection(s, gamma))));
}

export function respond(s: TwoPort, load: Complex, z0: number): Response {
  const gamma = reflection(load, z0);
  return {
    returnLossDb: lossDb(abs(inputReflection(s, gamma))),
    insertionLossDb: Math.abs(lossDb(Math.sqrt(passedShare(s, gamma)))),
    presented: impedance(s.s22, z0),
  };
}

/**
 * A point's weighted |Γ| / √(1 − |Γ|²), which meets the goal at `goalRatio`. For a load Γ is the reflection at the
 * source; for a target, the mismatch that the device sees.
 */
export function matchError(s: TwoPort, { load, weight, sense }: MatchPoint, z0: number): Complex {
  const gamma = reflection(load, z0);
  const absorbed = (each: Complex) => Math.max(1e-12, 1 - abs2(each));
  if (sense === 'target') return scale(sub(s.s22, conj(gamma)), weight / Math.sqrt(absorbed(gamma) * absorbed(s.s22)));
  const reflected = inputReflection(s, gamma);
  return scale(reflected, weight / Math.sqrt(absorbed(reflected)));
}

/** What tuning drives to zero: the error with the board's round-trip loss taken out, so that absorbing is no gain. */
export function tuningError(s: TwoPort, point: MatchPoint, z0: number): Complex {
  const error = matchError(s, point, z0);
  return point.sense === 'target'
    ? error
    : scale(error, 1 / Math.max(1e-6, passedShare(s, reflection(point.load, z0))));
}

export const meritOf = (responses: TwoPort[], points: MatchPoint[], spec: Spec): number =>
  characteristicDb(Math.min(1e6, most(points.map((point, n) => abs(matchError(responses[n], point, spec.z0))))));

export function evaluate(board: Board, spec: Spec, partData?: PartData): Performance {
  const points = matchPoints(spec, REPORTED_POINTS);
  const centres = spec.bands.map(({ hz }) => hz);
  const all = boardModel(board, [...points.map(({ hz }) => hz), ...centres], spec.z0, partData)();
  const inBands = points
    .slice(0, points.length - spec.harmonics.length)
    .map(({ load }, n) => respond(all[n], load, spec.z0));
  const worstByBand = [0, 1].map((band) =>
    least(inBands.filter((_, n) => nearestBand(spec, points[n].hz) === band).map(({ returnLossDb }) => returnLossDb)),
  );
  return {
    bands: centres.map((hz, band) => {
      const load = loadAt(spec, hz);
      return { hz, load, ...respond(all[points.length + band], load, spec.z0) };
    }),
    worstByBand,
    worstDb: least(worstByBand),
    worstInsertionLossDb: most(inBands.map(({ insertionLossDb }) => insertionLossDb)),
    meritDb: meritOf(all, points, spec),
  };
}
