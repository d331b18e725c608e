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
