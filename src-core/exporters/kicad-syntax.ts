// The pieces of KiCad 6's S-expressions.
import type { Point } from '../drawing/boxes.ts';
import { inMm } from '../units/format.ts';
import { oneLine } from './order.ts';

export const mm = (metres: number): string => String(inMm(metres));

/** KiCad would expand "${NAME}" as a variable, so that is parted. */
export const quoted = (text: string): string => `"${oneLine(text).replace(/["\\]/g, '\\$&').replaceAll('${', '$ {')}"`;

/** A point of the board, in the coordinates of whatever holds it. */
export type KicadCoordinates = (point: Point) => string;

export const pointList = (points: Point[], frame: KicadCoordinates): string =>
  `(pts ${points.map((point) => `(xy ${frame(point)})`).join(' ')})`;

/** A list with each of its items on a line of its own. */
export const block = (head: string, items: string[]): string =>
  `(${head}\n${items.map((item) => `${item.replace(/^/gm, '  ')}\n`).join('')})`;

export const unplatedPad = (at: string, diameter: number): string =>
  `(pad "" np_thru_hole circle (at ${at}) (size ${mm(diameter)} ${mm(diameter)}) (drill ${mm(diameter)}) (layers "*.Cu" "*.Mask"))`;
