// The goal of getting the most power into a load.
import { complex } from '../math/complex.ts';
import { most } from '../math/numbers.ts';
import { figuresOf, NO_NETWORK } from './figures.ts';
import { presenting, type Goal } from './goal.ts';
import { frequenciesOf, loadAt, type Spec } from './spec.ts';

/** In dB: a load that loses less than this bare still leaves tuning a scale to work on. */
const LEAST_LIMIT_DB = 0.01;

/** The root of the power that is lost over the power that arrives: for a lossless network, about |Γ|. */
const lostShare = (lossDb: number): number => Math.sqrt(Math.max(0, 10 ** (lossDb / 10) - 1));

/**
 * For each band, a transducer loss under the bare load's worst in any band. No loss is known to be in reach, so the goal
 * is optional, and tuning drives the worst band as far under it as it will go.
 */
export function powerGoals(spec: Spec): Goal[] {
  const { z0, sense } = spec;
  const all = frequenciesOf(spec);
  const bare = most(all.flat().map((hz) => figuresOf(NO_NETWORK, loadAt(spec, hz), z0, sense).transducerLossDb));
  const limit = Math.max(LEAST_LIMIT_DB, Number(bare.toFixed(2)));
  return all.map((frequencies, band) => ({
    measure: 'transducer-loss',
    plane: 'port',
    band,
    limit,
    optional: true,
    frequencies,
    at(hz) {
      const load = loadAt(spec, hz);
      return (response) => {
        const value = figuresOf(presenting(response), load, z0, sense).transducerLossDb;
        return { value, error: complex(lostShare(value) / lostShare(limit)) };
      };
    },
  }));
}
