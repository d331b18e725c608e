import { viaCount } from '../microstrip/via.ts';
import type { Board } from './board.ts';

/** Dimensions are kept to whole micrometres, so that tables, files and simulation hold the same numbers. */
export const toGrid = (length: number): number => Math.round(length * 1e6) / 1e6;

/** Gives a shorted stub a new number of vias if its width has left the pitch that the model covers. */
export function refitVias(board: Board): Board {
  const { minDrill, minGap } = board.fabrication;
  const items = board.items.map((item) => {
    if (item.kind !== 'stub' || item.end.kind !== 'vias') return item;
    const pitch = item.width / item.end.count;
    const fits =
      item.end.count === 1
        ? pitch <= 6 * minDrill
        : pitch >= Math.max(2 * minDrill, minDrill + minGap) && pitch <= 4 * minDrill;
    const count = viaCount(item.width, Math.max(minDrill, (minDrill + minGap) / 2));
    return fits || count === item.end.count ? item : { ...item, end: { ...item.end, count } };
  });
  return items.every((item, n) => item === board.items[n]) ? board : { ...board, items };
}
