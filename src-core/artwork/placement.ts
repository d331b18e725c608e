import type { Passive } from '../circuit/circuit.ts';
import type { Section } from '../circuit/sections.ts';

/** In metres, with x0 ≤ x1 and y0 ≤ y1. */
export interface Rect {
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export const rectBetween = (xa: number, ya: number, xb: number, yb: number): Rect => ({
  x0: Math.min(xa, xb),
  y0: Math.min(ya, yb),
  x1: Math.max(xa, xb),
  y1: Math.max(ya, yb),
});

export const rectAround = (x: number, y: number, width: number, height: number): Rect =>
  rectBetween(x - width / 2, y - height / 2, x + width / 2, y + height / 2);

export const centreOf = ({ x0, y0, x1, y1 }: Rect): { x: number; y: number } => ({
  x: (x0 + x1) / 2,
  y: (y0 + y1) / 2,
});

export const grown = ({ x0, y0, x1, y1 }: Rect, x: number, y = x): Rect => rectBetween(x0 - x, y0 - y, x1 + x, y1 + y);

export const enclosing = (rects: Rect[]): Rect =>
  rects.reduce((a, b) => ({
    x0: Math.min(a.x0, b.x0),
    y0: Math.min(a.y0, b.y0),
    x1: Math.max(a.x1, b.x1),
    y1: Math.max(a.y1, b.y1),
  }));

/** Zero where they touch or overlap. */
export const distance = (a: Rect, b: Rect): number =>
  Math.hypot(Math.max(0, a.x0 - b.x1, b.x0 - a.x1), Math.max(0, a.y0 - b.y1, b.y0 - a.y1));

/** Each component's rectangle, with the port at the origin and the trace running along +x to the device. */
export function placeSection(section: Section): { component: Passive; rect: Rect }[] {
  let x = 0;
  return section.toReversed().map((component) => {
    const { kind, width, length } = component;
    const half = width / 2;
    const rect =
      kind === 'stub'
        ? rectBetween(x - half, 0, x + half, component.direction * length)
        : rectBetween(x, -half, (x += length), half);
    return { component, rect };
  });
}
