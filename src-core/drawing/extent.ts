import { least, most } from '../math/numbers.ts';
import { grown, sizeOf, type Box } from './boxes.ts';
import type { Drawing } from './drawing.ts';

/** The least box that holds them all. */
export const hullOf = (boxes: readonly Box[]): Box => ({
  left: least(boxes.map(({ left }) => left)),
  top: least(boxes.map(({ top }) => top)),
  right: most(boxes.map(({ right }) => right)),
  bottom: most(boxes.map(({ bottom }) => bottom)),
});

/** The box of a drawing that shows all of `boxes`. */
export function viewOf(boxes: readonly Box[], margin: number): Drawing['box'] {
  const all = grown(hullOf(boxes), margin);
  const { width, height } = sizeOf(all);
  return [all.left, all.top, width, height];
}
