// A strip with bends, as a two-port from its start to its end.
import { runsFrom } from '../artwork/runs.ts';
import type { Strip } from '../circuit/circuit.ts';
import { straightLength } from '../circuit/folds.ts';
import { complex } from '../math/complex.ts';
import { mitredBend } from '../microstrip/bend.ts';
import type { LineConstants } from '../microstrip/line.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { cascade, THROUGH, transmissionLine, type Abcd } from '../rf/two-port.ts';
import { couplingMatrix, traceInsertion } from './coupling.ts';
import { mutualOfRuns, parallelPairs } from './parallel-runs.ts';

/** Of each leg, between the planes of its bends. */
export const plainLengths = (strip: Strip): number[] =>
  runsFrom(strip, 0, 0).map(
    ({ length, leg, legs }) => length - (strip.width * (Number(leg > 0) + Number(leg < legs - 1))) / 2,
  );

/** `constants` are those of its width at each frequency. */
export function foldedMatrices(
  strip: Strip,
  frequencies: readonly number[],
  constants: LineConstants[],
  substrate: Substrate,
): Abcd[] {
  const lengths = plainLengths(strip);
  const along = straightLength(strip);
  const { henries, farads } = mitredBend(strip.width, substrate);
  const pairs = parallelPairs(runsFrom(strip, 0, 0), () => true, substrate);
  return frequencies.map((hz, n) => {
    const line = constants[n];
    const [reactance, susceptance] = [henries, farads].map((each) => 2 * Math.PI * hz * each);
    const diagonal = complex(1 - reactance * susceptance);
    const bend = { a: diagonal, b: complex(0, reactance * (1 + diagonal.re)), c: complex(0, susceptance), d: diagonal };
    const plain = lengths
      .map((length) => transmissionLine(line.ohms, line.beta * length, line.alpha * length))
      .reduce((total, leg) => cascade(cascade(total, bend), leg));
    const mutuals = pairs.map((pair) => mutualOfRuns(pair, hz, () => ({ line, along })));
    return pairs.length ? cascade(plain, couplingMatrix([traceInsertion(strip, THROUGH)], mutuals)) : plain;
  });
}
