// Steps, tees and crosses with arms of any widths, fitted to the field solutions in tools/junctions.
//
// Every arm is taken to run to the centre as a uniform line. What is left over is a capacitance C at an inner
// node of voltage V0, a turns ratio n for each arm and an inductance matrix L. With currents flowing inward:
//   Σ n_j I_j = jωC V0   and   V_j = n_j V0 + jω Σ L_jk I_k.
import { EPSILON0, MU0, SPEED_OF_LIGHT, sum } from '../math/numbers.ts';
import { add, complex, div, inverse, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { solveComplex } from '../math/linear.ts';
import { THROUGH, type Abcd } from '../rf/two-port.ts';
import { chebyshevSeries } from './chebyshev.ts';
import crossFit from './fits/cross.json' with { type: 'json' };
import stepFit from './fits/step.json' with { type: 'json' };
import teeFit from './fits/tee.json' with { type: 'json' };
import { plateWidth, thinEquivalent } from './quasi-static.ts';
import type { Substrate } from './substrate.ts';

/** What the fits were made over; `size` is `electricalSize`. */
export const JUNCTION_RANGE = { er: [1.67, 12.3], width: [0.1, 30], size: 0.9 } as const;

const SERIES = [stepFit, teeFit, crossFit].map(chebyshevSeries);

const platesOf = (widths: number[], { er, height, copper }: Substrate): number[] =>
  widths.map((width) => plateWidth(thinEquivalent(width / height, copper / height, er)));

const spanOf = (plates: number[]): number => sum(plates.map((plate) => plate ** 4)) ** 0.25;

const sizePerHz = (plates: number[], { er, height }: Substrate): number =>
  (2 * Math.PI * Math.sqrt(er) * height * spanOf(plates)) / SPEED_OF_LIGHT;

/** Roughly the phase, in radians, across the junction's widest arm. */
export const electricalSize = (widths: number[], substrate: Substrate, hz: number): number =>
  hz * sizePerHz(platesOf(widths, substrate), substrate);

/** C, (n − 1) / size² and the upper triangle of L in SI units, each as the pair (a, b) of a + b·size². */
function parameters(plates: number[], { er, height }: Substrate): Float64Array {
  const arms = plates.length;
  const evaluate = (logs: number[]) => SERIES[arms - 2]([(er - 1) / (er + 1), ...logs]);
  const logs = plates.map(Math.log);
  const values = evaluate(logs);
  if (arms === 2) {
    // Taking away the fit's own residue makes a step vanish exactly at equal widths.
    evaluate(logs.map(() => sum(logs) / 2)).forEach((residue, k) => (values[k] -= residue));
  }
  const farads = (EPSILON0 * er * height * (sum(plates) ** 2 - sum(plates.map((plate) => plate ** 2)))) / 2;
  values[0] *= farads;
  values[1] *= farads;
  const henries = MU0 * height * spanOf(plates);
  for (let j = 0, at = 2 + 2 * arms; j < arms; j++) {
    for (let k = j; k < arms; k++) {
      values[at++] *= henries / Math.sqrt(plates[j] * plates[k]);
      values[at++] *= henries / Math.sqrt(plates[j] * plates[k]);
    }
  }
  return values;
}

/** One view of a board builds each junction for several sweeps, and tuning changes few of them. */
const recent = new Map<string, Float64Array>();
const RECENT_JUNCTIONS = 200;

function recentParameters(plates: number[], substrate: Substrate): Float64Array {
  const key = [substrate.er, substrate.height, ...plates].join();
  const values = recent.get(key) ?? parameters(plates, substrate);
  if (recent.size >= RECENT_JUNCTIONS) recent.clear();
  recent.set(key, values);
  return values;
}

/** Well past the fitted size the terms are frozen, which keeps the junction finite and lossless. */
const FROZEN_SIZE = 1.5;

/** The model's own values at one frequency, with the arms in the order of `widths`. */
export function junctionValues(
  widths: number[],
  substrate: Substrate,
  hz: number,
): { farads: number; ratios: number[]; henries: number[][] } {
  const place = placesOf(widths);
  const plates = platesOf(
    place.map((arm) => widths[arm]),
    substrate,
  );
  const pairs = parameters(plates, substrate);
  const square = Math.min(hz * sizePerHz(plates, substrate), FROZEN_SIZE) ** 2;
  const value = (pair: number) => pairs[2 * pair] + square * pairs[2 * pair + 1];
  const arms = widths.length;
  const inTriangle = (j: number, k: number) => 1 + arms + j * arms - (j * (j + 1)) / 2 + k;
  return {
    farads: value(0),
    ratios: place.map((j) => 1 + square * value(1 + j)),
    henries: place.map((j) => place.map((k) => value(inTriangle(Math.min(j, k), Math.max(j, k))))),
  };
}

/** What the stubs of a junction have at their roots, given the admittance that each has there. */
export interface StubRoots {
  /** For each stub, its voltage for a volt at the right arm, and for an ampere that leaves by that arm. */
  volts: Complex[][];
  /** What each stub's voltage gains for an ampere more into each stub, with the right arm's voltage and current held. */
  ohms: Complex[][];
}

export interface Junction {
  /** From the left arm to the right, given the admittance that each stub has at the centre. */
  chain(hz: number, stubs: Complex[]): Abcd;
  roots(hz: number, stubs: Complex[]): StubRoots;
}

/** Between two lines of one width. */
export const NO_JUNCTION: Junction = { chain: () => THROUGH, roots: () => ({ volts: [], ohms: [] }) };

/** For each arm, its place in the fits, which have the wider of each opposite pair first. Each swap is its own inverse. */
const placesOf = (widths: number[]): number[] =>
  widths.map((_, arm) => {
    const first = arm - (arm % 2);
    return widths[first] < widths[first + 1] ? 2 * first + 1 - arm : arm;
  });

/** `widths` are the left and right arms, then none, one or two stubs on opposite sides. */
export function junction(widths: number[], substrate: Substrate): Junction {
  const arms = widths.length;
  if (arms === 2 && widths[0] === widths[1]) return NO_JUNCTION;
  const places = placesOf(widths);
  const plates = platesOf(
    places.map((arm) => widths[arm]),
    substrate,
  );
  const pairs = recentParameters(plates, substrate);
  const perHz = sizePerHz(plates, substrate);

  function fillHybrid(hz: number): void {
    const omega = 2 * Math.PI * hz;
    const square = Math.min(hz * perHz, FROZEN_SIZE) ** 2;
    re.fill(0);
    im.fill(0);
    im[0] = omega * (pairs[0] + square * pairs[1]);
    for (let j = 1, at = 2 + 2 * arms; j <= arms; j++) {
      const row = 1 + places[j - 1];
      re[STRIDE * row] = 1 + square * (pairs[2 * j] + square * pairs[2 * j + 1]);
      re[row] = -re[STRIDE * row];
      for (let k = j; k <= arms; k++, at += 2) {
        const column = 1 + places[k - 1];
        im[STRIDE * row + column] = im[STRIDE * column + row] = omega * (pairs[at] + square * pairs[at + 1]);
      }
    }
  }

  return {
    chain(hz, ends) {
      fillHybrid(hz);
      for (let arm = arms; arm > RIGHT_ARM; arm--) endArm(arm, ends[arm - FIRST_STUB]);
      return chainMatrix();
    },
    roots(hz, ends) {
      fillHybrid(hz);
      return stubRoots(ends);
    },
  };
}

// Work space: the hybrid matrix H of [0, V1, V2, ..] = H [V0, I1, I2, ..].
const STRIDE = 5;
const RIGHT_ARM = 2;
const FIRST_STUB = 3;
const re = new Float64Array(STRIDE ** 2);
const im = new Float64Array(STRIDE ** 2);
const entry = (row: number, column: number): Complex => complex(re[STRIDE * row + column], im[STRIDE * row + column]);

/** Removes the last arm by ending it in the admittance `y`. */
function endArm(last: number, y: Complex): void {
  const { re: gainRe, im: gainIm } = div(y, add(ONE, mul(y, entry(last, last))));
  for (let j = 0; j < last; j++) {
    const rowRe = gainRe * re[STRIDE * j + last] - gainIm * im[STRIDE * j + last];
    const rowIm = gainRe * im[STRIDE * j + last] + gainIm * re[STRIDE * j + last];
    for (let k = 0; k < last; k++) {
      re[STRIDE * j + k] -= rowRe * re[STRIDE * last + k] - rowIm * im[STRIDE * last + k];
      im[STRIDE * j + k] -= rowRe * im[STRIDE * last + k] + rowIm * re[STRIDE * last + k];
    }
  }
}

/** From the impedance matrix n nᵀ / y + h, multiplied through by y so that y = 0 is no special case. */
function chainMatrix(): Abcd {
  const y = entry(0, 0);
  const n1 = entry(1, 0);
  const n2 = entry(2, 0);
  const z11 = add(mul(n1, n1), mul(y, entry(1, 1)));
  const z12 = add(mul(n1, n2), mul(y, entry(1, 2)));
  const z22 = add(mul(n2, n2), mul(y, entry(2, 2)));
  const own = add(mul(z11, entry(2, 2)), mul(mul(n2, n2), entry(1, 1)));
  const determinant = sub(own, mul(add(z12, mul(n1, n2)), entry(1, 2)));
  const over = inverse(z12);
  return { a: mul(z11, over), b: mul(determinant, over), c: mul(y, over), d: mul(z22, over) };
}

// Work space for the equations of a cross, which has four unknowns and four things given.
const unknown = new Float64Array(2 * 4 * 4);
const given = new Float64Array(2 * 4 * 4);

/**
 * The unknowns are V0 and the currents of the left arm and the stubs. The equations are H's rows for the inner node and
 * the right arm, and I + YV + J = 0 for each stub. The right arm's voltage and current are given, and each stub's J.
 */
function stubRoots(admittances: Complex[]): StubRoots {
  const stubs = admittances.map((_, n) => FIRST_STUB + n);
  const columns = [0, 1, ...stubs];
  const size = columns.length;
  function put(matrix: Float64Array, row: number, column: number, value: Complex): void {
    matrix[2 * (size * row + column)] = value.re;
    matrix[2 * (size * row + column) + 1] = value.im;
  }
  given.fill(0);
  [0, RIGHT_ARM, ...stubs].forEach((arm, row) => {
    const weight = arm < FIRST_STUB ? ONE : admittances[arm - FIRST_STUB];
    columns.forEach((column, n) => {
      const own = arm >= FIRST_STUB && column === arm ? ONE : ZERO;
      put(unknown, row, n, add(own, mul(weight, entry(arm, column))));
    });
    put(given, row, 1, mul(weight, entry(arm, RIGHT_ARM)));
    if (arm >= RIGHT_ARM) put(given, row, arm === RIGHT_ARM ? 0 : row, complex(arm === RIGHT_ARM ? 1 : -1));
  });
  solveComplex(unknown, given, size);
  const voltages = stubs.map((stub) =>
    columns.map((_, cause) =>
      columns.reduce(
        (total, column, n) =>
          add(
            total,
            mul(entry(stub, column), complex(given[2 * (size * n + cause)], given[2 * (size * n + cause) + 1])),
          ),
        cause === 1 ? scale(entry(stub, RIGHT_ARM), -1) : ZERO,
      ),
    ),
  );
  return { volts: voltages.map((row) => row.slice(0, 2)), ohms: voltages.map((row) => row.slice(2)) };
}
