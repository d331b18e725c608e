import type { Complex } from '../math/complex.ts';
import type { Correlation } from '../rf/noise.ts';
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
  amplifier?: AmplifierResponse;
}

/** What lies inside an amplifier. */
export interface AmplifierResponse {
  /** The two matching networks. The stabilising parts count as the transistor's own, and with it make the `core`. */
  stages: { input: Stage; output: Stage };
  core: TwoPort;
  /** From each connector, at port 1, to the transistor's own plane. */
  sections: { input: TwoPort; output: TwoPort };
  /** On its ground vias. */
  transistor: TwoPort;
  /** Of the whole, where the transistor's file has noise data. */
  noise(): Correlation | undefined;
}

/** One circuit under one kind of model: ideal lines, or the board. */
export type Analysis = (frequencies: readonly number[]) => Response[];

/** The network whose port 2 presents an impedance to the device: a matching network, or an amplifier's output. */
export const presenting = ({ s, amplifier }: Response): TwoPort => amplifier?.sections.output ?? s;

/**
 * `upper` marks a measure whose limit is the most allowed; the others' is the least. A `tunable` one has an
 * error for the tuning of one network to drive down. Size is a constraint, and the rest belong to a whole amplifier.
 */
export const MEASURES = {
  'net-return-loss': { label: 'Return loss, net of dissipation', unit: 'dB', decimals: 1, upper: false, tunable: true },
  'target-return-loss': { label: 'Match to the target', unit: 'dB', decimals: 1, upper: false, tunable: true },
  'transducer-loss': { label: 'Transducer loss', unit: 'dB', decimals: 2, upper: true, tunable: true },
  power: { label: 'Power', unit: 'dBm', decimals: 2, upper: false, tunable: true },
  efficiency: { label: 'Efficiency', unit: '%', decimals: 1, upper: false, tunable: true },
  'harmonic-offset': { label: 'Distance from the wanted Γ', unit: '', decimals: 3, upper: true, tunable: true },
  mu: { label: 'Stability μ', unit: '', decimals: 3, upper: false, tunable: false },
  'loop-gain': { label: 'Loop gain in phase', unit: '', decimals: 3, upper: true, tunable: false },
  gain: { label: 'Gain', unit: 'dB', decimals: 1, upper: false, tunable: false },
  'noise-figure': { label: 'Noise figure', unit: 'dB', decimals: 2, upper: true, tunable: false },
  'board-length': { label: 'Board length', unit: 'mm', decimals: 1, upper: true, tunable: false },
  'board-width': { label: 'Board width', unit: 'mm', decimals: 1, upper: true, tunable: false },
} as const;

export type Measure = keyof typeof MEASURES;

/**
 * Where a measure is taken. `port` is a matching network's Z0 end, `device` the terminal that is presented with an
 * impedance, and `input` and `output` are an amplifier's connectors, as `gate` and `drain` are its transistor's planes.
 */
export type Plane = 'port' | 'device' | 'input' | 'output' | 'gate' | 'drain' | 'board';

export interface Reading {
  /** Absent where the data cannot say. */
  value?: number;
  /** What tuning drives down: its size is 1 at the limit. Absent for a goal that tuning cannot move. */
  error?: Complex;
  /** How far it is from failing, where the value is a poor guide to that. It is negative exactly when the goal is missed. */
  slack?: number;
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
