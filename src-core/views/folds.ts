// The course of each folded strip.
import type { Dimension } from '../circuit/dimensions.ts';
import { lengthIn, type LengthUnit } from '../units/format.ts';
import type { Table } from './view.ts';

/** Such as "12.500 +y, 8.204 -x". */
export const describeLegs = ({ legs = [] }: Dimension, unit: LengthUnit): string =>
  legs.map(({ length, toward }) => `${lengthIn(length, unit)} ${toward}`).join(', ');

export function foldTables(dimensions: Dimension[]): Table[] {
  const rows = dimensions.flatMap((each) =>
    each.legs ? [[each.label, String(each.legs.length - 1), describeLegs(each, 'mm')]] : [],
  );
  return rows.length
    ? [{ title: 'Folded strips', columns: ['Strip', 'Bends', 'Legs in mm, along the middle'], rows }]
    : [];
}
