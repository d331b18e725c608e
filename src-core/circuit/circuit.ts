// A board as dimensions, in metres. Every strip is one rectangle: a line runs between the centres of its two
// junctions, and a stub from the centre line of the trace to its tip, or to the centres of its vias.
import { most } from '../math/numbers.ts';
import type { Fabrication, Substrate } from '../microstrip/substrate.ts';
import type { TwoPort } from '../rf/two-port.ts';
import type { Part } from './parts.ts';

export interface Size {
  width: number;
  length: number;
}

interface Common extends Size {
  id: string;
  role: string;
  /** Tuning leaves it alone. */
  locked?: boolean;
  /** What a line calculator gives, before junctions and ends are allowed for. */
  untuned?: Size;
}

export interface Line extends Common {
  kind: 'line';
}

export type StubEnd =
  | { kind: 'open' }
  | { kind: 'vias'; count: number }
  /** Shorted at RF only, through capacitors, and optionally a resistor before them. `supply` names a bias pad. */
  | { kind: 'bypass'; capacitors: Part[]; resistor?: Part; supply?: string };

export interface Stub extends Common {
  kind: 'stub';
  /** 1 toward +y, −1 toward −y. */
  side: 1 | -1;
  end: StubEnd;
}

/** A break in the trace, bridged by parts in parallel. */
export interface Gap extends Common {
  kind: 'gap';
  parts: Part[];
}

export type Item = Line | Stub | Gap;

/** What a measurement showed the first spin to be like, so that the model predicts the second. */
export interface Calibration {
  /** Identifies the measurement, which is of the board before this one and must not be applied again. */
  source?: string;
  er: number;
  /** By item id: what to add to the drawn size. */
  offsets: Record<string, Size>;
  /** What then remained between measurement and model, by rising frequency. */
  residuals: { hz: number; s: TwoPort }[];
}

export interface Board {
  substrate: Substrate;
  fabrication: Fabrication;
  /** From the load to the source. The first and last are lines; up to two neighbouring stubs share a node. */
  items: Item[];
  /** Ground pads for an edge-launch connector at the source. */
  connector: boolean;
  calibration?: Calibration;
}

/** The id of the item that realises a network's element. */
export const elementId = (index: number): string => `e${index + 1}`;

/** Where two pieces of the main trace meet. */
export interface Node {
  loadSide: Line | Gap;
  stubs: Stub[];
  sourceSide: Line | Gap;
}

export function nodesOf(items: readonly Item[]): Node[] {
  const nodes: Node[] = [];
  let loadSide: Line | Gap | undefined;
  let stubs: Stub[] = [];
  for (const item of items) {
    if (item.kind === 'stub') stubs.push(item);
    else {
      if (loadSide) nodes.push({ loadSide, stubs, sourceSide: item });
      [loadSide, stubs] = [item, []];
    }
  }
  return nodes;
}

/** The arms as the junction model takes them: source side, load side, stubs. */
export const armWidths = ({ sourceSide, loadSide, stubs }: Node): number[] =>
  [sourceSide, loadSide, ...stubs].map(({ width }) => width);

/** For each item, how much of its length lies inside its junctions. */
export function junctionLengths(items: readonly Item[]): number[] {
  const lengths = new Map<Item, number>();
  for (const { loadSide, stubs, sourceSide } of nodesOf(items)) {
    const half = most([0, ...stubs.map(({ width }) => width / 2)]);
    for (const line of [loadSide, sourceSide]) lengths.set(line, (lengths.get(line) ?? 0) + half);
    for (const stub of stubs) lengths.set(stub, Math.max(loadSide.width, sourceSide.width) / 2);
  }
  return items.map((item) => lengths.get(item) ?? 0);
}
