// The coupling of parallel runs. Weak coupling acts as a mutual inductance and a mutual capacitance in the middle of
// the span that two runs share, each weighted by the standing waves along that span.
import { abreast, type Run } from '../artwork/runs.ts';
import type { Passive } from '../circuit/circuit.ts';
import { CORNER_SHORTENING } from '../circuit/folds.ts';
import type { LineConstants } from '../microstrip/line.ts';
import { mutualOf } from '../microstrip/mutual.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { cascade, invertedChain, transmissionLine } from '../rf/two-port.ts';
import { mutualMatrix, type Mutual } from './coupling.ts';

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
      const shared = isWanted(a.component, b.component) && abreast(a, b);
      const widths = [a.component.width, b.component.width];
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

/** A strip's line, and the place along it at which its coupling is put. */
export interface CouplingPlane {
  line: LineConstants;
  along: number;
}

const sinc = (angle: number): number => (Math.abs(angle) < 1e-6 ? 1 : Math.sin(angle) / angle);

export function mutualOfRuns(
  { taps, length, henries, elastance }: ParallelPair,
  hz: number,
  planeOf: (component: Passive) => CouplingPlane,
): Mutual {
  const omega = 2 * Math.PI * hz;
  const first = planeOf(taps[0].component);
  const second = planeOf(taps[1].component);
  const impedances = first.line.ohms * second.line.ohms;
  const farads = (-elastance * first.line.beta * second.line.beta) / (omega * omega * impedances);
  // About the middle of the span, the products of the two standing waves' even parts and of their odd parts.
  const slow = sinc(((first.line.beta - second.line.beta) * length) / 2);
  const fast = sinc(((first.line.beta + second.line.beta) * length) / 2);
  const even = (length * (slow + fast)) / 2;
  const odd = (length * (slow - fast)) / 2;
  const reactance = omega * taps[0].way * taps[1].way * (henries * even + farads * impedances * odd);
  const susceptance = omega * (farads * even + (henries * odd) / impedances);
  const toFirst = transmissionLine(first.line.ohms, first.line.beta * (first.along - taps[0].along));
  const toSecond = transmissionLine(second.line.ohms, second.line.beta * (second.along - taps[1].along));
  return {
    components: [taps[0].component, taps[1].component],
    matrix: cascade(invertedChain(toFirst), cascade(mutualMatrix(reactance, susceptance), toSecond)),
  };
}
