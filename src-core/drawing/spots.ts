// The places that a label could take, best first, for the placer to choose among.
import { sum } from '../math/numbers.ts';
import {
  between,
  boxAt,
  centreOf,
  clipped,
  distance,
  grown,
  nearestIn,
  type Box,
  type Point,
  type Size,
} from './boxes.ts';
import type { Line, Spot } from './placer.ts';

/** Above, below, right and left, then the corners. */
const COMPASS: Point[] = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** The box that lies toward `direction` from an anchor, and clears a square of radius `gap` about it. */
export function beside([x, y]: Point, size: Size, gap: number, [across, down]: Point): Box {
  const longer = Math.max(Math.abs(across), Math.abs(down));
  return boxAt([x + (across / longer) * (gap + size.width / 2), y + (down / longer) * (gap + size.height / 2)], size);
}

/** Rings of spots round an anchor, one at each of `gaps`. Those beyond `leadersBeyond` are joined to it by a line. */
export function* around(anchor: Point, size: Size, gaps: readonly number[], leadersBeyond = Infinity): Generator<Spot> {
  for (const gap of gaps)
    for (const direction of COMPASS) {
      const box = beside(anchor, size, gap, direction);
      yield gap > leadersBeyond ? { box, leader: [anchor, nearestIn(box, anchor)] } : { box };
    }
}

/** The spot that is centred on a point, and then those that are moved from there by each of `shifts`. */
export const about = (centre: Point, size: Size, shifts: readonly number[]): Spot[] =>
  [centre, ...[...around(centre, { width: 0, height: 0 }, shifts)].map(({ box }) => centreOf(box))].map((point) => ({
    box: boxAt(point, size),
  }));

const lengthOf = (line: Line): number => sum(line.slice(1).map((point, n) => distance(line[n], point)));

/** A line that leans by less than this sine is level or upright, and a label sits square to it. */
const LEAN = 0.2;

/** Points `step` apart along a line, each with the point of the compass that leads away from the line there. */
function stations(line: Line, step: number): { at: Point; side: Point }[] {
  const found: { at: Point; side: Point }[] = [];
  let next = 0;
  for (let n = 1; n < line.length; n++) {
    const from = line[n - 1];
    const to = line[n];
    const length = distance(from, to);
    const sense = (run: number) => (Math.abs(run) < LEAN * length ? 0 : Math.sign(run));
    const side: Point = [sense(from[1] - to[1]), sense(to[0] - from[0])];
    for (; next < length; next += step) found.push({ at: between(from, to, next / length), side });
    next -= length;
  }
  return found;
}

/** A label hides at most this share of what shows of its line, so that a small loop stays a loop. */
const MOST_HIDDEN = 1 / 4;
/** Spots along a line are this share of the label's height apart: near enough to find a slot between other lines. */
const STEP = 1 / 4;
/** Beside its line, a label has this share of its height free behind it, or it might be read as the next line's. */
const APART = 1 / 3;

/**
 * Spots that break one of `lines`, as on a map, and then spots `gap` to the side of one. Only what lies within
 * `bounds` is followed, and points of lower `cost` come first.
 */
export function* along(
  lines: readonly Line[],
  size: Size,
  gap: number,
  bounds: Box,
  cost: (point: Point) => number,
): Generator<Spot> {
  const places = lines
    .flatMap((line) => {
      const shown = clipped(line, bounds);
      const length = sum(shown.map(lengthOf));
      return shown
        .flatMap((stretch) => stations(stretch, STEP * size.height))
        .map(({ at, side }) => ({ at, side, line, length }));
    })
    .sort((a, b) => cost(a.at) - cost(b.at));
  for (const { at, line, length } of places) {
    const box = boxAt(at, size);
    const suits = () => {
      const hidden = clipped(line, grown(box, gap));
      return hidden.length === 1 && lengthOf(hidden[0]) <= MOST_HIDDEN * length;
    };
    yield { box, breaks: line, suits };
  }
  for (const { at, side } of places)
    for (const direction of [side, [-side[0], -side[1]] satisfies Point])
      yield { box: beside(at, size, gap, direction), behind: beside(at, size, gap + APART * size.height, direction) };
}

/**
 * The middles of labels in a row from `from` to `to`, `gap` apart and each as near its `at` as the others allow. They
 * must be in order of `at`, and fit.
 */
export function spread(
  labels: readonly { at: number; width: number }[],
  from: number,
  to: number,
  gap: number,
): number[] {
  // With the room for those before it taken off each label's place, the places need only be in rising order. The
  // nearest such are found by pooling neighbours that are out of order, at their mean.
  let taken = 0;
  const offsets = labels.map(({ width }) => (taken += width + gap) - gap - width / 2);
  const pools: { total: number; count: number }[] = [];
  labels.forEach(({ at }, n) => {
    const pool = { total: at - offsets[n], count: 1 };
    for (let last = pools.at(-1); last && last.total / last.count > pool.total / pool.count; last = pools.at(-1)) {
      pool.total += last.total;
      pool.count += last.count;
      pools.pop();
    }
    pools.push(pool);
  });
  return pools
    .flatMap(({ total, count }) => Array<number>(count).fill(total / count))
    .map((start, n) => Math.max(from, Math.min(to - taken + gap, start)) + offsets[n]);
}
