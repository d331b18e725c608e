// The bottom copper.
import type { Hole } from './artwork.ts';
import { HOUSE_RULES, SLOT_SETBACK } from './clearances.ts';
import type { Geometry } from './geometry.ts';
import { uncovered } from './measures.ts';
import { grown, type Rect } from './placement.ts';

export interface GroundPlane {
  /** It runs right to the two edges with ports, where it carries the return current. */
  extent: Rect;
  /** What is cleared from it round each slot, and round each unplated hole. */
  windows: Rect[];
  reliefs: Hole[];
  /** The extent less the windows. */
  pieces: Rect[];
}

export function groundPlaneOf({ outline, slots, holes }: Geometry): GroundPlane {
  const extent = grown(outline, 0, -HOUSE_RULES.groundToEdge);
  const windows = slots.map((slot) => grown(slot, SLOT_SETBACK));
  const reliefs = holes.map((hole) => ({ ...hole, diameter: hole.diameter + 2 * HOUSE_RULES.groundToEdge }));
  return { extent, windows, reliefs, pieces: uncovered(extent, windows) };
}
