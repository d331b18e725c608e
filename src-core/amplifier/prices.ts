// What each quality of an amplifier is worth, in decibels of gain. Tuning and ranking both pay these prices.
import { complex, type Complex } from '../math/complex.ts';
import type { AmplifierJob } from './job.ts';

export const PRICES = {
  /** For each decibel by which the worst corner misses the return loss. So a decibel of gain must buy 2.5 of match. */
  cornerMatch: 0.4,
  /** The same as drawn, where the goal is only the default; and where it decides the verdict. */
  defaultGoal: 0.8,
  statedGoal: 6,
  /** For each part: it must be bought and placed, and has a tolerance. */
  part: 0.05,
  /** For a resistor at the output of a power stage, or a choke in its drain's current. */
  powerPart: 1.5,
  /** For each metre of line, beyond its loss. */
  length: 3,
};

/** What a decibel of gain and one of noise figure are worth. */
export const weightsOf = ({ parts }: AmplifierJob): { gain: number; noise: number } =>
  parts.objective === 'noise' ? { gain: 0.3, noise: 6 } : { gain: 1, noise: 0 };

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
