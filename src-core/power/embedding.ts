// The linear circuit round a transistor's intrinsic gate and drain: its package, its supplies and its terminations.
import { add, complex, div, mul, sub, ZERO, type Complex } from '../math/complex.ts';
import { cascade, series, shunt, type Abcd } from '../rf/two-port.ts';
import type { Package } from './model.ts';

/** What the leads face at each harmonic, where the fundamental is 1. Ideal bias tees bring the supplies. */
export interface Terminations {
  hz: number;
  source(harmonic: number): Complex;
  load(harmonic: number): Complex;
}

/** One lead at one harmonic. */
export interface Side {
  /** From the lead, at port 1, to the intrinsic terminal. */
  chain: Abcd;
  /** Thévenin's equivalent at that terminal: its impedance, and its voltage for a volt behind the termination. */
  ohms: Complex;
  transfer: Complex;
}

export interface Embedding {
  gate: Side;
  drain: Side;
  /** Of the source's lead, which both currents pass through. */
  common: Complex;
}

function sideOf(omega: number, elements: number[], termination: Complex): Side {
  const [outerFarads, outerHenries, innerFarads, innerHenries, ohms] = elements;
  const chain = [
    shunt(complex(0, omega * outerFarads)),
    series(complex(0, omega * outerHenries)),
    shunt(complex(0, omega * innerFarads)),
    series(complex(ohms, omega * innerHenries)),
  ].reduce(cascade);
  const divisor = add(chain.a, mul(termination, chain.c));
  return { chain, ohms: div(add(chain.b, mul(termination, chain.d)), divisor), transfer: div(complex(1), divisor) };
}

/** Harmonic 0 is the direct current. */
export function embeddingAt(p: Package, terminations: Terminations, harmonic: number): Embedding {
  const omega = 2 * Math.PI * terminations.hz * harmonic;
  const source = harmonic ? terminations.source(harmonic) : ZERO;
  const load = harmonic ? terminations.load(harmonic) : ZERO;
  return {
    gate: sideOf(omega, [p.outerCpg, p.outerLg, p.innerCpg, p.innerLg, p.rg], source),
    drain: sideOf(omega, [p.outerCpd, p.outerLd, p.innerCpd, p.innerLd, p.rd], load),
    common: complex(p.rs, omega * p.ls),
  };
}

/** Peak phasors. The current flows into the transistor. */
export interface Port {
  volts: Complex;
  amps: Complex;
}

/** At a lead, from the current into its intrinsic terminal and the voltage behind its termination. */
export function atLead({ chain, ohms, transfer }: Side, amps: Complex, behind: Complex): Port {
  const inner = sub(mul(transfer, behind), mul(ohms, amps));
  return { volts: add(mul(chain.a, inner), mul(chain.b, amps)), amps: add(mul(chain.c, inner), mul(chain.d, amps)) };
}

export const wattsInto = ({ volts, amps }: Port): number => (volts.re * amps.re + volts.im * amps.im) / 2;
