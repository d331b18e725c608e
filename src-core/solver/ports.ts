// Each port gets a feed line of the solver's own, driven by a post at its far end. The feed is then taken off again by a
// short-open calibration (Zhu and Wu, "Unified equivalent-circuit model of planar discontinuities", 1999), which needs
// no line impedance: the current at the reference plane is known, and reciprocity gives the voltage.
import { add, div, inverse, mul, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { least, sum } from '../math/numbers.ts';
import { refuse } from '../outcome.ts';
import { formatLength } from '../units/format.ts';
import type { Abcd } from '../rf/two-port.ts';
import { postInto, rooftopsOf, type Basis, type Post } from './basis.ts';
import { lengthOf, middleOf, SAME_PLACE, type Box, type Copper, type CopperPort, type Span } from './copper.ts';
import { currentIn, momentSolver, type Setting } from './moments.ts';

/** In substrate heights and in its own widths, added together: far enough for the post's near field to die out. */
const FEED = { heights: 14, widths: 2 };

export interface Feed {
  box: Box;
  plane: number;
  /** The way from the plane along the feed. */
  outward: number;
}

export function feedFrom({ x, y, width }: CopperPort, outward: number, length: number): Feed {
  const along: Span = outward > 0 ? [x, x + length] : [x - length, x];
  return { box: [along, [y - width / 2, y + width / 2]], plane: x, outward };
}

export const feedsOf = ({ ports, substrate }: Copper): Feed[] =>
  ports.map((port, n) => feedFrom(port, n ? 1 : -1, FEED.heights * substrate.height + FEED.widths * port.width));

export const isInFeed = (cell: Box, { box }: Feed): boolean =>
  box.every(([from, to], axis) => middleOf(cell[axis]) > from && middleOf(cell[axis]) < to);

/** The post under the last cells of a feed. */
export function drivingPost(cells: Box[], feed: Feed, kind: Post['kind'] = 'via'): Basis {
  const side = feed.outward > 0 ? 1 : 0;
  const isLast = (cell: Box) => isInFeed(cell, feed) && Math.abs(cell[0][side] - feed.box[0][side]) < 2 * SAME_PLACE;
  const last = cells.flatMap((box, cell) => (isLast(box) ? [{ cell, box }] : []));
  if (!last.length) refuse(`no copper ends at x = ${formatLength(feed.box[0][side])}, where a lead is to be soldered`);
  const width = sum(last.map(({ box }) => lengthOf(box[1])));
  return postInto(
    // A flat strip acts as a wire with a quarter of its width for a radius.
    { kind, at: [middleOf(last[0].box[0]), middleOf(feed.box[1])], radius: width / 4 },
    last.map(({ cell, box }) => ({ cell, share: lengthOf(box[1]) / width })),
  );
}

/** At a frequency and from its table: the chain matrix from a port's basis function to its reference plane. */
export type Calibration = (hz: number, table: Float64Array) => Abcd;

/** The standard is the feed's own cells and their mirror image. */
export function calibration(cells: Box[], feed: Feed, setting: Setting): Calibration {
  const own = cells.filter((cell) => isInFeed(cell, feed));
  const plane = feed.outward * least(own.flatMap(([x]) => x.map((end) => feed.outward * end)));
  const turned = ([x, y]: Box, way: number): Box => {
    const [a, b] = x.map((end) => way * Math.abs(end - plane));
    return [[Math.min(a, b), Math.max(a, b)], y];
  };
  const standard = [-1, 1].flatMap((way) => own.map((cell) => turned(cell, way)));
  const rooftops = rooftopsOf(standard);
  const posts = [-1, 1].map((outward) => drivingPost(standard, { box: turned(feed.box, outward), plane: 0, outward }));
  const middle = rooftops.flatMap(({ border }, n) => (border?.axis === 0 && border.at === 0 ? [n] : []));
  const solve = momentSolver({ cells: standard, bases: [...rooftops, ...posts] }, setting, [rooftops.length]);
  return (hz, table) => {
    const [currents] = solve(hz, table);
    const [near, far] = [0, 1].map((n) => currentIn(currents, rooftops.length + n));
    // Driven oddly the middle is a short circuit, and driven evenly it is open.
    const throughShort: Complex = scale(middle.map((n) => currentIn(currents, n)).reduce(add, ZERO), 2);
    const b = inverse(throughShort);
    const d = div(sub(near, far), throughShort);
    const open = add(near, far);
    const a = div(ONE, sub(d, mul(b, open)));
    return { a, b, c: mul(a, open), d };
  };
}
