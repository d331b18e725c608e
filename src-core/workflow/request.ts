// The arguments of the library's functions.
import type { Complex } from '../math/complex.ts';
import type { TopologyName } from '../synthesis/options.ts';

export interface DataFile {
  /** Its extension tells the format. */
  name: string;
  content: Uint8Array | string;
}

interface BandRequest {
  f1Hz: number;
  f2Hz: number;
  /** The full width of both bands, or of each. */
  bandwidthPercent?: number | [number, number];
  z0?: number;
  /** The return loss that counts as success. */
  goalDb?: number;
  topologies?: TopologyName[];
  minOhms?: number;
  maxOhms?: number;
  maxElements?: number;
  /** No shorted stubs, and so no vias and no DC path to ground. */
  noShorts?: boolean;
  seed?: number;
}

export interface MatchRequest extends BandRequest {
  source:
    | { loads: [Complex, Complex] }
    | { targets: [Complex, Complex] }
    | { touchstone: DataFile; port?: number }
    | { loadPull: DataFile[]; goal?: 'power' | 'efficiency' };
}

export interface AmplifierRequest extends BandRequest {
  device: DataFile;
}

export interface BoardRequest {
  /** A preset's name. The other fields override its values. */
  substrate?: string;
  er?: number;
  heightMm?: number;
  copperMm?: number;
  lossTangent?: number;
}

/** Give `ohms` or `widthMm`, and `degrees` or `lengthMm` (a quarter wave if neither). */
export interface LineRequest {
  hz: number;
  ohms?: number;
  widthMm?: number;
  degrees?: number;
  lengthMm?: number;
}
