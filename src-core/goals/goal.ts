import type { Complex } from '../math/complex.ts';
import type { TwoPort } from '../rf/two-port.ts';

/** A matching network, with its port at 1, and the reflection of what it faces at port 2. */
export interface Stage {
  s: TwoPort;
  gamma: Complex;
}

/** What an analysis gives at one frequency, referred to Z0. */
export interface Response {
  /** The whole circuit, from the source at port 1 to the load at port 2. */
  s: TwoPort;
  /** Where the circuit holds a transistor: the two networks around it. Its stabilising parts count as its own. */
  stages?: { input: Stage; output: Stage };
}

/** One circuit under one kind of model: ideal lines, or the board. */
export type Analysis = (frequencies: readonly number[]) => Response[];

/** The network whose port 2 presents an impedance to the device: a matching network, or an amplifier's output. */
export const presenting = ({ s, stages }: Response): TwoPort => stages?.output.s ?? s;

/**
 * `upper` marks a measure whose limit is the most allowed; the others' is the least. Passive networks cannot
 * change whether a device is unconditionally stable, and size is a constraint, so tuning reads neither.
 */
export const MEASURES = {
  'net-return-loss': { label: 'Return loss, net of dissipation', unit: 'dB', decimals: 1, upper: false, tunable: true },
  'target-return-loss': { label: 'Match to the target', unit: 'dB', decimals: 1, upper: false, tunable: true },
  'transducer-loss': { label: 'Transducer loss', unit: 'dB', decimals: 2, upper: true, tunable: true },
  power: { label: 'Power', unit: 'dBm', decimals: 2, upper: false, tunable: true },
  efficiency: { label: 'Efficiency', unit: '%', decimals: 1, upper: false, tunable: true },
  'harmonic-offset': { label: 'Distance from the wanted Γ', unit: '', decimals: 3, upper: true, tunable: true },
  mu: { label: 'Stability μ', unit: '', decimals: 3, upper: false, tunable: false },
  'board-length': { label: 'Board length', unit: 'mm', decimals: 1, upper: true, tunable: false },
  'board-width': { label: 'Board width', unit: 'mm', decimals: 1, upper: true, tunable: false },
} as const;

export type Measure = keyof typeof MEASURES;

/**
 * Where a measure is taken. `port` is a matching network's Z0 end, `device` the terminal that is presented with an
 * impedance, and `input` and `output` are an amplifier's connectors.
 */
export type Plane = 'port' | 'device' | 'input' | 'output' | 'board';

export interface Reading {
  /** Absent where the data cannot say. */
  value?: number;
  /** What tuning drives down: its size is 1 at the limit. Absent for a goal that tuning cannot move. */
  error?: Complex;
}

export interface Goal {
  measure: Measure;
  plane: Plane;
  /** An index into the bands. Absent for a goal of the whole circuit. */
  band?: number;
  /** Of a harmonic. */
  name?: string;
  limit: number;
  /** A default that the user did not ask for. If it is missed, it is reported and waived. */
  optional?: boolean;
  /** The measure must hold at every one. Rising. */
  frequencies: number[];
  /** Prepares to read the measure at one frequency. */
  at: (hz: number) => (response: Response) => Reading;
  /** A smooth stand-in to tune toward first, where the measure itself has no value far from its limit. */
  guide?: Goal;
}
