// What the transistor and its stabilising parts are tuned for, before there are any matching networks round them.
import { figureGoal, GAIN, NOISE_FIGURE } from '../goals/amplifier-goals.ts';
import { isStability, type Goal, type Measure } from '../goals/goal.ts';
import { abs, abs2, add, complex, conj, div, mul, ONE, scale, sub } from '../math/complex.ts';
import { parametersOf, type Correlation } from '../rf/noise.ts';
import { impedance, magnitudeOfLoss, reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { conjugateLoad, maxGainDb, mu } from '../rf/stability.ts';
import { flipped, type TwoPort } from '../rf/two-port.ts';
import type { AmplifierJob } from './job.ts';
import { gainCost, noiseCost } from './prices.ts';

/**
 * For each unit of the VSWR that the matching networks are left to take out. A high one is lossy to match, and narrow.
 * The first price suits single frequencies, and the second trades gain for a match that survives.
 */
export const VSWR_PRICES = { sharp: 0.02, damped: 0.2 };
/** Where there is no conjugate match, or next to none. */
const HIGHEST_REFLECTION = 0.985;

const VSWR: Measure = { name: 'vswr', label: 'VSWR', unit: '', decimals: 1, upper: true };

/** Over the knee a VSWR counts by its logarithm, so that tuning has a slope to follow even where there is next to no match. */
const VSWR_SCALE = { knee: 130, highest: 4000 };

function vswrOf(s: TwoPort): number {
  const { knee, highest } = VSWR_SCALE;
  const size = mu(s) > 1 ? abs(conjugateLoad(s)) : 1;
  const vswr = size < 1 ? Math.min(highest, (1 + size) / (1 - size)) : highest;
  return vswr < knee ? vswr : knee * (1 + Math.log(vswr / knee));
}

/** Of the input's goal: the rest is left for the band's edges and the tolerances. */
const SHARE_OF_MISMATCH = 0.8;

/** Over the sources whose reflection against the conjugate match is no more than `allowed`. */
function leastNoiseDb(s: TwoPort, correlation: Correlation, allowed: number, z0: number): number {
  const { minimumDb, optimum, ohms } = parametersOf(correlation);
  const conjugate = mu(s) > 1 ? conjugateLoad(flipped(s)) : conj(s.s11);
  const inside = scale(conjugate, Math.min(1, HIGHEST_REFLECTION / abs(conjugate)));
  const matched = reflection(impedance(inside, z0), REFERENCE_OHMS);
  const offset = div(sub(optimum, matched), sub(ONE, mul(conj(matched), optimum)));
  const reached = scale(offset, Math.min(1, allowed / abs(offset)));
  const source = div(add(reached, matched), add(ONE, mul(conj(matched), reached)));
  const excess =
    (4 * ohms * abs2(sub(source, optimum))) / (REFERENCE_OHMS * (1 - abs2(source)) * abs2(add(ONE, optimum)));
  return 10 * Math.log10(10 ** (minimumDb / 10) + excess);
}

/** In decibels: what the networks are likely to lose, and a band's edge, of a gain that is stated. */
const NETWORK_LOSS_DB = 1;

/** Stability, and at each band's centre the most gain or the least noise that any networks could then give. */
export function coreGoals(job: AmplifierJob, vswrPrice: number): Goal[] {
  const isForNoise = job.parts.objective === 'noise';
  const allowed = SHARE_OF_MISMATCH * magnitudeOfLoss(job.goalsDb.input);
  const statedDb = job.goals.find(({ measure, origin }) => measure === GAIN && origin === 'stated')?.limit;
  const ofGain = statedDb === undefined ? {} : ({ origin: 'stated', limit: statedDb + NETWORK_LOSS_DB } as const);
  const objective = { plane: 'device', origin: 'objective', limit: 0 } as const;
  const inBands = job.bands.flatMap(({ hz }, band): Goal[] => {
    const place = { band, frequencies: [hz] };
    const gain = figureGoal(
      { ...objective, ...ofGain, measure: GAIN, at: () => (response) => ({ value: maxGainDb(response.s) }) },
      { ...place, costOf: gainCost(job, band) },
    );
    const noise = figureGoal(
      {
        ...objective,
        measure: NOISE_FIGURE,
        at: () => (response) => {
          const correlation = response.amplifier?.noise();
          return { value: correlation ? leastNoiseDb(response.s, correlation, allowed, job.data.z0) : 0 };
        },
      },
      { ...place, costOf: noiseCost(job) },
    );
    const vswr: Goal = {
      ...objective,
      ...place,
      measure: VSWR,
      at: () => (response) => {
        const value = (isForNoise ? 0 : vswrOf(flipped(response.s))) + (job.target ? 0 : vswrOf(response.s));
        return { value, error: complex(value) };
      },
      worth: { costOf: (value) => (vswrPrice / job.bands.length) * value, isPerBand: true },
    };
    return [gain, vswr, ...(isForNoise ? [noise] : [])];
  });
  return [...inBands, ...job.goals.filter(isStability)];
}
