// What the finished copper measures, as a board house would find it.
import type { Artwork, CopperPiece, Pad, Via } from './artwork.ts';
import { centreOf, distance, rectAround, rectBetween, SLACK, without, type Rect } from './placement.ts';

/** What is left of a rectangle beside all the others. */
export const uncovered = (rect: Rect, covers: Rect[]): Rect[] =>
  covers.reduce((bare, cover) => bare.flatMap((each) => without(each, cover, SLACK / 4)), [rect]);

export const isCovered = (rect: Rect, covers: Rect[]): boolean => !uncovered(rect, covers).length;

export const sidesOf = ({ x0, y0, x1, y1 }: Rect): [along: number, across: number] => [x1 - x0, y1 - y0];

/** Along the axis on which they are farther apart. Negative where they overlap. */
export const separation = (a: Rect, b: Rect): number => Math.max(a.x0 - b.x1, b.x0 - a.x1, a.y0 - b.y1, b.y0 - a.y1);

/** Where two rectangles overlap, or else the space between their nearest sides or corners. */
export const spanBetween = (a: Rect, b: Rect): Rect =>
  rectBetween(Math.max(a.x0, b.x0), Math.max(a.y0, b.y0), Math.min(a.x1, b.x1), Math.min(a.y1, b.y1));

/** The diameter of the largest round pad, up to `most`, that lies wholly on the copper round a via. */
export function viaPadOn({ x, y, drill }: Via, copper: Rect[], most = 2 * drill): number {
  const centre = rectAround(x, y, 0, 0);
  return Math.min(most, ...uncovered(rectAround(x, y, most, most), copper).map((bare) => 2 * distance(bare, centre)));
}

/** A pad, less any of it that overhangs the copper, as a part's may on a narrow line of format 1. */
export function landOn({ rect, net }: Pad, { copper }: Pick<Artwork, 'copper'>): Rect {
  const own = copper.flatMap((each) => (each.net === net && distance(each.rect, rect) === 0 ? each.rect : []));
  if (!own.length || isCovered(rect, own)) return rect;
  const area = (each: Rect) => sidesOf(each)[0] * sidesOf(each)[1];
  return own.map((each) => spanBetween(each, rect)).reduce((a, b) => (area(b) > area(a) ? b : a));
}

/** In metres. Each is infinite where the board has no such thing. */
export interface Smallest {
  trace: number;
  gap: number;
  drill: number;
  ring: number;
}

/** In drills: the farthest that the edge of a via's copper is looked for. */
const RING_REACH = 10;

/** A rectangle's sizes in each direction in which, half-way along, it has bare laminate on both sides. */
function necksOf(rect: Rect, copper: Rect[]): number[] {
  const { x, y } = centreOf(rect);
  const isBare = (atX: number, atY: number) => copper.every((each) => distance(each, rectAround(atX, atY, 0, 0)) > 0);
  const [along, across] = sidesOf(rect);
  return [
    ...(isBare(rect.x0 - SLACK, y) && isBare(rect.x1 + SLACK, y) ? [along] : []),
    ...(isBare(x, rect.y0 - SLACK) && isBare(x, rect.y1 + SLACK) ? [across] : []),
  ];
}

export function smallestOn({ copper, vias }: Artwork): Smallest {
  const rects = copper.map(({ rect }) => rect);
  const widths = copper.flatMap((piece) => {
    // A pad runs on in the direction of its strip's last leg.
    const isLeg = ({ component, use }: CopperPiece) =>
      component === piece.component && (use === 'line' || use === 'stub');
    const use = piece.use === 'pad' ? (copper.findLast(isLeg)?.use ?? 'stub') : piece.use;
    const [along, across] = sidesOf(piece.rect);
    return use === 'line' ? across : use === 'stub' ? along : [];
  });
  const necks = copper.flatMap(({ use, rect }) => (use === 'land' || use === 'ground' ? necksOf(rect, rects) : []));
  let gap = Infinity;
  for (const [n, a] of rects.entries()) {
    for (const b of rects.slice(0, n)) {
      const apart = distance(a, b);
      if (apart >= SLACK && apart < gap && !isCovered(spanBetween(a, b), rects)) gap = apart;
    }
  }
  return {
    trace: Math.min(...widths, ...necks),
    gap,
    drill: Math.min(...vias.map(({ drill }) => drill)),
    ring: Math.min(...vias.map((via) => (viaPadOn(via, rects, RING_REACH * via.drill) - via.drill) / 2)),
  };
}
