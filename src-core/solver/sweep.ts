// A sweep from a few solved frequencies, by minimal rational interpolation (Pradovera, "Interpolatory rational model order
// reduction of parametric problems lacking uniform inf-sup stability", 2020). The denominator is found from all the
// currents, and so sees every resonance, however weakly the ports do. The next frequencies are where it is smallest.
import { abs, add, complex, conj, div, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { addMultiple, innerProduct, type Matrix } from '../math/matrix.ts';
import { best, most, spaced, sum } from '../math/numbers.ts';
import { giveUp } from '../outcome.ts';
import type { Span } from './copper.ts';
import type { Sample } from './field-model.ts';

/** The scattering matrix as a ratio of sums over the solved frequencies. */
export type Sweep = { hz: number; weight: Complex; s: Matrix }[];

const termsAt = (sweep: Sweep, hz: number): Complex[] => sweep.map((point) => scale(point.weight, 1 / (hz - point.hz)));

/** The share that each solved frequency has in the solution at another. */
export function sharesAt(sweep: Sweep, hz: number): Complex[] {
  if (sweep.some((point) => point.hz === hz)) return sweep.map((point) => complex(Number(point.hz === hz)));
  const terms = termsAt(sweep, hz);
  const total = terms.reduce(add);
  return terms.map((term) => div(term, total));
}

export function scatteringAt(sweep: Sweep, hz: number): Matrix {
  const shares = sharesAt(sweep, hz);
  return sweep[0].s.map((entries, row) =>
    entries.map((_, column) =>
      shares.reduce((total, share, n) => add(total, mul(share, sweep[n].s[row][column])), ZERO),
    ),
  );
}

const dot = (a: Complex[], b: Complex[]): Complex =>
  a.reduce((total, value, n) => add(total, mul(conj(value), b[n])), ZERO);

/** The weights, adding up to a constant, that mix the solutions to the least. `columns` are those of R in their QR form. */
function leastMix(columns: Complex[][]): Complex[] {
  const halfway: Complex[] = [];
  for (const [n, column] of columns.entries()) halfway.push(div(sub(ONE, dot(column.slice(0, n), halfway)), column[n]));
  const weights = [...halfway];
  for (let n = columns.length - 1; n >= 0; n--) {
    weights[n] = div(weights[n], columns[n][n]);
    for (let m = 0; m < n; m++) weights[m] = sub(weights[m], mul(columns[n][m], weights[n]));
  }
  const largest = most(weights.map(abs));
  return weights.map((weight) => scale(weight, 1 / largest));
}

/** Gathers samples, and keeps the sweep that they give. */
export class Interpolation {
  readonly samples: Sample[] = [];
  sweep: Sweep = [];
  private readonly directions: Float64Array[][] = [];
  private readonly columns: Complex[][] = [];

  take(sample: Sample): void {
    const rest = sample.currents.map((currents) => currents.slice());
    const column = this.directions.map((direction) => {
      const share = direction.map((part, port) => innerProduct(part, rest[port])).reduce(add);
      direction.forEach((part, port) => addMultiple(rest[port], scale(share, -1), part));
      return share;
    });
    const size = Math.sqrt(sum(rest.map((part) => innerProduct(part, part).re)));
    this.directions.push(rest.map((part) => part.map((value) => value / size)));
    this.columns.push([...column, complex(size)]);
    this.samples.push(sample);
    const weights = leastMix(this.columns);
    this.sweep = this.samples.map(({ hz, s }, n) => ({ hz, weight: weights[n], s }));
  }
}

/** Frequencies are solved in batches of fixed sizes, so that the result is the same on any number of cores. */
const BATCH = { first: 6, later: 2 };
/** The sweep ends when a whole batch was foretold to within this, in every S-parameter. */
const SETTLED = 2e-3;
const MOST_SAMPLES = 80;
const TRIAL_POINTS = 801;

/** Chebyshev's points, ends included. */
const firstFrequencies = ([from, to]: Span): number[] =>
  spaced(0, Math.PI, BATCH.first).map((angle) => from + ((to - from) * (1 - Math.cos(angle))) / 2);

/** Each is where the error is likely to be greatest, once the error at those before it is nil. */
function nextFrequencies(sweep: Sweep, range: Span): number[] {
  const trials = spaced(...range, TRIAL_POINTS)
    .filter((hz) => sweep.every((point) => Math.abs(point.hz / hz - 1) > 1e-9))
    .map((hz) => ({ hz, error: 1 / abs(termsAt(sweep, hz).reduce(add)) }));
  const chosen: number[] = [];
  while (chosen.length < BATCH.later) {
    chosen.push(best(trials, ({ hz, error }) => chosen.reduce((rest, other) => rest * Math.abs(hz - other), error)).hz);
  }
  return chosen;
}

const largestDifference = (a: Matrix, b: Matrix): number =>
  most(a.flatMap((entries, row) => entries.map((entry, column) => abs(sub(entry, b[row][column])))));

/** Solves as many frequencies as the range needs. */
export async function adaptiveSweep(
  solve: (frequencies: number[]) => Promise<Sample[]>,
  range: Span,
): Promise<Interpolation> {
  const found = new Interpolation();
  for (const sample of await solve(firstFrequencies(range))) found.take(sample);
  while (found.samples.length < MOST_SAMPLES) {
    const { sweep } = found;
    const batch = await solve(nextFrequencies(sweep, range));
    for (const sample of batch) found.take(sample);
    if (batch.every(({ hz, s }) => largestDifference(s, scatteringAt(sweep, hz)) < SETTLED)) return found;
  }
  giveUp(`the sweep has too many resonances to follow with ${MOST_SAMPLES} solved frequencies: narrow its range`);
}
