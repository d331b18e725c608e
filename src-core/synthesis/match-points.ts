import { bandFrequencies } from '../goals/bands.ts';
import { loadAt, type Spec } from '../goals/spec.ts';
import type { Complex } from '../math/complex.ts';
import { magnitudeOfLoss, mismatchRatio } from '../rf/reflection.ts';

/** A frequency to search at. Its weight brings the reflection allowed there to the level of the spec's goal. */
export interface MatchPoint {
  hz: number;
  load: Complex;
  weight: number;
}

/** `perBand` points across each band, then the harmonics. */
export function matchPoints(spec: Spec, perBand: number): MatchPoint[] {
  const atGoal = mismatchRatio(magnitudeOfLoss(spec.goalDb));
  const weigh = (allowed?: number) => (allowed === undefined ? 1 : atGoal / mismatchRatio(allowed));
  const inBands = spec.bands.flatMap((band) =>
    bandFrequencies(band, perBand).map((hz) => ({ hz, load: loadAt(spec, hz), weight: weigh(band.allowed) })),
  );
  return [...inBands, ...spec.harmonics.map(({ hz, load, allowed }) => ({ hz, load, weight: weigh(allowed) }))];
}
