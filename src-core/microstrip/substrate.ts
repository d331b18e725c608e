import { MIL } from '../math/numbers.ts';
import { refuse } from '../outcome.ts';

/** A grounded laminate. Lengths are in metres. */
export interface Substrate {
  /** Relative permittivity at `referenceHz`. */
  er: number;
  height: number;
  /** Zero stands for a perfect conductor of no thickness. */
  copper: number;
  lossTangent: number;
  /** Of the copper, in Ω·m. */
  resistivity: number;
  /** Root-mean-square roughness of the copper. */
  roughness: number;
  dielectric: 'constant' | 'djordjevic-svensson';
  referenceHz: number;
}

/** What the board house can make, in metres. */
export interface Fabrication {
  minTrace: number;
  minGap: number;
  minDrill: number;
}

export const DEFAULT_FABRICATION: Fabrication = { minTrace: 0.15e-3, minGap: 0.15e-3, minDrill: 0.3e-3 };

function laminate(er: number, lossTangent: number, height: number): Substrate {
  const copper = { copper: 35e-6, resistivity: 1.72e-8, roughness: 1e-6 };
  return { er, lossTangent, height, ...copper, dielectric: 'constant', referenceHz: 2.5e9 };
}

const fr4 = (height: number): Substrate => ({
  ...laminate(4.4, 0.02, height),
  dielectric: 'djordjevic-svensson',
  referenceHz: 1e9,
});

export const SUBSTRATES = {
  'ro4350b-20mil': { label: 'RO4350B, 20 mil', substrate: laminate(3.66, 0.0031, 20 * MIL) },
  'ro4350b-30mil': { label: 'RO4350B, 30 mil', substrate: laminate(3.66, 0.0031, 30 * MIL) },
  paper: { label: 'The paper’s (εr 3.48), 20 mil', substrate: laminate(3.48, 0.0031, 20 * MIL) },
  'ro4003c-20mil': { label: 'RO4003C, 20 mil', substrate: laminate(3.55, 0.0021, 20 * MIL) },
  'ro4003c-32mil': { label: 'RO4003C, 32 mil', substrate: laminate(3.55, 0.0021, 32 * MIL) },
  'rt5880-20mil': { label: 'RT/duroid 5880, 20 mil', substrate: laminate(2.2, 0.0009, 20 * MIL) },
  'rt5880-31mil': { label: 'RT/duroid 5880, 31 mil', substrate: laminate(2.2, 0.0009, 31 * MIL) },
  'fr4-0.8mm': { label: 'FR-4, 0.8 mm', substrate: fr4(0.8e-3) },
  'fr4-1.6mm': { label: 'FR-4, 1.6 mm', substrate: fr4(1.6e-3) },
} satisfies Record<string, { label: string; substrate: Substrate }>;

export type SubstrateName = keyof typeof SUBSTRATES;
export const DEFAULT_SUBSTRATE: SubstrateName = 'ro4350b-20mil';

/** By its name in any letter case, or by the start of it: "fr4" is the first FR-4. */
export function presetNamed(name: string): Substrate {
  const bare = (text: string) => text.toLowerCase().replace(/[^a-z\d.]/g, '');
  const found = Object.entries(SUBSTRATES).find(([key]) => [key, key.split('-')[0]].map(bare).includes(bare(name)));
  return (
    found?.[1].substrate ??
    refuse(`"${name}" is not one of ${Object.keys(SUBSTRATES).join(', ')}`, { field: 'substrate' })
  );
}
