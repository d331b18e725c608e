import { best, least, most, spaced } from '../math/numbers.ts';
import { abs, add, complex, conj, mul, ONE, polar, sub, type Complex } from '../math/complex.ts';
import type { Measured, Surface } from './surface.ts';

export interface Optimum extends Measured {
  /** The true optimum may then lie outside what was measured. */
  onEdge: boolean;
}

/** A region of the Smith chart as a target and the reflection allowed against it. */
export interface Disc {
  gamma: Complex;
  radius: number;
}

const compass = (count: number, radius: number): Complex[] =>
  Array.from({ length: count }, (_, n) => polar(radius, (2 * Math.PI * n) / count));

/** Pattern search uphill from `start`. */
function climb(start: Complex, score: (gamma: Complex) => number): Complex {
  let here = start;
  let height = score(start);
  for (let step = 0.02, moves = 0; step > 1e-4 && moves < 300; moves++) {
    const next = best(
      compass(24, step).map((move) => add(here, move)),
      score,
    );
    if (score(next) > height) {
      here = next;
      height = score(next);
    } else step /= 2;
  }
  return here;
}

/** The highest point of a surface, among those that `allowed` accepts. */
export function peak(surface: Surface, allowed: (gamma: Complex) => boolean = () => true): Optimum | undefined {
  const middles = surface.triangles.map((corners) => surface.within(corners, [1 / 3, 1 / 3, 1 / 3]));
  const starts = [...surface.points, ...middles].filter(({ gamma }) => allowed(gamma));
  if (!starts.length) return undefined;
  const start = best(starts, ({ value }) => value);
  const gamma = climb(start.gamma, (at) => (allowed(at) ? (surface.at(at) ?? -Infinity) : -Infinity));
  const onEdge = compass(12, 0.01).some((move) => surface.at(add(gamma, move)) === undefined);
  return { gamma, value: surface.at(gamma) ?? start.value, onEdge };
}

/** The reflection between an impedance and the conjugate of a target, both given as reflections. */
const separation = (a: Complex, b: Complex): number => abs(sub(a, b)) / abs(sub(ONE, mul(conj(a), b)));

/**
 * The target, within the area that `inside` accepts, that tolerates the most mismatch. Staying within that
 * mismatch is then an ordinary return-loss goal, which the search and the tuning already know how to meet.
 */
export function largestDisc(surface: Surface, inside: (gamma: Complex) => boolean): Disc | undefined {
  const count = 110;
  const axis = (values: number[]) => spaced(least(values) - 0.02, most(values) + 0.02, count);
  const xs = axis(surface.points.map(({ gamma }) => gamma.re));
  const ys = axis(surface.points.map(({ gamma }) => gamma.im));
  const cells = xs.flatMap((x) => ys.map((y) => complex(x, y)));
  const good = cells.map(inside);
  const rim = cells.filter((_, n) => good[n] && [-1, 1, -count, count].some((step) => !good[n + step]));
  if (!rim.length) return undefined;
  const clearance = (gamma: Complex) => (inside(gamma) ? least(rim.map((edge) => separation(gamma, edge))) : -1);
  const gamma = climb(
    best(
      cells.filter((_, n) => good[n]),
      clearance,
    ),
    clearance,
  );
  return { gamma, radius: Math.max(0.003, clearance(gamma)) };
}
