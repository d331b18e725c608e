import { most, SPEED_OF_LIGHT } from '../math/numbers.ts';
import type { Board, Item } from '../circuit/circuit.ts';
import { placeItems } from './placement.ts';

/** Two strips whose edges face each other across bare substrate. */
export interface Coupling {
  items: [Item, Item];
  /** Edge to edge; negative where they overlap. */
  gap: number;
  /** Roughly the wave that passes between them. */
  strength: number;
}

/**
 * Seen from one side, the board is a comb. Any two teeth couple over the height that both rise above whatever
 * lies between them. The coefficient of coupled microstrips falls off as about 0.4 / (1 + s/h)².
 */
export function couplings({ items, substrate }: Board, hz: number): Coupling[] {
  const beta = (2 * Math.PI * hz * Math.sqrt(substrate.er)) / SPEED_OF_LIGHT;
  const placed = placeItems(items);
  return [1, -1].flatMap((side) => {
    const teeth = placed
      .filter(({ item }) => item.kind === 'line' || (item.kind === 'stub' && item.side === side))
      .map(({ item, rect }) => ({ item, from: rect.x0, to: rect.x1, height: side > 0 ? rect.y1 : -rect.y0 }));
    return teeth.flatMap((a, n) =>
      teeth.slice(0, n).flatMap((b): Coupling[] => {
        const [from, to] = [Math.min(a.to, b.to), Math.max(a.from, b.from)];
        const between = teeth.filter((tooth) => tooth !== a && tooth !== b && tooth.from < to && tooth.to > from);
        const bothStubs = a.item.kind === 'stub' && b.item.kind === 'stub';
        if (!bothStubs && (to - from < 1e-9 || !between.length)) return [];
        const facing = Math.min(a.height, b.height) - most([0, ...between.map(({ height }) => height)]);
        if (facing <= 0) return [];
        const strength = (0.4 * Math.min(1, beta * facing)) / (1 + Math.max(0, to - from) / substrate.height) ** 2;
        return [{ items: [a.item, b.item], gap: to - from, strength }];
      }),
    );
  });
}
