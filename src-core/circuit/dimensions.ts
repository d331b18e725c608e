import { microstrip } from '../microstrip/line.ts';
import { degrees } from '../math/numbers.ts';
import type { Board, Item, Size } from './circuit.ts';

/** One strip as drawn. Impedance and angle are those of a plain line of that size at f1. */
export interface Dimension extends Size {
  id: string;
  role: string;
  kind: 'line' | 'open-stub' | 'short-stub' | 'bypassed-stub';
  ohms: number;
  degrees: number;
  untuned?: Size;
  vias: number;
  locked: boolean;
}

const STUB_KINDS = { open: 'open-stub', vias: 'short-stub', bypass: 'bypassed-stub' } as const;

export function dimensionsOf({ items, substrate }: Board, f1: number): Dimension[] {
  return items.flatMap((item: Item) => {
    if (item.kind === 'gap') return [];
    const { id, role, width, length, untuned, locked = false } = item;
    const { ohms, beta } = microstrip(width, substrate)(f1);
    const kind = item.kind === 'line' ? 'line' : STUB_KINDS[item.end.kind];
    const vias = item.kind === 'stub' && item.end.kind === 'vias' ? item.end.count : 0;
    return [{ id, role, kind, ohms, degrees: degrees(beta * length), width, length, untuned, vias, locked }];
  });
}
