// A gap in a microstrip, as under a chip part: a Pi of capacitors, fitted to the static solutions in
// tools/junctions/gap.py. Valid for W/h from 0.1 to 30, gaps of 0.08 to 8 h, and εr up to 12.3.
import { EPSILON0 } from '../math/numbers.ts';
import { chebyshevSeries } from './chebyshev.ts';
import fit from './fits/gap.json' with { type: 'json' };
import { thinEquivalent } from './quasi-static.ts';
import type { Substrate } from './substrate.ts';

export interface GapCapacitance {
  /** From one strip to the other. */
  seriesFarads: number;
  /** From each strip's end to ground. */
  endFarads: number;
  /** In metres: thick copper acts as a strip that reaches this much further into the gap. */
  endExtension: number;
}

const series = chebyshevSeries(fit);

/** Of the drawn gap: the least that copper's thickness is taken to leave. */
export const LEAST_OPEN_SHARE = 0.2;

export function gapCapacitance(width: number, gap: number, { er, height, copper }: Substrate): GapCapacitance {
  const thinWidth = height * thinEquivalent(width / height, copper / height, er);
  const thinGap = Math.max(LEAST_OPEN_SHARE * gap, gap - (thinWidth - width));
  const [logOfBoth, seriesShare] = series([
    Math.log(thinWidth / height),
    Math.log(thinGap / height),
    (er - 1) / (er + 1),
  ]);
  const both = ((EPSILON0 * (er + 1)) / 2) * thinWidth * Math.exp(logOfBoth);
  const seriesFarads = both * Math.max(0, seriesShare);
  return { seriesFarads, endFarads: both - seriesFarads, endExtension: (gap - thinGap) / 2 };
}
