// Upright rectangles in a drawing's own units, with y downward.

export type Point = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Size {
  width: number;
  height: number;
}

export const boxAt = ([x, y]: Point, { width, height }: Size): Box => ({
  left: x - width / 2,
  top: y - height / 2,
  right: x + width / 2,
  bottom: y + height / 2,
});

export const squareAt = (centre: Point, radius: number): Box =>
  boxAt(centre, { width: 2 * radius, height: 2 * radius });

export const centreOf = ({ left, top, right, bottom }: Box): Point => [(left + right) / 2, (top + bottom) / 2];

export const sizeOf = ({ left, top, right, bottom }: Box): Size => ({ width: right - left, height: bottom - top });

export const grown = ({ left, top, right, bottom }: Box, by: number): Box => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

export const holds = ({ left, top, right, bottom }: Box, [x, y]: Point): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

export const encloses = (outer: Box, { left, top, right, bottom }: Box): boolean =>
  holds(outer, [left, top]) && holds(outer, [right, bottom]);

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export const nearestIn = ({ left, top, right, bottom }: Box, [x, y]: Point): Point => [
  Math.min(right, Math.max(left, x)),
  Math.min(bottom, Math.max(top, y)),
];

export const distance = (a: Point, b: Point): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

export const between = (a: Point, b: Point, share: number): Point => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

/** Where a segment enters and leaves a box, as shares of its length (Liang and Barsky's clipping). */
export function crossing(box: Box, from: Point, to: Point): [enters: number, leaves: number] | undefined {
  let enters = 0;
  let leaves = 1;
  for (let axis = 0; axis < 2; axis++) {
    const low = (axis ? box.top : box.left) - from[axis];
    const high = (axis ? box.bottom : box.right) - from[axis];
    const run = to[axis] - from[axis];
    if (run === 0) {
      if (low > 0 || high < 0) return undefined;
    } else {
      enters = Math.max(enters, Math.min(low / run, high / run));
      leaves = Math.min(leaves, Math.max(low / run, high / run));
    }
  }
  return enters <= leaves ? [enters, leaves] : undefined;
}

/** The stretches of a polyline that lie in a box. */
export function clipped(line: readonly Point[], box: Box): Point[][] {
  const stretches: Point[][] = [];
  let isInside = false;
  for (let n = 1; n < line.length; n++) {
    const shares = crossing(box, line[n - 1], line[n]);
    if (shares) {
      if (!isInside) stretches.push([between(line[n - 1], line[n], shares[0])]);
      stretches[stretches.length - 1].push(between(line[n - 1], line[n], shares[1]));
    }
    isInside = shares?.[1] === 1;
  }
  return stretches;
}
