import { viaCount } from '../microstrip/via.ts';
import type { Board } from './circuit.ts';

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

/**
 * Gives each unlocked line that is within 15 % of the width of a locked or longer one that same width, if it is
 * within `limits`. A step so slight does next to nothing that a length cannot. Nothing if there is none.
 */
export function withoutSlightSteps(board: Board, [narrowest, widest]: [number, number]): Board | undefined {
  const items = board.items.map((item) => ({ ...item }));
  const lines = items
    .filter(({ kind }) => kind === 'line')
    .sort((a, b) => Number(b.locked ?? false) - Number(a.locked ?? false) || b.length - a.length);
  lines.forEach((line, n) => {
    const near = lines
      .slice(0, n)
      .find(({ width }) => Math.abs(width / line.width - 1) < 0.15 && width >= narrowest && width <= widest);
    if (near && !line.locked) line.width = near.width;
  });
  return items.some(({ width }, n) => width !== board.items[n].width) ? { ...board, items } : undefined;
}
