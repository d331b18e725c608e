// What the transistor and its stabilising parts are tuned for, before there are any matching networks round them.
import { figureGoal, GAIN, NOISE_FIGURE } from '../goals/amplifier-goals.ts';
import { isStability, type Goal, type Measure } from '../goals/goal.ts';
import { abs, complex } from '../math/complex.ts';
import { parametersOf } from '../rf/noise.ts';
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

function vswrOf(s: TwoPort): number {
  const size = mu(s) > 1 ? Math.min(HIGHEST_REFLECTION, abs(conjugateLoad(s))) : HIGHEST_REFLECTION;
  return (1 + size) / (1 - size);
}

/** Stability, and at each band's centre the most gain or the least noise that any networks could then give. */
export function coreGoals(job: AmplifierJob, vswrPrice: number): Goal[] {
  const isForNoise = job.parts.objective === 'noise';
  const objective = { plane: 'device', origin: 'objective', limit: 0 } as const;
  const inBands = job.bands.flatMap(({ hz }, band): Goal[] => {
    const place = { band, frequencies: [hz] };
    const gain = figureGoal(
      { ...objective, measure: GAIN, at: () => (response) => ({ value: maxGainDb(response.s) }) },
      { ...place, costOf: gainCost(job, band) },
    );
    const noise = figureGoal(
      {
        ...objective,
        measure: NOISE_FIGURE,
        at: () => (response) => {
          const correlation = response.amplifier?.noise();
          return { value: correlation ? parametersOf(correlation).minimumDb : 0 };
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
