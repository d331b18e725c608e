// What each quality of an amplifier is worth, in decibels of gain. Tuning and ranking both pay these prices.
import { partsOf, type Board, type Passive } from '../circuit/circuit.ts';
import { typeOf } from '../circuit/parts.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { complex, type Complex } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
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

/** Few boards come out at a corner, so there a goal that is only the default may be missed by this many decibels for nothing. */
const CORNER_ALLOWANCE_DB = 1.5;

export const cornerAllowance = ({ isGoalStated }: AmplifierJob): number => (isGoalStated ? 0 : CORNER_ALLOWANCE_DB);

/** What an amplifier's parts cost, besides what they do. */
export function partsPrice(board: Board, { settings, target }: AmplifierJob): number {
  const atOutput = sectionsOf(board)[1].filter(({ purpose }) => purpose === 'stabilising');
  const count = (components: Passive[], type: string) =>
    components.flatMap(partsOf).filter((part) => typeOf(part) === type).length;
  const burning = (target ? 1 : powerLikelihood(settings)) * count(atOutput, 'resistor');
  const strained = drainAmps(settings) > MOST_CHOKE_AMPS ? count(atOutput.filter(isSupplied), 'inductor') : 0;
  return PRICES.part * board.components.flatMap(partsOf).length + PRICES.powerPart * (burning + strained);
}

/** What a decibel of gain and one of noise figure are worth, over all bands together. */
const worthOf = ({ parts }: AmplifierJob) =>
  parts.objective === 'noise' ? { gain: 0.3, noise: 6 } : { gain: 1, noise: 0 };

/** For each decibel of noise figure in one band. */
export const noisePrice = (job: AmplifierJob): number => worthOf(job).noise / job.bands.length;

/** The band in which the transistor has the least gain counts this many times another, which evens the gain out. */
const WEAKEST_BAND = 2.3;
/** A decibel of gain costs its full weight once the usual number are gone. It costs less before that and more after. */
const GAIN_LOSS = { usualDb: 3, doubledDb: 10 };
/** For each squared decibel by which a band falls under what is usual for the weakest, so that no band is given up. */
const STARVED_BAND = 0.1;

/** The term for a gain at `hz`, which stands for the `share` of its band. */
export function gainPricing(job: AmplifierJob, band: number, hz: number, share = 1): (gainDb: number) => Complex {
  const ceilings = job.bands.map((each) => availableGainDb(job, each.hz));
  const [ceiling, lowest] = [availableGainDb(job, hz), least(ceilings)];
  const weight = (band === ceilings.indexOf(lowest) ? WEAKEST_BAND : 1) / (ceilings.length - 1 + WEAKEST_BAND);
  const [worth, span] = [worthOf(job).gain * share, GAIN_LOSS.doubledDb - GAIN_LOSS.usualDb];
  return (gainDb) =>
    complex(
      Math.sqrt((worth * weight) / (2 * span)) * Math.max(0, ceiling - gainDb - GAIN_LOSS.usualDb + span),
      Math.sqrt(worth * STARVED_BAND) * Math.max(0, lowest - gainDb - GAIN_LOSS.usualDb),
    );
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
