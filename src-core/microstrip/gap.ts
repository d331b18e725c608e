// A gap in a microstrip with a chip part across it: a Pi of capacitors, fitted to the static solutions in
// tools/junctions/gap.py. Valid for W/h from 0.1 to 30, gaps of 0.08 to 8 h, and εr up to 12.3.
import { EPSILON0, SPEED_OF_LIGHT } from '../math/numbers.ts';
import { chebyshevSeries } from './chebyshev.ts';
import fit from './fits/gap.json' with { type: 'json' };
import { quasiStatic, thinEquivalent } from './quasi-static.ts';
import type { Substrate } from './substrate.ts';

export interface GapCapacitance {
  /** From one strip to the other. */
  seriesFarads: number;
  /** From each strip's end to ground. */
  endFarads: number;
}

const series = chebyshevSeries(fit);

/** Of the drawn gap: the least that copper's thickness is taken to leave. */
export const LEAST_OPEN_SHARE = 0.2;

/** `fillingFarads` is what a strip right across the gap would have to ground, beyond that of the two open ends. */
function openGap(width: number, gap: number, { er, height, copper }: Substrate) {
  const thinWidth = height * thinEquivalent(width / height, copper / height, er);
  const thinGap = Math.max(LEAST_OPEN_SHARE * gap, gap - (thinWidth - width));
  const [logOfBoth, seriesShare] = series([
    Math.log(thinWidth / height),
    Math.log(thinGap / height),
    (er - 1) / (er + 1),
  ]);
  const both = ((EPSILON0 * (er + 1)) / 2) * thinWidth * Math.exp(logOfBoth);
  const seriesFarads = both * Math.max(0, seriesShare);
  const { ohms, effectiveEr } = quasiStatic(width / height, copper / height, er);
  const faradsAMetre = Math.sqrt(effectiveEr) / (SPEED_OF_LIGHT * ohms);
  // Thick copper acts as a strip that reaches further into the gap.
  const endFarads = both - seriesFarads + (faradsAMetre * (gap - thinGap)) / 2;
  return { seriesFarads, endFarads, fillingFarads: Math.max(0, faradsAMetre * gap - 2 * endFarads) };
}

/** To ground, of a part's body that lies across the gap between two pads of its own width. */
export const bodyFarads = (width: number, gap: number, substrate: Substrate): number =>
  openGap(width, gap, substrate).fillingFarads;

/**
 * With parts across it that are `bodiesWidth` wide together. A body is at the mean voltage of the two ends, so its
 * capacitance C to ground is C / 2 at each end and −C / 4 between them.
 */
export function gapCapacitance(width: number, gap: number, bodiesWidth: number, substrate: Substrate): GapCapacitance {
  const { seriesFarads, endFarads, fillingFarads } = openGap(width, gap, substrate);
  const ofBodies = fillingFarads * Math.min(1, bodiesWidth / width);
  return { seriesFarads: seriesFarads - ofBodies / 4, endFarads: endFarads + ofBodies / 2 };
}
