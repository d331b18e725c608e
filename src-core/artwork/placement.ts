import type { Passive } from '../circuit/circuit.ts';
import { travelOf, type Heading } from '../circuit/folds.ts';
import type { Section } from '../circuit/sections.ts';
import { spaced } from '../math/numbers.ts';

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

export interface Placed {
  component: Passive;
  /** Where its middle line starts. */
  x: number;
  y: number;
  /** What it would cover if it were straight and its trace were on y = 0. */
  rect: Rect;
}

/** With the port at the origin and the trace running along +x to the device. */
export function placeSection(section: Section): Placed[] {
  let x = 0;
  let y = 0;
  return section.toReversed().map((component) => {
    const { kind, width, length } = component;
    const half = width / 2;
    const rect =
      kind === 'stub'
        ? rectBetween(x - half, 0, x + half, component.direction * length)
        : rectBetween(x, -half, x + length, half);
    const placed = { component, x, y, rect };
    const [along, across] = kind === 'stub' ? [0, 0] : travelOf(component);
    x = x + along;
    y = y + across;
    return placed;
  });
}

/** A rectangle that was drawn as if for a stub pointing up to a tip at the origin, turned to this heading. */
export const turnedTo = ([hx, hy]: Heading, { x0, y0, x1, y1 }: Rect): Rect =>
  rectBetween(x0 * hy + y0 * hx, y0 * hy - x0 * hx, x1 * hy + y1 * hx, y1 * hy - x1 * hx);

/** What is left of a rectangle round a hole in it, but for slivers no wider than `least`. */
export function without(rect: Rect, hole: Rect, least = 0): Rect[] {
  const x0 = Math.max(rect.x0, hole.x0);
  const x1 = Math.min(rect.x1, hole.x1);
  if (x0 >= x1 || hole.y0 >= rect.y1 || hole.y1 <= rect.y0) return [rect];
  const pieces = [
    { ...rect, x1: x0 },
    { ...rect, x0: x1 },
    { x0, x1, y0: rect.y0, y1: hole.y0 },
    { x0, x1, y0: hole.y1, y1: rect.y1 },
  ];
  return pieces.filter((piece) => piece.x1 - piece.x0 > least && piece.y1 - piece.y0 > least);
}

/** Half the grid that dimensions lie on. */
export const SLACK = 0.5e-6;

export const touches = (a: Rect, b: Rect): boolean => distance(a, b) < SLACK;

/** The places of `count` vias that share a pad from `from` to `to` evenly. */
export function viaRow(from: number, to: number, count: number): number[] {
  const inset = (to - from) / count / 2;
  return spaced(from + inset, to - inset, count);
}
