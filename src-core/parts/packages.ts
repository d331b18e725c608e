// Chip sizes and their land patterns, in metres. The patterns are reflow lands of the usual density, in the range
// that the makers of chip inductors and capacitors recommend.

export const PACKAGE_NAMES = ['0201', '0402', '0603', '0805', '1206'] as const;
export type PackageName = (typeof PACKAGE_NAMES)[number];

export interface LandPattern {
  /** Between the two pads. */
  gap: number;
  /** Along the part, and across it. */
  padLength: number;
  padWidth: number;
}

export const LAND_PATTERNS: Record<PackageName, LandPattern> = {
  '0201': { gap: 0.28e-3, padLength: 0.32e-3, padWidth: 0.36e-3 },
  '0402': { gap: 0.46e-3, padLength: 0.5e-3, padWidth: 0.6e-3 },
  '0603': { gap: 0.7e-3, padLength: 0.8e-3, padWidth: 0.9e-3 },
  '0805': { gap: 0.9e-3, padLength: 1e-3, padWidth: 1.4e-3 },
  '1206': { gap: 1.8e-3, padLength: 1.1e-3, padWidth: 1.7e-3 },
};

/** The solder mask's opening is this much larger than a pad on each side. */
export const MASK_MARGIN = 0.05e-3;

/** The copper between a pad and the next pad, line or via. Less the margins, it leaves a dam of mask that any house can hold. */
export const SOLDER_DAM = 0.4e-3;

/** The smallest size whose inductors reach the values that a band at `hz` calls for. */
export const usualPackage = (hz: number): PackageName => (hz >= 600e6 ? '0402' : hz >= 100e6 ? '0603' : '1206');
