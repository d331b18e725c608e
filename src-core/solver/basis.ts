// The unknown currents: a rooftop across each border between two cells, and a post from the ground up to some cells.
import { clamp } from '../math/numbers.ts';
import {
  AXES,
  commonSpan,
  lengthOf,
  middleOf,
  otherAxis,
  overlapOf,
  SAME_PLACE,
  type Axis,
  type Box,
  type Point,
  type Span,
} from './copper.ts';

/** What one ampere of a basis function is in one cell. */
export interface Share {
  cell: number;
  /** The current that leaves the cell's charge. */
  outflow: number;
  /** For each axis, the current times the length in the cell's lower half and in its upper, in metres. */
  moments: [Span, Span];
}

/** An upright wire through the substrate, with a uniform current. */
export interface Post {
  /** A transistor's `lead` is not really there: it has no mutual inductance with a `via`, and its own is taken off. */
  kind: 'via' | 'lead';
  at: Point;
  radius: number;
}

export interface Basis {
  shares: Share[];
  /** A rooftop's border: its current crosses it toward the higher coordinate. */
  border?: { axis: Axis; at: number };
  post?: Post;
}

export interface Mesh {
  cells: Box[];
  bases: Basis[];
}

/** A rooftop's slope is a step between the halves of its cell, of this share of its rise. The two have the same mean square. */
const STEP = Math.sqrt(1 / 3);

/** The current that spreads sideways over a cell's width, when one ampere enters through only a part of its side. */
function spreading(side: Span, opening: Span): Span {
  const upTo = (place: number) => {
    const inside = clamp(place, ...opening) - opening[0];
    const entered = inside ** 2 / (2 * lengthOf(opening)) + Math.max(0, place - opening[1]);
    return entered - (place - side[0]) ** 2 / (2 * lengthOf(side));
  };
  const lower = upTo(middleOf(side));
  return [lower, upTo(side[1]) - lower];
}

/** Half a rooftop: current that leaves a cell, or with a negative `outflow` enters it, through an opening toward higher `axis`. */
export function slopeIn(cells: Box[], cell: number, axis: Axis, opening: Span, outflow: number): Share {
  const quarter = (Math.abs(outflow) * lengthOf(cells[cell][axis])) / 4;
  const way = Math.sign(outflow);
  const along: Span = [quarter * (1 - way * STEP), quarter * (1 + way * STEP)];
  const [lower, upper] = spreading(cells[cell][otherAxis(axis)], opening);
  const across: Span = [-outflow * lower, -outflow * upper];
  return { cell, outflow, moments: axis ? [across, along] : [along, across] };
}

function rooftop(cells: Box[], low: number, high: number, axis: Axis): Basis {
  const opening = commonSpan(cells[low][otherAxis(axis)], cells[high][otherAxis(axis)]);
  const shares = [slopeIn(cells, low, axis, opening, 1), slopeIn(cells, high, axis, opening, -1)];
  return { shares, border: { axis, at: cells[low][axis][1] } };
}

export function rooftopsOf(cells: Box[]): Basis[] {
  const rooftops: Basis[] = [];
  for (const axis of AXES) {
    const starts = Float64Array.from(cells, (cell) => cell[axis][0]);
    const across = otherAxis(axis);
    cells.forEach((low, n) => {
      const end = low[axis][1];
      for (let m = 0; m < starts.length; m++) {
        const meets = Math.abs(end - starts[m]) < SAME_PLACE / 2;
        if (meets && overlapOf(low[across], cells[m][across]) > SAME_PLACE / 2)
          rooftops.push(rooftop(cells, n, m, axis));
      }
    });
  }
  return rooftops;
}

/** A post whose current enters these cells in these shares. */
export const postInto = (post: Post, shares: { cell: number; share: number }[]): Basis => ({
  post,
  shares: shares.map(({ cell, share }) => ({
    cell,
    outflow: -share,
    moments: [
      [0, 0],
      [0, 0],
    ],
  })),
});

/** Each cell with its sides that are edges of the copper moved outward, by an amount that follows from its size that way. */
export function widened({ cells, bases }: Mesh, amount: (across: number) => number): Box[] {
  const joined = new Set(
    bases.flatMap(({ border, shares }) =>
      border ? shares.map(({ cell }, n) => `${cell} ${border.axis} ${1 - n}`) : [],
    ),
  );
  return cells.map((box, cell) => {
    const [x, y] = AXES.map((axis): Span => {
      const [down, up] = [0, 1].map((side) =>
        joined.has(`${cell} ${axis} ${side}`) ? 0 : amount(lengthOf(box[axis])),
      );
      return [box[axis][0] - down, box[axis][1] + up];
    });
    return [x, y];
  });
}
