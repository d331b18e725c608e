// The course of a strip that has bends.
import { sum } from '../math/numbers.ts';
import { isBiasFeed, isStrip, type Bend, type Circuit, type Component, type Passive, type Strip } from './circuit.ts';

/** One of its two parts is ±1, and the other 0. */
export type Heading = readonly [x: number, y: number];

export interface Leg {
  heading: Heading;
  /** Along the middle, from the centre of one corner to that of the next. */
  length: number;
}

/** By quarter turns to the left from +x. */
const HEADINGS: Heading[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

const NONE: readonly Bend[] = [];

export const bendsOf = (component: Component): readonly Bend[] =>
  component.kind === 'line' || component.kind === 'stub' ? (component.bends ?? NONE) : NONE;

export const isFolded = (component: Component): boolean => bendsOf(component).length > 0;

export const bendCount = ({ components }: Pick<Circuit, 'components'>): number =>
  sum(components.map((each) => bendsOf(each).length));

/** The strips that carry no part along their length, have no ground beside them, and are linked to no other. */
export const isFoldable = (component: Component): component is Strip =>
  isStrip(component) && (component.kind === 'stub' ? !isBiasFeed(component) : component.purpose === 'matching');

/** With the port toward −x. */
export function legsOf(component: Passive): Leg[] {
  const side = component.kind === 'stub' ? component.direction : 1;
  let quarterTurns = component.kind === 'stub' ? 1 : 0;
  let reached = 0;
  const legs: Leg[] = [];
  for (const { at, turn } of bendsOf(component)) {
    legs.push({ heading: HEADINGS[(side * quarterTurns) & 3], length: (at - reached) * component.length });
    quarterTurns += turn;
    reached = at;
  }
  legs.push({ heading: HEADINGS[(side * quarterTurns) & 3], length: (1 - reached) * component.length });
  return legs;
}

/** From a component's start to its end. */
export function travelOf(component: Passive): [x: number, y: number] {
  const travel: [number, number] = [0, 0];
  for (const { heading, length } of legsOf(component))
    for (const axis of [0, 1]) travel[axis] += heading[axis] * length;
  return travel;
}

/** The strip on this course, and of its length. */
export function withCourse<T extends Strip>(strip: T, lengths: readonly number[], turns: readonly Bend['turn'][]): T {
  const length = sum(lengths);
  let reached = 0;
  const bends = turns.map((turn, n) => ({ at: (reached += lengths[n]) / length, turn }));
  return { ...strip, length, bends: bends.length ? bends : undefined };
}

/** In widths: how much shorter than its middle line a mitred corner acts. It is only for first guesses, which tuning puts right. */
export const CORNER_SHORTENING = 0.45;

/** The length of a straight strip that acts about as this one does. */
export const straightLength = (strip: Passive): number =>
  strip.length - CORNER_SHORTENING * strip.width * bendsOf(strip).length;

export const straightened = <T extends Strip>(strip: T): T =>
  isFolded(strip) ? withCourse(strip, [Math.max(strip.length / 2, straightLength(strip))], []) : strip;

/** With every bend the other way. */
export const mirrored = <T extends Strip>(strip: T): T => ({
  ...strip,
  bends: strip.bends?.map(({ at, turn }) => ({ at, turn: turn > 0 ? -1 : 1 })),
});

/** Why a strip cannot follow its bends, if it cannot. */
export function foldFault(component: Passive): string | undefined {
  const bends = bendsOf(component);
  if (!bends.length) return undefined;
  if (!isFoldable(component)) return 'must have no bends in a pad, a feed or a launch';
  if (bends.some(({ at }, n) => !(at > (bends[n - 1]?.at ?? 0) && at < 1)))
    return 'must have its bends in order along each strip';
  const goesOn = sum(bends.map(({ turn }) => turn)) === 0 && travelOf(component)[0] > 0;
  return component.kind === 'line' && !goesOn
    ? 'must have each line end further on, heading the way that it began'
    : undefined;
}
