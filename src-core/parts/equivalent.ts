import { inverse } from '../math/complex.ts';
import type { Chip } from './chip.ts';
import { chipPi, type PartData } from './model.ts';

/** For a capacitor, R, L and C in series. For an inductor, R and L in series with C across them. */
export interface Equivalent {
  ohms: number;
  henries: number;
  farads: number;
}

/** Frequencies closer than this ratio cannot tell a part's value from its parasitic. */
const LEAST_SPAN = 1.02;

/** Has the part's reactance at both frequencies, and its loss between them. The parasitic may be zero or negative. */
export function equivalentOf(chip: Chip, lowHz: number, highHz: number, data: PartData): Equivalent {
  const at = (hz: number) => ({ omega: 2 * Math.PI * hz, ...chipPi(chip, hz, data) });
  const [low, middle, high] = [lowHz, Math.sqrt(lowHz * highHz), highHz].map(at);
  const isCapacitor = chip.type === 'capacitor';
  // A capacitor has ωX = ω²L − 1/C, and an inductor ωB = ω²C − 1/L.
  const [y1, y2] = [low, high].map(({ omega, ohms }) => omega * (isCapacitor ? ohms : inverse(ohms)).im);
  const parasitic = highHz > LEAST_SPAN * lowHz ? (y2 - y1) / (high.omega ** 2 - low.omega ** 2) : 0;
  const value = 1 / (parasitic * low.omega ** 2 - y1);
  if (isCapacitor) return { ohms: middle.ohms.re, henries: parasitic, farads: value };
  return { ohms: inverse(middle.ohms).re * (middle.omega * value) ** 2, henries: value, farads: parasitic };
}
