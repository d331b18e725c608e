// The coupling of parallel runs, to first order. By reciprocity, a small mutual inductance and capacitance change a
// two-port by their products with the currents and voltages that the runs would have without them.
import { abreast, type Run } from '../artwork/runs.ts';
import type { Passive } from '../circuit/circuit.ts';
import { CORNER_SHORTENING } from '../circuit/folds.ts';
import { add, complex, inverse, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import type { LineConstants } from '../microstrip/line.ts';
import { mutualOf } from '../microstrip/mutual.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { cascade, transmissionLine, type Abcd } from '../rf/two-port.ts';

/** The middle of the span that two runs share, on one of them. */
interface Tap {
  component: Passive;
  /** As a straight line from the component's start. */
  along: number;
  /** The sign of its heading. */
  way: number;
}

export interface ParallelPair {
  taps: Tap[];
  length: number;
  henries: number;
  elastance: number;
}

/** In substrate heights. Across a wider gap, strips couple by under a thousandth. */
const WIDEST_GAP = 20;

export function parallelPairs(
  runs: readonly Run[],
  isWanted: (a: Passive, b: Passive) => boolean,
  substrate: Substrate,
): ParallelPair[] {
  const pairs: ParallelPair[] = [];
  runs.forEach((a, n) => {
    for (const b of runs.slice(0, n)) {
      const [shared, widths] = [
        isWanted(a.component, b.component) && abreast(a, b),
        [a.component.width, b.component.width],
      ];
      if (!shared || shared.apart - (widths[0] + widths[1]) / 2 > WIDEST_GAP * substrate.height) continue;
      const taps = [a, b].map(({ component, heading, x, y, along, leg }): Tap => {
        const offset = Math.abs((shared.from + shared.to) / 2 - (heading[0] ? x : y));
        return {
          component,
          along: along + offset - leg * CORNER_SHORTENING * component.width,
          way: heading[0] + heading[1],
        };
      });
      pairs.push({ taps, length: shared.to - shared.from, ...mutualOf(widths, shared.apart, substrate) });
    }
  });
  return pairs;
}

/** A strip's line, and its voltage and current at one place along it. */
export interface Standing {
  line: LineConstants;
  along: number;
  /** Its columns are for a unit voltage and for a unit current at the two-port's second port. */
  state: Abcd;
}

const sinc = (angle: number): number => (Math.abs(angle) < 1e-6 ? 1 : Math.sin(angle) / angle);

/** What to cascade after the two-port. It is reciprocal, and without loss where the two-port is. */
export function couplingMatrix(
  pairs: readonly ParallelPair[],
  hz: number,
  standingOn: (component: Passive) => Standing,
): Abcd {
  const omega = 2 * Math.PI * hz;
  let [ofVolts, ofBoth, ofAmps] = [ZERO, ZERO, ZERO];
  for (const { taps, length, henries, elastance } of pairs) {
    const [first, second] = [standingOn(taps[0].component), standingOn(taps[1].component)];
    const p = cascade(transmissionLine(first.line.ohms, first.line.beta * (first.along - taps[0].along)), first.state);
    const q = cascade(
      transmissionLine(second.line.ohms, second.line.beta * (second.along - taps[1].along)),
      second.state,
    );
    const [impedances, betas] = [first.line.ohms * second.line.ohms, first.line.beta * second.line.beta];
    const farads = (-elastance * betas) / (omega * omega * impedances);
    // About the middle of the span, the products of the two standing waves' even parts and of their odd parts.
    const slow = sinc(((first.line.beta - second.line.beta) * length) / 2);
    const fast = sinc(((first.line.beta + second.line.beta) * length) / 2);
    const [even, odd] = [(length * (slow + fast)) / 2, (length * (slow - fast)) / 2];
    const perAmps = omega * taps[0].way * taps[1].way * (henries * even + farads * impedances * odd);
    const perVolts = -omega * (farads * even + (henries * odd) / impedances);
    const reaction = (volts: Complex, amps: Complex, otherVolts: Complex, otherAmps: Complex) =>
      add(scale(mul(amps, otherAmps), perAmps), scale(mul(volts, otherVolts), perVolts));
    ofVolts = add(ofVolts, scale(reaction(p.a, p.c, q.a, q.c), 2));
    ofBoth = add(ofBoth, add(reaction(p.a, p.c, q.b, q.d), reaction(p.b, p.d, q.a, q.c)));
    ofAmps = add(ofAmps, scale(reaction(p.b, p.d, q.b, q.d), 2));
  }
  // Cayley's transform of that change, which keeps the determinant at one.
  const quarterSquare = scale(sub(mul(ofVolts, ofAmps), mul(ofBoth, ofBoth)), 1 / 4);
  const over = inverse(sub(ONE, quarterSquare));
  const [diagonal, timesJ] = [mul(add(ONE, quarterSquare), over), mul(complex(0, 1), over)];
  const skew = mul(ofBoth, timesJ);
  return { a: add(diagonal, skew), b: mul(ofAmps, timesJ), c: scale(mul(ofVolts, timesJ), -1), d: sub(diagonal, skew) };
}
