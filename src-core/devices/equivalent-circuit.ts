// A packaged transistor's small-signal equivalent circuit: a hybrid-π core, which without its base conductance is the
// usual intrinsic FET, inside two LC sections at each lead. Gate, drain and source stand for base, collector and emitter too.
import { add, complex, div, inverse, mul, ONE, polar, scale, sub, type Complex } from '../math/complex.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import type { TwoPort } from '../rf/two-port.ts';

export const TRANSISTOR_KINDS = ['fet', 'bipolar'] as const;
export type TransistorKind = (typeof TRANSISTOR_KINDS)[number];

/** In SI units. Each lead has, from outside: a capacitance to ground, an inductance, another of each, and a resistance. */
export interface EquivalentCircuit {
  gm: number;
  /** The delay of the current source. */
  tau: number;
  cgs: number;
  /** In series with Cgs. */
  ri: number;
  /** Across Cgs: a bipolar transistor's gm / β, and zero for a FET. */
  gpi: number;
  cgd: number;
  cds: number;
  gds: number;
  /** From gate to drain, outside their resistances: a package's, or the extrinsic base's. */
  outerCgd: number;
  rg: number;
  innerLg: number;
  innerCpg: number;
  outerLg: number;
  outerCpg: number;
  rd: number;
  innerLd: number;
  innerCpd: number;
  outerLd: number;
  outerCpd: number;
  rs: number;
  ls: number;
}

/** An admittance or an impedance matrix, row by row. */
type Square = [Complex, Complex, Complex, Complex];

function inverted([a, b, c, d]: Square): Square {
  const factor = inverse(sub(mul(a, d), mul(b, c)));
  const negative = scale(factor, -1);
  return [mul(d, factor), mul(b, negative), mul(c, negative), mul(a, factor)];
}

/** With `first` and `second` added on the diagonal, and `mutual` off it. */
const plus = ([a, b, c, d]: Square, first: Complex, second: Complex, mutual?: Complex): Square =>
  mutual ? [add(a, first), add(b, mutual), add(c, mutual), add(d, second)] : [add(a, first), b, c, add(d, second)];

/** The intrinsic transistor, with its outer feedback capacitance round the gate's resistance. */
function dieAdmittances(circuit: EquivalentCircuit, omega: number): Square {
  const across = complex(circuit.gpi, omega * circuit.cgs);
  const divider = add(ONE, scale(across, circuit.ri));
  const feedback = complex(0, omega * circuit.cgd);
  const transfer = div(polar(circuit.gm, -omega * circuit.tau), divider);
  const intrinsic: Square = [
    add(div(across, divider), feedback),
    scale(feedback, -1),
    sub(transfer, feedback),
    complex(circuit.gds, omega * (circuit.cds + circuit.cgd)),
  ];
  const outer = omega * circuit.outerCgd;
  const resistive = inverted(plus(inverted(intrinsic), complex(circuit.rg), complex(circuit.rd)));
  return plus(resistive, complex(0, outer), complex(0, outer), complex(0, -outer));
}

/** Referred to 50 Ω. */
export function twoPortOf(circuit: EquivalentCircuit, hz: number): TwoPort {
  const omega = 2 * Math.PI * hz;
  const reactive = (value: number) => complex(0, omega * value);
  const common = complex(circuit.rs, omega * circuit.ls);
  const die = inverted(dieAdmittances(circuit, omega));
  const bonded = plus(die, add(common, reactive(circuit.innerLg)), add(common, reactive(circuit.innerLd)), common);
  const padded = plus(inverted(bonded), reactive(circuit.innerCpg), reactive(circuit.innerCpd));
  const leaded = plus(inverted(padded), reactive(circuit.outerLg), reactive(circuit.outerLd));
  // S = 2 (1 + Z0 Y)⁻¹ − 1.
  const port = (farads: number) => complex(1 / REFERENCE_OHMS, omega * farads);
  const ended = inverted(plus(inverted(leaded), port(circuit.outerCpg), port(circuit.outerCpd)));
  const [s11, s12, s21, s22] = ended.map((entry) => scale(entry, 2 / REFERENCE_OHMS));
  return { s11: sub(s11, ONE), s12, s21, s22: sub(s22, ONE) };
}

/** Another sample of the transistor, with these multiples of its transconductance and of its die's capacitances. */
export const sampleOf = (circuit: EquivalentCircuit, gm: number, capacitance: number): EquivalentCircuit => ({
  ...circuit,
  gm: gm * circuit.gm,
  gpi: gm * circuit.gpi,
  cgs: capacitance * circuit.cgs,
  cgd: capacitance * circuit.cgd,
  cds: capacitance * circuit.cds,
});
