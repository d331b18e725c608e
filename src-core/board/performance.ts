import { least, most } from '../numbers.ts';
import { abs, abs2, conj, mul, ONE, scale, sub, div, type Complex } from '../rf/complex.ts';
import { characteristicDb, impedance, lossDb, reflection } from '../rf/reflection.ts';
import { inputReflection, type TwoPort } from '../rf/two-port.ts';
import { loadAt, matchPoints, REPORTED_POINTS, type MatchPoint, type Spec } from '../synthesis/spec.ts';
import type { Board } from './board.ts';
import type { PartData } from './parts.ts';
import { boardModel } from './simulator.ts';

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
  /** Over both bands. */
  worstDb: number;
  worstInsertionLossDb: number;
  /** Like a network's: it reaches the spec's goal when every goal is met. */
  meritDb: number;
}

export function respond(s: TwoPort, load: Complex, z0: number): Response {
  const gamma = reflection(load, z0);
  const reflected = abs(inputReflection(s, gamma));
  const delivered = (abs2(s.s21) * (1 - abs2(gamma))) / abs2(sub(ONE, mul(s.s22, gamma)));
  return {
    returnLossDb: lossDb(reflected),
    insertionLossDb: Math.max(0, lossDb(Math.sqrt(delivered / Math.max(1e-12, 1 - reflected ** 2)))),
    presented: impedance(s.s22, z0),
  };
}

/**
 * What tuning drives to zero. For a load it is reflection over transmission, in which loss is no gain: absorbing
 * a reflection absorbs the signal too. For a target it is the same ratio for the mismatch that the device sees.
 */
export function matchError(s: TwoPort, { load, weight, sense }: MatchPoint, z0: number): Complex {
  const gamma = reflection(load, z0);
  const factor = weight / Math.sqrt(1 - abs2(gamma));
  if (sense === 'target') return scale(sub(s.s22, conj(gamma)), factor / Math.sqrt(Math.max(1e-12, 1 - abs2(s.s22))));
  return scale(div(mul(inputReflection(s, gamma), sub(ONE, mul(s.s22, gamma))), s.s21), factor);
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
  return {
    bands: centres.map((hz, band) => {
      const load = loadAt(spec, hz);
      return { hz, load, ...respond(all[points.length + band], load, spec.z0) };
    }),
    worstDb: least(inBands.map(({ returnLossDb }) => returnLossDb)),
    worstInsertionLossDb: most(inBands.map(({ insertionLossDb }) => insertionLossDb)),
    meritDb: meritOf(all, points, spec),
  };
}
