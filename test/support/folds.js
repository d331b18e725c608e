// Boards to fold, and a check of their copper that shares no code with the product's.
import { withCourse } from '../../src-core/circuit/folds.ts';
import { newBoard } from '../../src-core/design/layout.ts';
import { lossless, MM } from './field.js';
import { SETUP } from './rf.js';

let count = 0;
const stripOf = (more, width, legs, turns = []) =>
  withCourse(
    { id: `s${++count}`, label: `Strip ${count}`, purpose: 'matching', width: width * MM, ...more },
    legs.map((leg) => leg * MM),
    turns,
  );

/** In millimetres. */
export const lineOf = (...course) => stripOf({ kind: 'line' }, ...course);
export const stubOf = (...course) => stripOf({ kind: 'stub', direction: 1, end: { kind: 'open' } }, ...course);

/** From the load. */
export const boardWith = (er, heightMm, components) =>
  newBoard(components, { ...SETUP, substrate: lossless(er, heightMm) });

/** How many separate pieces the copper is in, and how many holes they have, from its tiles: a strip that touches itself makes a hole. */
export function topologyOf(copper) {
  const grid = (value) => Math.round(value * 1e8);
  const rects = copper.map(({ rect: { x0, x1, y0, y1 } }) => [x0, x1, y0, y1].map(grid));
  const [xs, ys] = [0, 2].map((at) => [
    -Infinity,
    ...new Set(rects.flatMap((rect) => rect.slice(at, at + 2)).sort((a, b) => a - b)),
  ]);
  const tiles = xs.map((x) => ys.map((y) => rects.some(([x0, x1, y0, y1]) => x >= x0 && x < x1 && y >= y0 && y < y1)));
  const regions = { true: 0, false: 0 };
  for (const [i, column] of tiles.entries()) {
    for (const [j, kind] of column.entries()) {
      if (kind === null) continue;
      regions[kind]++;
      for (const open = [[i, j]]; open.length;) {
        const [a, b] = open.pop();
        if (tiles[a]?.[b] !== kind) continue;
        tiles[a][b] = null;
        open.push([a + 1, b], [a - 1, b], [a, b + 1], [a, b - 1]);
      }
    }
  }
  return { pieces: regions.true, holes: regions.false - 1 };
}
