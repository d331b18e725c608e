// The goals on reflections: at a port, against a target, and at a harmonic.
import { abs, scale, sub, type Complex } from '../math/complex.ts';
import { lossDb, magnitudeOfLoss, mismatchRatio, reflection } from '../rf/reflection.ts';
import { deviceReflection, MATCH_REFLECTION, netReflection } from './figures.ts';
import { presenting, type Goal, type Reading } from './goal.ts';
import type { HarmonicLimit } from './harmonics.ts';
import { frequenciesOf, loadAt, type Spec } from './spec.ts';

/** Reads reflections as return losses, with the error that is 1 at `allowed`. */
function returnLossReader(allowed: number): (gamma: Complex) => Required<Pick<Reading, 'value' | 'error'>> {
  const atLimit = mismatchRatio(allowed);
  return (gamma) => {
    const size = abs(gamma);
    return { value: lossDb(size), error: size ? scale(gamma, mismatchRatio(size) / size / atLimit) : gamma };
  };
}

/** For each band, the return loss to reach: the spec's, or the one that keeps within the band's region. */
export function matchGoals(spec: Spec, optional = false): Goal[] {
  const { sense, z0 } = spec;
  return frequenciesOf(spec).map((frequencies, band): Goal => {
    const { allowed } = spec.bands[band];
    const read = returnLossReader(allowed ?? magnitudeOfLoss(spec.goalDb));
    return {
      ...(sense === 'load'
        ? { measure: 'net-return-loss', plane: 'port' }
        : { measure: 'target-return-loss', plane: 'device' }),
      band,
      limit: allowed === undefined ? spec.goalDb : lossDb(allowed),
      optional,
      frequencies,
      at(hz) {
        const gamma = reflection(loadAt(spec, hz), z0);
        return (response) => read(MATCH_REFLECTION[sense](presenting(response), gamma));
      },
    };
  });
}

/** For each band, the return loss at one of an amplifier's connectors. */
export function connectorGoals(
  plane: 'input' | 'output',
  bandsFrequencies: number[][],
  limit: number,
  optional: boolean,
): Goal[] {
  const read = returnLossReader(magnitudeOfLoss(limit));
  return bandsFrequencies.map((frequencies, band) => ({
    measure: 'net-return-loss',
    plane,
    band,
    limit,
    optional,
    frequencies,
    at:
      () =>
      ({ amplifier }) =>
        amplifier ? read(netReflection(amplifier.stages[plane].s, amplifier.stages[plane].gamma)) : {},
  }));
}

export function harmonicGoal({ name, band, hz, centre, radius, load, allowed }: HarmonicLimit, z0: number): Goal {
  const [read, gamma] = [returnLossReader(allowed), reflection(load, z0)];
  return {
    measure: 'harmonic-offset',
    plane: 'device',
    band,
    name,
    limit: radius,
    frequencies: [hz],
    at: () => (response) => {
      const network = presenting(response);
      return { value: abs(sub(network.s22, centre)), error: read(deviceReflection(network, gamma)).error };
    },
  };
}

/** All that a spec asks, as reflections. */
export const specGoals = (spec: Spec, optional = false): Goal[] => [
  ...matchGoals(spec, optional),
  ...spec.harmonics.map((limit) => harmonicGoal(limit, spec.z0)),
];
