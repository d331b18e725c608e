// A power FET's large-signal model: a channel current, three charges and the gate's conduction, between the intrinsic
// gate and drain, inside a linear package. The channel is symmetric, after Angelov et al. (IEEE T-MTT 40(12), 1992), but
// its transfer curve is not: a power FET has its most gm soon after pinch-off. docs/power.md has the equations.
import type { EquivalentCircuit } from '../devices/equivalent-circuit.ts';

export const TECHNOLOGIES = ['gan', 'gaas', 'ldmos'] as const;
export type Technology = (typeof TECHNOLOGIES)[number];

export const PACKAGE_ELEMENTS = [
  ...(['rg', 'innerLg', 'innerCpg', 'outerLg', 'outerCpg'] as const),
  ...(['rd', 'innerLd', 'innerCpd', 'outerLd', 'outerCpd'] as const),
  ...(['rs', 'ls'] as const),
];

export type Package = Pick<EquivalentCircuit, (typeof PACKAGE_ELEMENTS)[number]>;

/** In SI units, and at the temperature of the case. */
export interface Parameters extends Package {
  /** Where the transfer curve's straight part meets zero, with the drain at `referenceVolts`. */
  pinchOffVolts: number;
  referenceVolts: number;
  /** How many volts the turn-on is rounded over. */
  turnOnVolts: number;
  /** The slope of that straight part. */
  gm: number;
  peakAmps: number;
  kneeVolts: number;
  /** What a volt at the drain does, against one at the gate. This is the output conductance, and it vanishes with gm. */
  drainControl: number;
  tau: number;
  /** With the channel open, and the share of that which is left when it is pinched off. */
  cgs: number;
  cgsOffShare: number;
  /** At a high drain voltage. Toward zero each rises by its `Rise` times that, over about `depletionVolts`. */
  cgd: number;
  cgdRise: number;
  cds: number;
  cdsRise: number;
  depletionVolts: number;
  /** A junction gate conducts from this voltage, with this conductance. An insulated one has none. */
  gateOnVolts: number;
  gateSiemens: number;
  kelvinPerWatt: number;
  /** The channel's current is divided by 1 + this times its rise in temperature. */
  dropPerKelvin: number;
}

/** The gate's charge turns on over this many times the voltage that the current does. */
export const CHARGE_TURN_ON = 1.5;
/** In volts: how far a junction gate's turn-on is rounded. */
export const GATE_TURN_ON = 0.08;

/** Beyond this, e^−x is lost beside 1. */
const FAR = 36;

/** The currents and charges at one instant, with their slopes. One is filled again and again, so that a solve makes no garbage. */
export class Intrinsic {
  drainAmps = NaN;
  /** Of that current: against the delayed gate voltage, and the drain's. */
  gm = NaN;
  gds = NaN;
  gateAmps = NaN;
  gateSiemens = NaN;
  qgs = NaN;
  cgs = NaN;
  qdg = NaN;
  cdg = NaN;
  qds = NaN;
  cds = NaN;
  private readonly p: Parameters;
  /** The slope of the function that was last worked out. */
  private slope = NaN;

  constructor(parameters: Parameters) {
    this.p = parameters;
  }

  /** The share of its current that the channel keeps when it is this much hotter than the case. */
  keptAt(kelvin: number): number {
    return 1 / (1 + this.p.dropPerKelvin * kelvin);
  }

  at(gate: number, delayedGate: number, drain: number, kelvin: number): this {
    const { p } = this;
    const overdrive = delayedGate - p.pinchOffVolts - p.drainControl * p.referenceVolts;
    const forward = this.transfer(overdrive + p.drainControl * drain);
    const forwardSlope = this.slope;
    const reverse = this.transfer(overdrive - (1 + p.drainControl) * drain);
    const reverseSlope = this.slope;
    // This is (1 + tanh(Vds / Vknee)) / 2.
    const share = 1 / (1 + Math.exp((-2 * drain) / p.kneeVolts));
    const kept = this.keptAt(kelvin);
    this.drainAmps = kept * (forward * share - reverse * (1 - share));
    this.gm = kept * (forwardSlope * share - reverseSlope * (1 - share));
    this.gds =
      kept *
      (forwardSlope * p.drainControl * share +
        reverseSlope * (1 + p.drainControl) * (1 - share) +
        ((forward + reverse) * 2 * share * (1 - share)) / p.kneeVolts);

    this.gateAmps = p.gateSiemens * this.ramp(gate - p.gateOnVolts, GATE_TURN_ON);
    this.gateSiemens = p.gateSiemens * this.slope;
    const open = this.ramp(gate - p.pinchOffVolts, CHARGE_TURN_ON * p.turnOnVolts);
    this.qgs = p.cgs * (p.cgsOffShare * gate + (1 - p.cgsOffShare) * open);
    this.cgs = p.cgs * (p.cgsOffShare + (1 - p.cgsOffShare) * this.slope);
    this.qdg = p.cgd * this.depleting(drain - gate, p.cgdRise);
    this.cdg = p.cgd * this.slope;
    this.qds = p.cds * this.depleting(drain, p.cdsRise);
    this.cds = p.cds * this.slope;
    return this;
  }

  /** w ln(1 + e^(v/w)): zero for a negative voltage and the voltage itself for a positive one, rounded over `width`. */
  private ramp(volts: number, width: number): number {
    const x = volts / width;
    if (x > FAR || x < -FAR) {
      this.slope = x > 0 ? 1 : 0;
      return x > 0 ? volts : 0;
    }
    const growth = Math.exp(x);
    this.slope = growth / (1 + growth);
    return width * Math.log1p(growth);
  }

  /** The saturated current: Ipk tanh(gm · ramp / Ipk). */
  private transfer(overdrive: number): number {
    const { gm, peakAmps, turnOnVolts } = this.p;
    const open = this.ramp(overdrive, turnOnVolts);
    if (!open) return 0;
    const fill = Math.tanh((gm * open) / peakAmps);
    this.slope *= gm * (1 - fill * fill);
    return peakAmps * fill;
  }

  /** A charge for each farad: v (1 + rise / √(1 + (v / Vdep)²)). */
  private depleting(volts: number, rise: number): number {
    const ratio = volts / this.p.depletionVolts;
    const fall = 1 / Math.sqrt(1 + ratio * ratio);
    this.slope = 1 + rise * fall * fall * fall;
    return volts * (1 + rise * fall);
  }
}
