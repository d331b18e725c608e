// The land patterns of a matching network's chip parts, and the solder mask around them.
import { groundLength } from '../circuit/chips.ts';
import type { Passive } from '../circuit/circuit.ts';
import { viaPadWidth } from '../microstrip/via.ts';
import type { Chip } from '../parts/chip.ts';
import { LAND_PATTERNS, MASK_MARGIN, SOLDER_DAM } from '../parts/packages.ts';
import type { Artwork } from './geometry.ts';
import { centreOf, enclosing, grown, rectBetween, type Rect } from './placement.ts';

/** `place` is the component's own rectangle. The first pad is the one toward the source, or on the trace. */
export function drawChip(component: Passive, chip: Chip, place: Rect, drill: number): Artwork {
  const { id, role } = component;
  const { gap, padLength } = LAND_PATTERNS[chip.size];
  const placed = (pads: [Rect, Rect], shrink: [number, number]) => {
    const body = grown(enclosing(pads), ...shrink);
    return [{ part: chip, component: id, purpose: role, body, pads }];
  };
  const inset = [-padLength / 2, -component.width / 10] as const;
  if (component.kind !== 'stub') {
    const pads: [Rect, Rect] = [
      { ...place, x1: place.x0 + padLength },
      { ...place, x0: place.x1 - padLength },
    ];
    return {
      copper: pads.map((rect) => ({ component: id, use: 'land', rect })),
      vias: [],
      parts: placed(pads, [inset[0], inset[1]]),
    };
  }
  const { x } = centreOf(place);
  const out = (distance: number) => component.direction * (component.length + distance);
  const across = (from: number, to: number, width = component.width) =>
    rectBetween(x - width / 2, out(from), x + width / 2, out(to));
  const via = gap + groundLength(chip, drill);
  return {
    copper: [
      { component: id, use: 'land', rect: place },
      { component: id, use: 'ground', rect: across(gap, via) },
      { component: id, use: 'ground', rect: across(via - drill, via + drill, viaPadWidth(component.width, drill)) },
    ],
    vias: [{ x, y: out(via), drill }],
    parts: placed([across(-padLength, 0), across(gap, gap + padLength)], [inset[1], inset[0]]),
  };
}

/** What is left of a rectangle round a hole in it. */
function without(rect: Rect, hole: Rect): Rect[] {
  const [x0, x1] = [Math.max(rect.x0, hole.x0), Math.min(rect.x1, hole.x1)];
  if (x0 >= x1 || hole.y0 >= rect.y1 || hole.y1 <= rect.y0) return [rect];
  const pieces = [
    { ...rect, x1: x0 },
    { ...rect, x0: x1 },
    { x0, x1, y0: rect.y0, y1: hole.y0 },
    { x0, x1, y0: hole.y1, y1: rect.y1 },
  ];
  return pieces.filter((piece) => piece.x1 - piece.x0 > MASK_MARGIN && piece.y1 - piece.y0 > MASK_MARGIN);
}

/** The mask's openings with each part's pads opened on their own, and a dam of mask kept round the part and its `links`. */
export function withDams(openings: Rect[], { parts, copper }: Artwork, links: string[]): Rect[] {
  const chips = parts.flatMap(({ pads, component }) => (pads ? [{ pads, component }] : []));
  const dams = chips.map(({ component }) =>
    grown(enclosing(copper.flatMap((each) => (each.component === component ? each.rect : []))), SOLDER_DAM),
  );
  const overLinks = copper.flatMap(({ component, rect }) =>
    links.includes(component) ? grown(rect, 0, SOLDER_DAM) : [],
  );
  const cleared = [...dams, ...overLinks].reduce((rects, dam) => rects.flatMap((rect) => without(rect, dam)), openings);
  return [...cleared, ...chips.flatMap(({ pads }) => pads.map((pad) => grown(pad, MASK_MARGIN)))];
}
