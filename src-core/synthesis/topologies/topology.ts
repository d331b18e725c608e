import type { Complex } from '../../math/complex.ts';
import type { Network } from '../network.ts';
import type { SynthesisOptions, TopologyName } from '../options.ts';

/** Two loads to bring to `z0`, at f1 and at `ratio` times f1. */
export interface LoadPair {
  z0: number;
  ratio: number;
  loads: [Complex, Complex];
}

/** A family of networks that match two frequencies exactly. */
export interface Topology {
  name: TopologyName;
  /** Its solutions, which the caller verifies and holds to the limits. Gives up naming the step that has none. */
  solve(pair: LoadPair, options: SynthesisOptions): Network[];
}
