// When two circuits, or two boards, are the same thing to build.
import type { Substrate } from '../microstrip/substrate.ts';
import type { Board, Circuit } from './circuit.ts';

/** JSON that does not depend on the order of fields, without those that are named. */
export const canonicalText = (value: unknown, ignored: readonly string[] = []): string =>
  JSON.stringify(value, (_, each: unknown) => {
    if (typeof each !== 'object' || each === null || Array.isArray(each)) return each;
    const fields = Object.entries(each).filter(([key]) => !ignored.includes(key));
    return Object.fromEntries(fields.sort(([a], [b]) => (a < b ? -1 : 1)));
  });

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Of plain data, in which a field that is undefined is one that is absent. */
export function isEqual(first: unknown, second: unknown): boolean {
  if (first === second || !isRecord(first) || !isRecord(second)) return first === second;
  return (
    Object.keys(first).every((key) => isEqual(first[key], second[key])) &&
    Object.keys(second).every((key) => key in first || second[key] === undefined)
  );
}

/** These name a component, or say how it is tuned or modelled. */
const UNBUILT_FIELDS = ['id', 'label', 'purpose', 'locked', 'isSetByHand', 'untuned', 'esr', 'esl'];

/** Equal for two circuits with the same copper and the same parts. */
export const buildKey = ({ components, connector, mountingHoles, drill, drawnForHeight }: Circuit): string =>
  canonicalText([components, connector, mountingHoles, drill, drawnForHeight], UNBUILT_FIELDS);

export const isSameBuild = (first: Circuit, second: Circuit): boolean => buildKey(first) === buildKey(second);

export const isSameLaminate = (first: Substrate, second: Substrate): boolean => isEqual(first, second);

export const isSameBoard = (first: Board, second: Board): boolean =>
  isSameBuild(first, second) && isSameLaminate(first.substrate, second.substrate);

const shapeKey = ({ components }: Circuit): string =>
  components.map((each) => `${each.id} ${each.kind === 'stub' ? each.end.kind : each.kind}`).join();

/** The same components in the same order, whatever their sizes and values. */
export const isSameShape = (first: Circuit, second: Circuit): boolean => shapeKey(first) === shapeKey(second);
