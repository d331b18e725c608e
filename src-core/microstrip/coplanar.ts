// A microstrip between two grounded pads, as under an edge-launch connector. What the pads add to its capacitance, in
// air and on the laminate, is fitted to the cross-sections in tools/junctions/coplanar.py. The published formulas for
// a grounded coplanar line do not become a microstrip's as the gap opens, which is where most launches lie.
import { chebyshevSeries } from './chebyshev.ts';
import fit from './fits/coplanar.json' with { type: 'json' };
import { microstrip, type LineConstants } from './line.ts';
import { thinEquivalent } from './quasi-static.ts';
import type { Substrate } from './substrate.ts';

/** In substrate heights: the widths and gaps of the fit. Beyond the widest gap the pads add under 0.2 %. */
export const COPLANAR_RANGE = { width: [0.3, 8], gap: [0.08, 6] } as const;

const logOfAdded = chebyshevSeries(fit);

/** A strip's constants, with grounded pads `gap` from both its edges if that is given. */
export function stripConstants(width: number, substrate: Substrate, gap?: number): (hz: number) => LineConstants {
  const plain = microstrip(width, substrate);
  if (gap === undefined) return plain;
  const { er, height, copper } = substrate;
  const [inAir, onLaminate] = [1, er].map((filling) => {
    // Thick copper acts as a wider strip, and so as a narrower gap.
    const u = thinEquivalent(width / height, copper / height, filling);
    const s = Math.max(COPLANAR_RANGE.gap[0], (gap + width) / height - u);
    return 1 + Math.exp(logOfAdded([Math.log(u), Math.log(s), (filling - 1) / (filling + 1)])[0]);
  });
  return (hz) => {
    const { ohms, effectiveEr, beta, alpha } = plain(hz);
    const slowing = onLaminate / inAir;
    return {
      ohms: ohms / Math.sqrt(inAir * onLaminate),
      effectiveEr: effectiveEr * slowing,
      beta: beta * Math.sqrt(slowing),
      alpha,
    };
  };
}
