// Copper that only vias reach, such as a connector's ground pads. It carries little current, and needs few cells.
import { least } from '../math/numbers.ts';
import { AXES, cornersOf, distanceTo, overlapOf, SAME_PLACE, type Box, type Copper, type Point } from './copper.ts';

const touch = (a: Box, b: Box): boolean => AXES.every((axis) => overlapOf(a[axis], b[axis]) > -SAME_PLACE);

/** The rectangles in groups that touch. */
function islandsOf(rectangles: Box[]): Box[][] {
  const left = new Set(rectangles);
  const islands: Box[][] = [];
  for (const first of left) {
    const island = [first];
    left.delete(first);
    for (const reached of island)
      for (const other of left) if (touch(reached, other) && left.delete(other)) island.push(other);
    islands.push(island);
  }
  return islands;
}

export const isOn = (rectangles: Box[], { x, y }: { x: number; y: number }): boolean =>
  rectangles.some((rectangle) => distanceTo(rectangle, [x, y]) < SAME_PLACE);

/** The islands that meet none of the `driven` places, and that cannot resonate: no corner is beyond `reach` of a via. */
export function idleRectangles(rectangles: Box[], vias: Copper['vias'], driven: Box[], reach: number): Box[] {
  const isIdle = (island: Box[]) => {
    const own = vias.filter((via) => isOn(island, via));
    const isHeld = (corner: Point) => least(own.map(({ x, y }) => Math.hypot(x - corner[0], y - corner[1]))) < reach;
    return island.every(
      (rectangle) => cornersOf(rectangle).every(isHeld) && !driven.some((place) => touch(place, rectangle)),
    );
  };
  return islandsOf(rectangles).filter(isIdle).flat();
}
