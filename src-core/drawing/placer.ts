// Finds room for labels among the lines and boxes of a drawing, in whatever units that has.
import { clamp } from '../math/numbers.ts';
import { clipped, crossing, encloses, grown, overlap, sizeOf, type Box, type Point } from './boxes.ts';

export type Line = readonly Point[];

export interface Obstacles {
  boxes?: readonly Box[];
  lines?: readonly Line[];
}

/** A place that a label could take. */
export interface Spot {
  box: Box;
  /** More room that must be free, though the label does not take it. */
  behind?: Box;
  /** The one of the obstacles' lines that the label may lie on, and break. */
  breaks?: Line;
  /** A line from what is labelled to the box. It may cross obstacles, but no label. */
  leader?: [Point, Point];
  /** A condition too costly to ask of every spot, asked only of one that is free. */
  suits?: () => boolean;
}

/** Obstacles are filed in this many cells each way, so that a spot is tested only against those near it. */
const CELLS = 16;

type Blocks = (room: Box, spot: Spot) => boolean;

/**
 * Returns a function that gives a label the first of its spots that lies within `bounds` and keeps `clearance` from
 * the obstacles and from every label placed before it; or nothing, if none does. So place the most important first.
 */
export function labelPlacer(
  bounds: Box,
  { boxes = [], lines = [] }: Obstacles,
  clearance: number,
): (spots: Iterable<Spot>) => Spot | undefined {
  const { width, height } = sizeOf(bounds);
  const cells = Array.from({ length: CELLS * CELLS }, (): Blocks[] => []);
  const cellOf = (share: number) => clamp(Math.floor(CELLS * share) || 0, 0, CELLS - 1);

  function cellsUnder({ left, top, right, bottom }: Box): Blocks[][] {
    const under: Blocks[][] = [];
    const first = cellOf((left - bounds.left) / width);
    const last = cellOf((right - bounds.left) / width);
    for (let row = cellOf((top - bounds.top) / height); row <= cellOf((bottom - bounds.top) / height); row++)
      for (let column = first; column <= last; column++) under.push(cells[row * CELLS + column]);
    return under;
  }

  function addBox(box: Box): void {
    const blocks: Blocks = (room) => overlap(room, box);
    for (const cell of cellsUnder(box)) cell.push(blocks);
  }

  function addLine(line: Line): void {
    for (const stretch of clipped(line, grown(bounds, clearance)))
      for (let n = 1; n < stretch.length; n++) {
        const from = stretch[n - 1];
        const to = stretch[n];
        const blocks: Blocks = (room, { breaks }) => breaks !== line && crossing(room, from, to) !== undefined;
        const left = Math.min(from[0], to[0]);
        const right = Math.max(from[0], to[0]);
        const top = Math.min(from[1], to[1]);
        const bottom = Math.max(from[1], to[1]);
        for (const cell of cellsUnder({ left, top, right, bottom })) cell.push(blocks);
      }
  }

  const labels: Box[] = [];
  function isFree(spot: Spot): boolean {
    const { box, behind, leader } = spot;
    const isClear = (room: Box) => !cellsUnder(room).some((cell) => cell.some((blocks) => blocks(room, spot)));
    return (
      encloses(bounds, box) &&
      isClear(grown(box, clearance)) &&
      (!behind || isClear(grown(behind, clearance))) &&
      !(leader && labels.some((label) => crossing(label, ...leader)))
    );
  }

  boxes.forEach(addBox);
  lines.forEach(addLine);
  return (spots) => {
    for (const spot of spots) {
      if (!isFree(spot) || spot.suits?.() === false) continue;
      labels.push(spot.box);
      addBox(spot.box);
      if (spot.leader) addLine(spot.leader);
      return spot;
    }
    return undefined;
  };
}
