// The one description of the artwork that the preview, the rule check and every exporter read. All in metres.
import { viaPadWidth } from '../microstrip/via.ts';
import { spaced } from '../math/numbers.ts';
import type { Board, Gap, Stub } from '../circuit/circuit.ts';
import { BYPASS, CHIP, type Part } from '../circuit/parts.ts';
import { centreOf, enclosing, grown, placeItems, rectAround, rectBetween, type Rect } from './placement.ts';

export interface Copper {
  rect: Rect;
  /** The board item that it belongs to. */
  item: string;
  /** A `line` runs along x and a `stub` along y. */
  use: 'line' | 'stub' | 'pad' | 'ground';
  /** The name of the supply that is wired here. */
  supply?: string;
}

export interface Via {
  x: number;
  y: number;
  drill: number;
}

export interface PlacedPart {
  part: Part;
  item: string;
  purpose: string;
  /** From the middle of one pad to the middle of the other. */
  body: Rect;
}

export interface Port {
  x: number;
  y: number;
  width: number;
}

export interface Artwork {
  copper: Copper[];
  vias: Via[];
  parts: PlacedPart[];
}

export interface Geometry extends Artwork {
  /** Its lower left corner is the origin. */
  outline: Rect;
  /** Bare of solder mask, which would detune the lines. */
  maskOpenings: Rect[];
  /** The source faces −x and the load +x. */
  ports: { source: Port; load: Port };
}

export const mergeArtwork = (pieces: Partial<Artwork>[]): Artwork => ({
  copper: pieces.flatMap(({ copper }) => copper ?? []),
  vias: pieces.flatMap(({ vias }) => vias ?? []),
  parts: pieces.flatMap(({ parts }) => parts ?? []),
});

/** Scales x by `direction` (1, or −1 to mirror), then shifts. */
export function moveArtwork({ copper, vias, parts }: Artwork, dx: number, dy: number, direction = 1): Artwork {
  const move = ({ x0, y0, x1, y1 }: Rect) => rectBetween(direction * x0 + dx, y0 + dy, direction * x1 + dx, y1 + dy);
  return {
    copper: copper.map((each) => ({ ...each, rect: move(each.rect) })),
    vias: vias.map((via) => ({ ...via, x: direction * via.x + dx, y: via.y + dy })),
    parts: parts.map((each) => ({ ...each, body: move(each.body) })),
  };
}

export const CONNECTOR_LENGTH = 4e-3;
const BODY = CHIP.gap + CHIP.padLength;

function drawStubEnd({ id: item, role, width, length, side, end }: Stub, x: number, drill: number): Partial<Artwork> {
  const tip = side * length;
  if (end.kind === 'open') return {};
  if (end.kind === 'vias') {
    const pad = viaPadWidth(width, drill);
    const reach = (pad / 2) * (1 - 1 / end.count);
    return {
      copper: [{ item, use: 'pad', rect: rectAround(x, tip, pad, 2 * drill) }],
      vias: spaced(x - reach, x + reach, end.count).map((at) => ({ x: at, y: tip, drill })),
    };
  }
  const start = tip + side * (end.resistor ? CHIP.gap : 0);
  const half = Math.max(width, BYPASS.padWidth) / 2;
  const y = start + (side * CHIP.padWidth) / 2;
  const pad = rectBetween(x - half, start, x + half, start + side * BYPASS.padLength);
  const capacitors = end.capacitors.map((part, n): Artwork => {
    const out = (distance: number) => x + (n % 2 ? 1 : -1) * (half + distance);
    const via = CHIP.gap + BYPASS.groundLength;
    const across = viaPadWidth(CHIP.padWidth, drill) / 2;
    return {
      copper: [{ item, use: 'ground', rect: rectBetween(out(CHIP.gap), y - across, out(via + drill), y + across) }],
      vias: [{ x: out(via), y, drill }],
      parts: [{ part, item, purpose: `${role}, bypass`, body: rectAround(out(CHIP.gap / 2), y, BODY, CHIP.padLength) }],
    };
  });
  const body = rectAround(x, (tip + start) / 2, CHIP.padLength, BODY);
  const parts = end.resistor ? [{ part: end.resistor, item, purpose: role, body }] : [];
  return mergeArtwork([{ copper: [{ item, use: 'pad', rect: pad, supply: end.supply }], parts }, ...capacitors]);
}

function drawParts({ id, role, parts, width }: Gap, x: number): Partial<Artwork> {
  const y = (n: number) => width * ((n + 0.5) / parts.length - 0.5);
  return {
    parts: parts.map((part, n) => ({ part, item: id, purpose: role, body: rectAround(x, y(n), BODY, CHIP.padLength) })),
  };
}

/** Ground pads for an edge-launch SMA connector, far enough from the trace not to load it. */
function drawConnector({ items, substrate, fabrication: { minDrill: drill } }: Board): Artwork {
  const feed = items[items.length - 1];
  const inner = Math.max(2e-3, feed.width / 2 + 3 * substrate.height);
  const outer = inner + Math.max(2.5e-3, 3 * drill);
  const count = Math.max(1, Math.floor(CONNECTOR_LENGTH / (4 * drill)));
  const xs = spaced(1e-3, CONNECTOR_LENGTH - 1e-3, count);
  return mergeArtwork(
    [1, -1].map((side) => ({
      copper: [
        {
          item: `${feed.id}-ground`,
          use: 'ground',
          rect: rectBetween(0, side * inner, CONNECTOR_LENGTH, side * outer),
        },
      ],
      vias: xs.map((x) => ({ x, y: (side * (inner + outer)) / 2, drill })),
    })),
  );
}

/** With the source at the origin and the trace along +x. */
export function drawBoard(board: Board): Artwork {
  const pieces = placeItems(board.items).flatMap(({ item, rect }): Partial<Artwork>[] => {
    const { x } = centreOf(rect);
    if (item.kind === 'gap') return [drawParts(item, x)];
    const strip = { copper: [{ item: item.id, use: item.kind, rect }] };
    return item.kind === 'line' ? [strip] : [strip, drawStubEnd(item, x, board.fabrication.minDrill)];
  });
  return mergeArtwork(board.connector ? [...pieces, drawConnector(board)] : pieces);
}

/** Puts an outline round artwork whose trace runs from edge to edge along y = 0. */
export function frame(artwork: Artwork, height: number, sourceWidth: number, loadWidth: number): Geometry {
  const bounds = enclosing(artwork.copper.map(({ rect }) => rect));
  const margin = Math.max(3e-3, 6 * height);
  const roundUp = (length: number) => Math.ceil(length * 2e3) / 2e3;
  const y = roundUp(margin - bounds.y0);
  const moved = moveArtwork(artwork, 0, y);
  const outline = rectBetween(0, 0, bounds.x1, roundUp(y + bounds.y1 + margin));
  const maskOpenings = moved.copper.map(({ rect, use }) => {
    const open = grown(rect, use === 'ground' ? 0.1e-3 : 2 * height);
    return { ...open, x0: Math.max(0, open.x0), x1: Math.min(outline.x1, open.x1) };
  });
  const ports = { source: { x: 0, y, width: sourceWidth }, load: { x: outline.x1, y, width: loadWidth } };
  return { ...moved, outline, maskOpenings, ports };
}

export function geometryOf(board: Board): Geometry {
  const { items, substrate } = board;
  return frame(drawBoard(board), substrate.height, items[items.length - 1].width, items[0].width);
}
