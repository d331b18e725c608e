// Noise of two-ports, by the correlation matrices of Hillbrand and Russer, "An efficient method for computer aided
// noise analysis of linear amplifier networks", 1976. Passive networks are at the standard temperature, 290 K.
import { abs2, add, complex, conj, div, inverse, mix, mul, ONE, scale, sub, type Complex } from '../math/complex.ts';
import { impedance, reflection } from './reflection.ts';
import { REFERENCE_OHMS, type NoisePoint, type SParameters } from './s-parameters.ts';
import type { Abcd } from './two-port.ts';

/** Of a noise voltage in series with port 1 and a current across it, over 4kT: ⟨|e|²⟩, ⟨e i*⟩ and ⟨|i|²⟩. */
export interface Correlation {
  ohms: number;
  cross: Complex;
  siemens: number;
}

export type NoiseParameters = Omit<NoisePoint, 'hz'>;

const factorOf = (db: number): number => 10 ** (db / 10);
const inDb = (factor: number): number => 10 * Math.log10(Math.max(1, factor));

/** Linear between the file's points, and nothing beyond them. */
export function noiseAt({ noise = [] }: SParameters, hz: number): NoiseParameters | undefined {
  const above = noise.findIndex((point) => point.hz >= hz * (1 - 1e-12));
  const low = noise[above - 1] as NoisePoint | undefined;
  const high = noise[above] as NoisePoint | undefined;
  if (!high || high.hz <= hz * (1 + 1e-12)) return high;
  if (!low) return undefined;
  const share = (hz - low.hz) / (high.hz - low.hz);
  return {
    minimumDb: low.minimumDb + share * (high.minimumDb - low.minimumDb),
    optimum: mix(low.optimum, high.optimum, share),
    ohms: low.ohms + share * (high.ohms - low.ohms),
  };
}

export function correlationOf({ minimumDb, optimum, ohms }: NoiseParameters): Correlation {
  const siemens = inverse(impedance(optimum, REFERENCE_OHMS));
  const cross = sub(complex((factorOf(minimumDb) - 1) / 2), scale(conj(siemens), ohms));
  return { ohms, cross, siemens: ohms * abs2(siemens) };
}

export function parametersOf({ ohms, cross, siemens }: Correlation): NoiseParameters {
  const susceptance = cross.im / ohms;
  const conductance = Math.sqrt(Math.max(1e-18, siemens / ohms - susceptance ** 2));
  const optimum = reflection(inverse(complex(conductance, susceptance)), REFERENCE_OHMS);
  return { minimumDb: inDb(1 + 2 * (cross.re + ohms * conductance)), optimum, ohms };
}

/** The sources `a e + b i` and `c e + d i`: a two-port's noise as it appears through the network before it. */
export function referred({ a, b, c, d }: Abcd, { ohms, cross, siemens }: Correlation): Correlation {
  const between = (p: Complex, q: Complex, r: Complex, s: Complex) =>
    add(mul(add(scale(p, ohms), mul(q, conj(cross))), conj(r)), mul(add(mul(p, cross), scale(q, siemens)), conj(s)));
  return { ohms: between(a, b, a, b).re, cross: between(a, b, c, d), siemens: between(c, d, c, d).re };
}

/** A passive network's noise is what it dissipates. */
export function thermalNoise(matrix: Abcd): Correlation {
  const own = referred(matrix, { ohms: 0, cross: complex(0.5), siemens: 0 });
  return { ...own, cross: sub(own.cross, complex(0.5)) };
}

export const together = (p: Correlation, q: Correlation): Correlation => ({
  ohms: p.ohms + q.ohms,
  cross: add(p.cross, q.cross),
  siemens: p.siemens + q.siemens,
});

/** From a source of the resistance `z0`. */
export const noiseFigureDb = ({ ohms, cross, siemens }: Correlation, z0: number): number =>
  inDb(1 + ohms / z0 + 2 * cross.re + siemens * z0);

/** The sources, at 50 Ω, that give `aboveDb` more than the minimum noise figure. */
export function noiseCircle({ minimumDb, optimum, ohms }: NoiseParameters, aboveDb: number) {
  const excess = factorOf(minimumDb + aboveDb) - factorOf(minimumDb);
  const n = (excess * abs2(add(ONE, optimum)) * REFERENCE_OHMS) / (4 * ohms);
  return { centre: div(optimum, complex(1 + n)), radius: Math.sqrt(n * (n + 1 - abs2(optimum))) / (1 + n) };
}
