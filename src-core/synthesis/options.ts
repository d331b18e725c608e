import { significant } from '../units/format.ts';
import { extentOf, roleOf, totalDegrees, type Element, type StubKind } from './network.ts';

export const TOPOLOGY_NAMES = ['pi', 'pre-pi', 'three-section', 'tee', 'shunt-stubs', 'monzon', 'ladder'] as const;
export type TopologyName = (typeof TOPOLOGY_NAMES)[number];

export interface SynthesisOptions {
  topologies: readonly TopologyName[];
  minOhms: number;
  maxOhms: number;
  maxElements: number;
  /** On the lengths of all lines and stubs added up, at f1. */
  maxDegrees?: number;
  /** What a board's outline leaves, at f1: for the lines end to end, and for the stubs of one node. */
  room?: { traceDegrees: number; spanDegrees: number };
  /** No shorted stubs, and so no vias and no DC path to ground. */
  noShorts: boolean;
  /** The paper's TL2. Left free if absent. */
  tl2?: { ohms: number; kind: StubKind } | 'none';
  seed: number;
  /** The return loss at which each candidate's bandwidths are measured. */
  levelDb: number;
  /** The shortest element that the search proposes, at f1. */
  minDegrees: number;
  /** How many candidates to keep of each topology and size. */
  breadth: number;
  /** How many starts and changes a search tries, against the usual number. */
  effort: number;
}

/** The efforts that a user can choose. */
export const EFFORTS = { quick: 0.25, normal: 1, thorough: 3 };
export const EFFORT_NAMES = ['quick', 'normal', 'thorough'] as const;

/** A usual number of tries, at this effort. */
export const atEffort = (usual: number, { effort = 1 }: Partial<SynthesisOptions>): number =>
  Math.max(1, Math.round(usual * effort));

export const DEFAULT_SYNTHESIS: SynthesisOptions = {
  topologies: TOPOLOGY_NAMES,
  minOhms: 20,
  maxOhms: 120,
  maxElements: 7,
  noShorts: false,
  seed: 1,
  levelDb: 15,
  minDegrees: 0.5,
  breadth: 3,
  effort: 1,
};

/** Each single frequency sets two conditions, and a search needs about as many elements again to meet them. */
export const defaultMaxElements = (bands: number): number => Math.max(DEFAULT_SYNTHESIS.maxElements, 2 * bands);

function overRoom(elements: readonly Element[], { room }: SynthesisOptions): number {
  if (!room) return 0;
  const { traceDegrees, spanDegrees } = extentOf(elements);
  return Math.max(0, traceDegrees / room.traceDegrees - 1, spanDegrees / room.spanDegrees - 1);
}

/** How far a network is outside the limits: zero within them. */
export function excess(elements: readonly Element[], options: SynthesisOptions): number {
  let total = 10 * Math.max(0, elements.length - options.maxElements);
  for (const { kind, ohms } of elements) {
    total += Math.max(0, options.minOhms / ohms - 1, ohms / options.maxOhms - 1);
    if (options.noShorts && kind === 'short-stub') total += 10;
  }
  return (
    total + overRoom(elements, options) + Math.max(0, totalDegrees(elements) / (options.maxDegrees ?? Infinity) - 1)
  );
}

/** The limits that a network breaks, in words. */
export function describeExcess(elements: readonly Element[], options: SynthesisOptions): string {
  const { minOhms, maxOhms, maxElements, maxDegrees = Infinity } = options;
  const faults = elements.flatMap((element, index) => {
    const needs = `${roleOf(element, index)} needs ${significant(element.ohms)} Ω`;
    if (element.ohms < minOhms) return [`${needs}, below the limit of ${significant(minOhms)} Ω`];
    if (element.ohms > maxOhms) return [`${needs}, above the limit of ${significant(maxOhms)} Ω`];
    return options.noShorts && element.kind === 'short-stub'
      ? [`${roleOf(element, index)} must be shorted, and no DC path to ground is allowed`]
      : [];
  });
  if (elements.length > maxElements)
    faults.push(`it has ${elements.length} elements, over the limit of ${maxElements}`);
  const length = totalDegrees(elements);
  if (length > maxDegrees) faults.push(`it is ${significant(length)}° long, over the limit of ${maxDegrees}°`);
  if (overRoom(elements, options)) faults.push('it is too large for the limit on the board’s size');
  return faults.join('; ');
}
