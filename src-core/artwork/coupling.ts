import { most, SPEED_OF_LIGHT } from '../math/numbers.ts';
import type { Passive } from '../circuit/circuit.ts';
import { isFolded } from '../circuit/folds.ts';
import type { Section } from '../circuit/sections.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { distance } from './placement.ts';
import { abreast, areLoose, rootOf, runsOf, type Run } from './runs.ts';

/** Two strips whose edges face each other across bare substrate. */
export interface Coupling {
  strips: [Passive, Passive];
  /** Edge to edge; negative where they overlap. */
  gap: number;
  /** Roughly the wave that passes between them. */
  strength: number;
  /** The circuit model has it, as it does wherever one of the two has bends. */
  isModelled: boolean;
}

/** The coefficient of coupled microstrips falls off as about 0.4 / (1 + s/h)². `radians` is how far they face each other. */
export const strengthOf = (gap: number, radians: number, height: number): number =>
  (0.4 * Math.min(1, radians)) / (1 + Math.max(0, gap) / height) ** 2;

/** About, for any strip. */
export const betaOf = ({ er }: Substrate, hz: number): number => (2 * Math.PI * hz * Math.sqrt(er)) / SPEED_OF_LIGHT;

type Facing = Pick<Coupling, 'strips' | 'gap'> & { length: number };

/** Each half of a straight stretch, above the centre line or below it, is a comb. Any two teeth face each other over the height that both rise above whatever lies between them. */
function inComb(runs: Run[], direction: number): Facing[] {
  const teeth = runs
    .filter(
      ({ component, heading }) => component.kind === 'line' || (component.kind === 'stub' && heading[1] === direction),
    )
    .map(({ component, rect, y }) => ({
      component,
      from: rect.x0,
      to: rect.x1,
      height: direction > 0 ? rect.y1 - y : y - rect.y0,
    }));
  return teeth.flatMap((a, n) =>
    teeth.slice(0, n).flatMap((b): Facing[] => {
      const from = Math.min(a.to, b.to);
      const to = Math.max(a.from, b.from);
      const between = teeth.filter((tooth) => tooth !== a && tooth !== b && tooth.from < to && tooth.to > from);
      const bothStubs = a.component.kind === 'stub' && b.component.kind === 'stub';
      if (!bothStubs && (to - from < 1e-9 || !between.length)) return [];
      const length = Math.min(a.height, b.height) - most([0, ...between.map(({ height }) => height)]);
      return length > 0 ? [{ strips: [a.component, b.component], gap: to - from, length }] : [];
    }),
  );
}

function acrossBends(runs: Run[]): Facing[] {
  return runs.flatMap((a, n) =>
    runs.slice(0, n).flatMap((b): Facing[] => {
      if (!areLoose(a, b)) return [];
      const { from = 0, to = 0 } = abreast(a, b) ?? {};
      return [{ strips: [a.component, b.component], gap: distance(a.rect, b.rect), length: to - from }];
    }),
  );
}

export function couplings(section: Section, substrate: Substrate, hz: number): Coupling[] {
  const runs = runsOf(section);
  const beta = betaOf(substrate, hz);
  const stretches = [...new Set(runs.flatMap((run) => rootOf(run) ?? []))].map((stretch) =>
    runs.filter((run) => rootOf(run) === stretch),
  );
  const facing = [
    ...stretches.flatMap((own) => [1, -1].flatMap((direction) => inComb(own, direction))),
    ...(section.some(isFolded) ? acrossBends(runs) : []),
  ];
  return facing.map(({ strips, gap, length }) => ({
    strips,
    gap,
    strength: strengthOf(gap, beta * length, substrate.height),
    isModelled: strips.some(isFolded),
  }));
}
