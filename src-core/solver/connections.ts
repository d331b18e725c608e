// What a solved network does once things are connected to its ports, each as a linear condition on them.
import { add, complex, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { inverted, type Matrix } from '../math/matrix.ts';
import type { TwoPort } from '../rf/two-port.ts';

/** A sum of multiples of ports' voltages, and of Z0 times the currents that enter the copper there. */
export type Condition = { port: number; volts?: Complex; amps?: Complex }[];

const HALF = complex(0.5);
const MINUS_ONE = complex(-1);

/** The wave that enters a port. Held at zero, this is a load of Z0. */
export const entering = (port: number): Condition => [{ port, volts: HALF, amps: HALF }];

/** `impedance` is in units of Z0. */
export const endedIn = (port: number, impedance: Complex): Condition => [{ port, volts: ONE, amps: impedance }];

/** These ports are joined. Each but the first brings one condition. */
export const joined = ([first, ...others]: number[]): Condition[] =>
  others.map((port) => [
    { port, volts: ONE },
    { port: first, volts: MINUS_ONE },
  ]);

export const totalCurrent = (ports: number[]): Condition => ports.map((port) => ({ port, amps: ONE }));

/** A two-port between two `leads`, whose common terminal is on the `commons`, or with none on the ground. */
export function twoPortOn({ s11, s12, s21, s22 }: TwoPort, leads: number[], commons: number[]): Condition[] {
  const rows = [
    [s11, s12],
    [s21, s22],
  ].map((entries, row): Condition => {
    // What leaves the two-port is its matrix times what enters it, and its currents are the copper's reversed.
    const terms = entries.map((entry, column) => {
      const own = complex(Number(row === column));
      return { port: leads[column], volts: sub(own, entry), amps: add(own, entry) };
    });
    const ofCommon = scale(add(terms[0].volts, terms[1].volts), -1);
    return [...terms, ...commons.slice(0, 1).map((port) => ({ port, volts: ofCommon }))];
  });
  return commons.length ? [...rows, ...joined(commons), totalCurrent([...leads, ...commons])] : rows;
}

export interface Waves {
  inward: Complex[];
  outward: Complex[];
}

/** With as many conditions as ports: gives the waves when one of them comes to 1, and the others to 0. */
export function wavesUnder(s: Matrix, conditions: Condition[]): (driven: number) => Waves {
  const solutions = inverted(
    conditions.map((terms) =>
      s.map((_, column) =>
        terms.reduce((total, { port, volts = ZERO, amps = ZERO }) => {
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
  const [from, back] = [waves(first).outward, waves(second).outward];
  return { s11: from[first], s21: from[second], s12: back[first], s22: back[second] };
}
