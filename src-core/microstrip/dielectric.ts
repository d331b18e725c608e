import type { Substrate } from './substrate.ts';

const LOW_HZ = 1e3;
const HIGH_HZ = 1e12;

const logSize = (hz: number): number => 0.5 * Math.log((HIGH_HZ ** 2 + hz * hz) / (LOW_HZ ** 2 + hz * hz));
const logAngle = (hz: number): number => Math.atan(hz / LOW_HZ) - Math.atan(hz / HIGH_HZ);

/**
 * Permittivity and loss tangent at `hz`. The causal option is the wideband Debye model of Djordjevic et al. (2001)
 * and Svensson and Dermer (2001), ε = ε∞ + m ln((f_high + jf) / (f_low + jf)), valid between those two corners.
 */
export function permittivity(substrate: Substrate, hz: number): { er: number; lossTangent: number } {
  const { er, lossTangent, referenceHz } = substrate;
  if (substrate.dielectric === 'constant') return substrate;
  const m = (er * lossTangent) / logAngle(referenceHz);
  const real = Math.max(1, er + m * (logSize(hz) - logSize(referenceHz)));
  return { er: real, lossTangent: (m * logAngle(hz)) / real };
}
