// The one description of the artwork that the preview, the rule check and every exporter read. All in metres.
import type { Part } from '../circuit/parts.ts';
import { rectBetween, type Rect } from './placement.ts';

export interface Copper {
  rect: Rect;
  /** The id of the component that it belongs to. */
  component: string;
  /** The net that the circuit puts it on. */
  net: string;
  /**
   * A `line` runs along x and a `stub` along y. A `land` is the pad of a part on the trace, and a `pad` any other copper
   * that is not ground.
   */
  use: 'line' | 'stub' | 'land' | 'pad' | 'ground';
  /** It carries next to no field beyond its own edges, and lies under the solder mask but for its parts' pads. */
  compact?: boolean;
  /** The name of the supply that is wired here. */
  supply?: string;
}

export interface Via {
  x: number;
  y: number;
  drill: number;
  /** Of the copper that it is meant to ground: the ground's own, or a shorted stub's. */
  net: string;
}

/** Where a lead is soldered. It lies on copper of its net. */
export interface Pad {
  /** 1 and 2 for a chip, a connector's pin and shell, or a supply and its ground; G, D and S for a transistor. */
  name: string;
  rect: Rect;
  net: string;
  /** It is reflowed, and not soldered by hand. */
  pasted: boolean;
}

/** What is fitted besides chip parts. A `supply` is only a pair of pads, for wires or a header. */
export type Fitting = { kind: 'transistor' } | { kind: 'connector' } | { kind: 'supply'; name: string };

export interface PlacedPart {
  reference: string;
  part: Part | Fitting;
  component: string;
  purpose: string;
  /** Of a chip: from the middle of one pad to the middle of the other. */
  body: Rect;
  /** A chip's first is toward the source, or toward the trace. */
  pads: Pad[];
}

export const isChipPart = (part: Part | Fitting): part is Part =>
  part.kind !== 'transistor' && part.kind !== 'connector' && part.kind !== 'supply';

/** Unplated. */
export interface Hole {
  x: number;
  y: number;
  diameter: number;
}

export interface Artwork {
  copper: Copper[];
  vias: Via[];
  parts: PlacedPart[];
  /** Routed right through the board. */
  slots: Rect[];
  /** The screws of a flange, which go into the heat sink. One that misses its slot is also drilled in the board. */
  screws: Hole[];
}

export const mergeArtwork = (pieces: Partial<Artwork>[]): Artwork => ({
  copper: pieces.flatMap(({ copper }) => copper ?? []),
  vias: pieces.flatMap(({ vias }) => vias ?? []),
  parts: pieces.flatMap(({ parts }) => parts ?? []),
  slots: pieces.flatMap(({ slots }) => slots ?? []),
  screws: pieces.flatMap(({ screws }) => screws ?? []),
});

/** Scales x by `direction` (1, or −1 to mirror), then shifts. */
export function moveArtwork(artwork: Artwork, dx: number, dy: number, direction = 1): Artwork {
  const move = ({ x0, y0, x1, y1 }: Rect) => rectBetween(direction * x0 + dx, y0 + dy, direction * x1 + dx, y1 + dy);
  const moved = <T extends { rect: Rect }>(each: T): T => ({ ...each, rect: move(each.rect) });
  const shifted = <T extends { x: number; y: number }>(at: T): T => ({ ...at, x: direction * at.x + dx, y: at.y + dy });
  return {
    copper: artwork.copper.map(moved),
    vias: artwork.vias.map(shifted),
    parts: artwork.parts.map((each) => ({ ...each, body: move(each.body), pads: each.pads.map(moved) })),
    slots: artwork.slots.map(move),
    screws: artwork.screws.map(shifted),
  };
}

/** What the circuit calls a component's nets and parts. */
export interface Naming {
  nets: string[];
  references: string[];
}
