import type { Part } from '../circuit/parts.ts';

/** The stabilising parts at the gate. A series resistance or a capacitance of zero leaves that part out. */
export interface GateNetwork {
  seriesOhms: number;
  /** Across the series resistor. */
  parallelFarads: number;
  /** To RF ground, and the path of the gate bias. */
  shuntOhms: number;
  /** Whether the shunt resistor is at the gate, or on the far side of the series one. */
  shuntAtGate: boolean;
}

/** In metres. The S-parameters' reference planes are the inner ends of the two lead pads. */
export interface Footprint {
  padWidth: number;
  padLength: number;
  /** Between the gate and drain pads. */
  bodyLength: number;
  /** Of the grounded source pad or flange, across the trace. */
  groundWidth: number;
}

export type VendorSlot = 'block' | 'bypass' | 'gate';

export interface PartSettings {
  /** Of the capacitors; zero with `esl` makes them ideal. */
  esr: number;
  /** Of every chip part. */
  esl: number;
  /** A vendor's capacitor to use in place of a calculated one. */
  vendor: Partial<Record<VendorSlot, { file: string; name: string }>>;
}

export interface AmplifierSettings {
  /** Proposed if absent. */
  gate?: GateNetwork;
  footprint: Footprint;
  parts: PartSettings;
}

/** An amplifier's default goal is lower than a matching network's, to leave room for the spread of devices. */
export const AMPLIFIER_GOAL_DB = 15;

export const DEFAULT_AMPLIFIER: AmplifierSettings = {
  footprint: { padWidth: 1.6e-3, padLength: 3e-3, bodyLength: 4.4e-3, groundWidth: 14e-3 },
  parts: { esr: 0.15, esl: 0.4e-9, vendor: {} },
};

const E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2];

/** The E12 values from `low` to `high`; with a `stride` of two, E6. */
export function standardValues(low: number, high: number, stride = 1): number[] {
  const decades = Array.from({ length: 20 }, (_, n) => n - 13);
  const values = decades.flatMap((power) =>
    E12.filter((_, n) => n % stride === 0).map((value) => Number(`${value}e${power}`)),
  );
  return values.filter((value) => value >= low && value <= high);
}

export function capacitor(slot: VendorSlot, farads: number, { esr, esl, vendor }: PartSettings): Part {
  const chosen = vendor[slot];
  return chosen ? { kind: 'vendor-capacitor', ...chosen } : { kind: 'capacitor', farads, esr, esl };
}
