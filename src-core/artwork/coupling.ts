import { most, SPEED_OF_LIGHT } from '../math/numbers.ts';
import type { Passive } from '../circuit/circuit.ts';
import type { Section } from '../circuit/sections.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { placeSection } from './placement.ts';

/** Two strips whose edges face each other across bare substrate. */
export interface Coupling {
  strips: [Passive, Passive];
  /** Edge to edge; negative where they overlap. */
  gap: number;
  /** Roughly the wave that passes between them. */
  strength: number;
}

/**
 * Each half of a section, above the centre line or below it, is a comb. Any two teeth couple over the height that both rise above whatever
 * lies between them. The coefficient of coupled microstrips falls off as about 0.4 / (1 + s/h)².
 */
export function couplings(section: Section, substrate: Substrate, hz: number): Coupling[] {
  const beta = (2 * Math.PI * hz * Math.sqrt(substrate.er)) / SPEED_OF_LIGHT;
  const placed = placeSection(section);
  return [1, -1].flatMap((direction) => {
    const teeth = placed
      .filter(({ component: each }) => each.kind === 'line' || (each.kind === 'stub' && each.direction === direction))
      .map(({ component, rect }) => ({
        component,
        from: rect.x0,
        to: rect.x1,
        height: direction > 0 ? rect.y1 : -rect.y0,
      }));
    return teeth.flatMap((a, n) =>
      teeth.slice(0, n).flatMap((b): Coupling[] => {
        const [from, to] = [Math.min(a.to, b.to), Math.max(a.from, b.from)];
        const between = teeth.filter((tooth) => tooth !== a && tooth !== b && tooth.from < to && tooth.to > from);
        const bothStubs = a.component.kind === 'stub' && b.component.kind === 'stub';
        if (!bothStubs && (to - from < 1e-9 || !between.length)) return [];
        const facing = Math.min(a.height, b.height) - most([0, ...between.map(({ height }) => height)]);
        if (facing <= 0) return [];
        const strength = (0.4 * Math.min(1, beta * facing)) / (1 + Math.max(0, to - from) / substrate.height) ** 2;
        return [{ strips: [a.component, b.component], gap: to - from, strength }];
      }),
    );
  });
}
