// What a solved network does once things are connected to its ports, each as a linear condition on them.
import { add, complex, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { inverted, product, type Matrix } from '../math/matrix.ts';
import type { TwoPort } from '../rf/two-port.ts';

/** A sum of multiples of ports' voltages, and of Z0 times the currents that enter the copper there. */
export type Condition = { port: number; volts: Complex; amps: Complex }[];

const HALF = complex(0.5);

/** The wave that enters a port. Held at zero, this is a load of Z0. */
export const entering = (port: number): Condition => [{ port, volts: HALF, amps: HALF }];

/** `impedance` is in units of Z0. */
export const endedIn = (port: number, impedance: Complex): Condition => [{ port, volts: ONE, amps: impedance }];

/** A two-port on two ports: what leaves it is its matrix times what enters it, and its currents are the copper's reversed. */
export const twoPortOn = ({ s11, s12, s21, s22 }: TwoPort, leads: number[]): Condition[] =>
  [
    [s11, s12],
    [s21, s22],
  ].map((entries, row) =>
    entries.map((entry, column) => {
      const own = complex(Number(row === column));
      return { port: leads[column], volts: sub(own, entry), amps: add(own, entry) };
    }),
  );

/** With every port referred to another real impedance: (S − Γ)(1 − ΓS)⁻¹. */
export function renormalised(s: Matrix, fromOhms: number, toOhms: number): Matrix {
  if (fromOhms === toOhms) return s;
  const gamma = (toOhms - fromOhms) / (toOhms + fromOhms);
  const combined = (ofS: number, ofOne: number): Matrix =>
    s.map((entries, row) =>
      entries.map((entry, column) => add(scale(entry, ofS), complex(row === column ? ofOne : 0))),
    );
  return product(combined(1, -gamma), inverted(combined(-gamma, 1)));
}

export interface Waves {
  inward: Complex[];
  outward: Complex[];
}

/** What a condition's sum comes to. */
export const valueOf = (terms: Condition, { inward, outward }: Waves): Complex =>
  terms
    .map(({ port, volts, amps }) => add(mul(add(volts, amps), inward[port]), mul(sub(volts, amps), outward[port])))
    .reduce(add);

/** With as many conditions as ports: gives the waves when one of them comes to 1, and the others to 0. */
export function wavesUnder(s: Matrix, conditions: Condition[]): (driven: number) => Waves {
  const solutions = inverted(
    conditions.map((terms) =>
      s.map((_, column) =>
        terms.reduce((total, { port, volts, amps }) => {
          const direct = port === column ? add(volts, amps) : ZERO;
          return add(total, add(direct, mul(sub(volts, amps), s[port][column])));
        }, ZERO),
      ),
    ),
  );
  return (driven) => {
    const inward = solutions.map((entries) => entries[driven]);
    return { inward, outward: s.map((entries) => entries.map((entry, n) => mul(entry, inward[n])).reduce(add)) };
  };
}

/** Between two ports whose conditions, at the same indices, are their `entering` waves. */
export function twoPortBetween(waves: (driven: number) => Waves, first: number, second: number): TwoPort {
  const from = waves(first).outward;
  const back = waves(second).outward;
  return { s11: from[first], s21: from[second], s12: back[first], s22: back[second] };
}
