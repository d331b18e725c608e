// What each quality of an amplifier is worth, in decibels of gain. Tuning and ranking both pay these prices.
import { partsOf, type Board, type Passive } from '../circuit/circuit.ts';
import { typeOf } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { complex, type Complex } from '../math/complex.ts';
import { best } from '../math/numbers.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { maxGainDb } from '../rf/stability.ts';
import { isSupplied } from './bias.ts';
import type { AmplifierJob } from './job.ts';
import { drainAmps, MOST_CHOKE_AMPS, powerLikelihood } from './supply.ts';

export const PRICES = {
  /** For each decibel by which the worst corner misses the return loss. So a decibel of gain must buy two of match. */
  cornerMatch: 0.5,
  /** The same as drawn, where the goal is only the default; and where it decides the verdict. */
  defaultGoal: 0.8,
  statedGoal: 6,
  /** For each part: it must be bought and placed, and has a tolerance. */
  part: 0.05,
  /** For a resistor at the output of a power stage, or a choke in its drain's current. */
  powerPart: 1.5,
  /** For copper that breaks a rule, which tuning cannot see. */
  fault: 3,
  /** For each metre of line, beyond its loss. */
  length: 8,
};

/** What an amplifier's parts cost, besides what they do. */
export function partsPrice(board: Board, { settings, target }: AmplifierJob): number {
  const atOutput = sectionsOf(board)[1].filter(({ purpose }) => purpose === 'stabilising');
  const count = (components: Passive[], type: string) =>
    components.flatMap(partsOf).filter((part) => typeOf(part) === type).length;
  const burning = (target ? 1 : powerLikelihood(settings)) * count(atOutput, 'resistor');
  const strained = drainAmps(settings) > MOST_CHOKE_AMPS ? count(atOutput.filter(isSupplied), 'inductor') : 0;
  return PRICES.part * board.components.flatMap(partsOf).length + PRICES.powerPart * (burning + strained);
}

/** The band in which the transistor has the least gain counts this many times another, which evens the gain out. */
const WEAKEST_BAND = 1.8;

/** What a decibel of gain and one of noise figure are worth, in each band. */
export function weightsOf(job: AmplifierJob): { gain: number; noise: number }[] {
  const { parts, bands } = job;
  const [gain, noise] = parts.objective === 'noise' ? [0.3, 6] : [1, 0];
  const weakest = best(bands, ({ hz }) => -availableGainDb(job, hz));
  const total = bands.length - 1 + WEAKEST_BAND;
  return bands.map((band) => ({
    gain: (gain * (band === weakest ? WEAKEST_BAND : 1)) / total,
    noise: noise / bands.length,
  }));
}

/** A decibel of gain costs its full weight once this many are gone. It costs less before that and more after, so that no band is given up. */
const GAIN_LOSS = { usualDb: 3, doubledDb: 10 };

/** The term for the gain that is gone from a band, of the most that the bare transistor has there. */
export function gainTerm(weight: number, lostDb: number): Complex {
  const span = GAIN_LOSS.doubledDb - GAIN_LOSS.usualDb;
  return complex(Math.sqrt(weight / (2 * span)) * Math.max(0, lostDb - GAIN_LOSS.usualDb + span));
}

export const availableGainDb = ({ data }: AmplifierJob, hz: number): number => maxGainDb(twoPortAt(data.device, hz));

/** The margin of K over 1 that is aimed for, as drawn and at the corners. Away from the bands, more costs next to nothing. */
export const STABILITY_MARGIN = { drawn: 0.05, corner: 0.02, farFromBands: 0.15 };
/** A frequency this many times above the highest band, or below the lowest, is far from them. */
export const FAR_RATIO = 2;

/** The term for each unit by which K falls short of its margin: far more than any gain that could be had for it. */
const STABILITY_STIFFNESS = 25;

/** Where the transistor has next to no feedback, K runs to thousands either way, and is compressed. */
export const stabilityTerm = (slack: number, margin: number): Complex =>
  complex(STABILITY_STIFFNESS * Math.asinh(Math.max(0, margin - slack)));

/** A term whose cost is `price` times `amount`, which must not be negative. */
export const linearTerm = (price: number, amount: number): Complex => complex(Math.sqrt(price * Math.max(0, amount)));

/** Nothing well under zero, and `excess` well over it, with a rounded corner about `softness` wide. */
export const softHinge = (excess: number, softness: number): number =>
  excess > 30 * softness ? excess : softness * Math.log1p(Math.exp(excess / softness));
