// What load-pull contours predict for the impedance that a network presents, and the goals on that.
import type { Sweep } from '../loadpull/sweeps.ts';
import { complex, type Complex } from '../math/complex.ts';
import { impedance, powerLossDb, reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { outwardShare } from './figures.ts';
import { presenting, type Goal } from './goal.ts';

/** In dBm and per cent. Each is absent outside the measured area. */
export interface Output {
  power?: number;
  efficiency?: number;
}

export interface Prediction {
  /** What the network presents, at 50 Ω. */
  gamma: Complex;
  /** As the contours give it. */
  atDevice: Output;
  /** After the network's dissipation. A source-pull's network comes before the device, so it costs gain instead. */
  delivered: Output;
}

/** Takes the device as it was measured, at the sweep's own frequency. */
export function predictPull(network: TwoPort, z0: number, { surfaces, side }: Sweep): Prediction {
  const gamma = reflection(impedance(network.s22, z0), REFERENCE_OHMS);
  const [power, efficiency] = [surfaces.power?.at(gamma), surfaces.efficiency?.at(gamma)];
  const share = side === 'load' ? outwardShare(network) : 1;
  const delivered = {
    power: power === undefined ? power : power - powerLossDb(share),
    efficiency: efficiency === undefined ? efficiency : efficiency * share,
  };
  return { gamma, atDevice: { power, efficiency }, delivered };
}

/** Contours are shallow, so a shortfall is magnified to weigh like a reflection: 1 dB makes the error 2.5. */
const ERROR_DB_PER_DB = 8;
/** The error outside the measured area: more than anywhere worth being within it. */
const UNMEASURED_ERROR = 100;

/** The least power and efficiency to deliver across the band of `guide`, a match to the middle of their region. */
export function regionGoals(guide: Goal, sweep: Sweep, least: Output, z0: number): Goal[] {
  return (['power', 'efficiency'] as const).flatMap((measure): Goal[] => {
    const limit = least[measure];
    if (limit === undefined) return [];
    const shortfallDb = (value: number) =>
      measure === 'power' ? limit - value : 10 * Math.log10(limit / Math.max(value, 1e-6));
    const at: Goal['at'] = () => (response) => {
      const value = predictPull(presenting(response), z0, sweep).delivered[measure];
      const error = value === undefined ? Infinity : 10 ** ((ERROR_DB_PER_DB * shortfallDb(value)) / 20);
      return { value, error: complex(Math.min(error, UNMEASURED_ERROR)) };
    };
    const plane = sweep.side === 'load' ? 'port' : 'device';
    return [{ measure, plane, band: guide.band, limit, frequencies: guide.frequencies, at, guide }];
  });
}
