// A sweep from a few solved frequencies, by minimal rational interpolation (Pradovera, "Interpolatory rational model order
// reduction of parametric problems lacking uniform inf-sup stability", 2020). The denominator is found from all the
// currents, and so sees every resonance, however weakly the ports do. The next frequency is where it is smallest.
import { abs, abs2, add, complex, conj, div, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { best, most, spaced, sum } from '../math/numbers.ts';
import { mapTwoPort, type TwoPort } from '../rf/two-port.ts';
import type { Span } from './copper.ts';
import type { FieldSolution } from './field-model.ts';

/** The sweep ends when this many solutions running were foretold to within this, in every S-parameter. */
const SETTLED = { running: 2, error: 2e-3 };
const MOST_SAMPLES = 60;
const TRIAL_POINTS = 801;

export interface Sweep {
  at(hz: number): TwoPort;
  solvedHz: number[];
  isSettled: boolean;
}

export function differenceOf(a: TwoPort, b: TwoPort): number {
  return most(Object.values(mapTwoPort((entry) => sub(a[entry], b[entry]))).map(abs));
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
  return weights;
}

export function* sweepSteps(
  solve: (hz: number) => FieldSolution,
  [fromHz, toHz]: Span,
): Generator<{ solved: number }, Sweep> {
  const samples: { hz: number; s: TwoPort }[] = [];
  const [directions, columns]: Complex[][][] = [[], []];
  let weights: Complex[] = [];

  function take(hz: number): TwoPort {
    const { s, currents } = solve(hz);
    let rest = currents.flat();
    const column = directions.map((direction) => {
      const share = dot(direction, rest);
      rest = rest.map((value, n) => sub(value, mul(share, direction[n])));
      return share;
    });
    const size = Math.sqrt(sum(rest.map(abs2)));
    directions.push(rest.map((value) => scale(value, 1 / size)));
    columns.push([...column, complex(size)]);
    samples.push({ hz, s });
    weights = leastMix(columns);
    return s;
  }
  const termsAt = (hz: number) => samples.map((sample, n) => scale(weights[n], 1 / (hz - sample.hz)));
  function at(hz: number): TwoPort {
    const solved = samples.find((sample) => sample.hz === hz);
    if (solved) return solved.s;
    const terms = termsAt(hz);
    const mixed = (entry: keyof TwoPort) => terms.map((term, n) => mul(term, samples[n].s[entry])).reduce(add);
    return mapTwoPort((entry) => div(mixed(entry), terms.reduce(add)));
  }

  let untried = spaced(fromHz, toHz, TRIAL_POINTS);
  let running = 0;
  while (running < SETTLED.running && samples.length < MOST_SAMPLES) {
    const isFirst = samples.length < 2;
    const hz = isFirst ? [fromHz, toHz][samples.length] : best(untried, (each) => -abs(termsAt(each).reduce(add)));
    const foretold = isFirst ? undefined : at(hz);
    const found = take(hz);
    running = foretold && differenceOf(foretold, found) < SETTLED.error ? running + 1 : 0;
    untried = untried.filter((each) => Math.abs(each / hz - 1) > 1e-12);
    yield { solved: samples.length };
  }
  return { at, solvedHz: samples.map(({ hz }) => hz), isSettled: running === SETTLED.running };
}
