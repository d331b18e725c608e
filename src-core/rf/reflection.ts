import { abs, add, complex, conj, div, ONE, scale, sub, type Complex } from '../math/complex.ts';

/** Losses are capped here so that a perfect match stays a finite number. */
export const MAX_DB = 120;

export const reflection = (ohms: Complex, z0: number): Complex => div(sub(ohms, complex(z0)), add(ohms, complex(z0)));
export const impedance = (gamma: Complex, z0: number): Complex => scale(div(add(ONE, gamma), sub(ONE, gamma)), z0);

/** The power-wave reflection between two impedances that face each other: zero when they are conjugate. */
export const mismatch = (a: Complex, b: Complex): number => abs(div(sub(a, conj(b)), add(a, b)));

/** A wave ratio as a positive loss in decibels. */
export const lossDb = (magnitude: number): number => Math.min(MAX_DB, -20 * Math.log10(magnitude));
/** A power ratio of at most 1 as a positive loss in decibels. */
export const powerLossDb = (ratio: number): number => Math.abs(lossDb(Math.sqrt(ratio)));
export const gainDb = (ratio: Complex): number => -lossDb(abs(ratio));
export const magnitudeOfLoss = (db: number): number => 10 ** (-db / 20);

/**
 * The reflected wave over the absorbed one, |Γ| / √(1 − |Γ|²): for a lossless network, |S11 / S21|. Optimisers work
 * on this since, unlike |Γ|, it does not flatten out far from a match.
 */
export const mismatchRatio = (magnitude: number): number =>
  magnitude / Math.sqrt(Math.max(1e-12, 1 - magnitude * magnitude));

/** The return loss at which `mismatchRatio` is `ratio`. */
export const returnLossOfRatio = (ratio: number): number => lossDb(ratio / Math.hypot(1, ratio));
