// The figures of a passive network between a source of Z0, at port 1, and a load, at port 2. S-parameters and the
// load's reflection `gamma` are referred to Z0.
import { abs, abs2, conj, div, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { impedance, lossDb, powerLossDb, reflection } from '../rf/reflection.ts';
import { inputReflection, type TwoPort } from '../rf/two-port.ts';

/** No network at all: the load on the source. */
export const NO_NETWORK: TwoPort = { s11: ZERO, s12: ONE, s21: ONE, s22: ZERO };

/** Keeps a ratio finite where next to no power flows. */
const LEAST_POWER = 1e-12;

const absorbed = (gamma: Complex): number => Math.max(LEAST_POWER, 1 - abs2(gamma));

/** The power in the load over the power available from the source. A passive network passes no more than enters it. */
export function transducerGain(s: TwoPort, gamma: Complex, reflected: Complex): number {
  const delivered = (abs2(s.s21) * absorbed(gamma)) / abs2(sub(ONE, mul(s.s22, gamma)));
  return Math.max(LEAST_POWER, Math.min(delivered, absorbed(reflected)));
}

/**
 * The reflection at the source with no credit for dissipation, which shrinks a reflection without matching anything.
 * The network is taken as a matched attenuator, of power gain a, before a lossless network that reflects Γ. Then
 * |Γin| = a|Γ| and GT = a(1 − |Γ|²), which give Γ. So it is Γin for a lossless network, zero wherever Γin is, and
 * unchanged by any length of lossy Z0 line.
 */
export function netReflection(s: TwoPort, gamma: Complex): Complex {
  const reflected = inputReflection(s, gamma);
  const gain = transducerGain(s, gamma, reflected);
  return scale(reflected, 2 / (gain + Math.sqrt(gain * gain + 4 * abs2(reflected))));
}

/** The power-wave reflection between the load and what the network presents to it: zero when that is its conjugate. */
export const deviceReflection = ({ s22 }: TwoPort, gamma: Complex): Complex =>
  div(sub(s22, conj(gamma)), sub(ONE, mul(s22, gamma)));

/** Of the power that a device sends into port 2, the share that reaches Z0 at port 1. */
export const outwardShare = ({ s12, s22 }: TwoPort): number =>
  Math.max(LEAST_POWER, Math.min(1, abs2(s12) / absorbed(s22)));

export interface Figures {
  /** At the source, with the load attached: what an analyser reads. */
  returnLossDb: number;
  /** The figure that is judged: the return loss of `netReflection` for a load, of `deviceReflection` for a target. */
  matchDb: number;
  /** Dissipation alone: the power that enters the network over the power in the load. */
  insertionLossDb: number;
  /** Mismatch and dissipation together: the power available from the source over the power in the load. */
  transducerLossDb: number;
  /** What the network shows the device, with the source attached. */
  presented: Complex;
}

export const MATCH_REFLECTION = { load: netReflection, target: deviceReflection };

export function figuresOf(s: TwoPort, load: Complex, z0: number, sense: keyof typeof MATCH_REFLECTION): Figures {
  const gamma = reflection(load, z0);
  const reflected = inputReflection(s, gamma);
  const gain = transducerGain(s, gamma, reflected);
  return {
    returnLossDb: lossDb(abs(reflected)),
    matchDb: lossDb(abs(MATCH_REFLECTION[sense](s, gamma))),
    insertionLossDb: powerLossDb(gain / absorbed(reflected)),
    transducerLossDb: powerLossDb(gain),
    presented: impedance(s.s22, z0),
  };
}
