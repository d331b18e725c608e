// The one description of the artwork that the preview, the rule check and every exporter read. All in metres.
import { viaPadWidth } from '../microstrip/via.ts';
import { spaced, sum } from '../math/numbers.ts';
import {
  chipOf,
  deviceOf,
  type Circuit,
  type Device,
  type Passive,
  type SeriesParts,
  type Stub,
} from '../circuit/circuit.ts';
import { sectionsOf, type Section } from '../circuit/sections.ts';
import type { Outline } from '../goals/judge.ts';
import { BYPASS, CHIP, type Part } from '../circuit/parts.ts';
import { drawChip, withDams } from './chips.ts';
import { centreOf, enclosing, grown, placeSection, rectAround, rectBetween, type Rect } from './placement.ts';

export interface Copper {
  rect: Rect;
  /** The id of the component that it belongs to. */
  component: string;
  /** A `line` runs along x and a `stub` along y. A `land` is the pad of a matching network's part, on its trace. */
  use: 'line' | 'stub' | 'land' | 'pad' | 'ground';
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
  component: string;
  purpose: string;
  /** From the middle of one pad to the middle of the other. */
  body: Rect;
  /** Of a matching network's part. */
  pads?: Rect[];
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
  /** Bare of solder mask, which would detune the lines. Chip parts keep it, as dams round their pads. */
  maskOpenings: Rect[];
  /** The source faces −x and the load +x. */
  ports: { source: Port; load: Port };
}

const mergeArtwork = (pieces: Partial<Artwork>[]): Artwork => ({
  copper: pieces.flatMap(({ copper }) => copper ?? []),
  vias: pieces.flatMap(({ vias }) => vias ?? []),
  parts: pieces.flatMap(({ parts }) => parts ?? []),
});

/** Scales x by `direction` (1, or −1 to mirror), then shifts. */
function moveArtwork({ copper, vias, parts }: Artwork, dx: number, dy: number, direction = 1): Artwork {
  const move = ({ x0, y0, x1, y1 }: Rect) => rectBetween(direction * x0 + dx, y0 + dy, direction * x1 + dx, y1 + dy);
  return {
    copper: copper.map((each) => ({ ...each, rect: move(each.rect) })),
    vias: vias.map((via) => ({ ...via, x: direction * via.x + dx, y: via.y + dy })),
    parts: parts.map((each) => ({ ...each, body: move(each.body), pads: each.pads?.map(move) })),
  };
}

export const CONNECTOR_LENGTH = 4e-3;
const BODY = CHIP.gap + CHIP.padLength;

function drawStubEnd(
  { id: component, role, width, length, direction, end }: Stub,
  x: number,
  drill: number,
): Partial<Artwork> {
  const tip = direction * length;
  if (end.kind === 'open' || end.kind === 'chip') return {};
  if (end.kind === 'vias') {
    const pad = viaPadWidth(width, drill);
    const reach = (pad / 2) * (1 - 1 / end.count);
    return {
      copper: [{ component, use: 'pad', rect: rectAround(x, tip, pad, 2 * drill) }],
      vias: spaced(x - reach, x + reach, end.count).map((at) => ({ x: at, y: tip, drill })),
    };
  }
  const start = tip + direction * (end.resistor ? CHIP.gap : 0);
  const half = Math.max(width, BYPASS.padWidth) / 2;
  const y = start + (direction * CHIP.padWidth) / 2;
  const pad = rectBetween(x - half, start, x + half, start + direction * BYPASS.padLength);
  const capacitors = end.capacitors.map((part, n): Artwork => {
    const out = (distance: number) => x + (n % 2 ? 1 : -1) * (half + distance);
    const via = CHIP.gap + BYPASS.groundLength;
    const across = viaPadWidth(CHIP.padWidth, drill) / 2;
    return {
      copper: [
        { component, use: 'ground', rect: rectBetween(out(CHIP.gap), y - across, out(via + drill), y + across) },
      ],
      vias: [{ x: out(via), y, drill }],
      parts: [
        { part, component, purpose: `${role}, bypass`, body: rectAround(out(CHIP.gap / 2), y, BODY, CHIP.padLength) },
      ],
    };
  });
  const body = rectAround(x, (tip + start) / 2, CHIP.padLength, BODY);
  const parts = end.resistor ? [{ part: end.resistor, component, purpose: role, body }] : [];
  return mergeArtwork([{ copper: [{ component, use: 'pad', rect: pad, supply: end.supply }], parts }, ...capacitors]);
}

function drawParts({ id, role, parts, width }: SeriesParts, x: number): Partial<Artwork> {
  const y = (n: number) => width * ((n + 0.5) / parts.length - 0.5);
  const body = (n: number) => rectAround(x, y(n), BODY, CHIP.padLength);
  return { parts: parts.map((part, n) => ({ part, component: id, purpose: role, body: body(n) })) };
}

/** Ground pads for an edge-launch SMA connector, far enough from the trace not to load it. */
function drawConnector(feed: Passive, { drill, drawnForHeight }: Circuit): Artwork {
  const inner = Math.max(2e-3, feed.width / 2 + 3 * drawnForHeight);
  const outer = inner + Math.max(2.5e-3, 3 * drill);
  const count = Math.max(1, Math.floor(CONNECTOR_LENGTH / (4 * drill)));
  const xs = spaced(1e-3, CONNECTOR_LENGTH - 1e-3, count);
  const component = `${feed.id}-ground`;
  return mergeArtwork(
    [1, -1].map((sign) => ({
      copper: [{ component, use: 'ground', rect: rectBetween(0, sign * inner, CONNECTOR_LENGTH, sign * outer) }],
      vias: xs.map((x) => ({ x, y: (sign * (inner + outer)) / 2, drill })),
    })),
  );
}

/** With the port at the origin and the trace along +x. */
export function drawSection(section: Section, circuit: Circuit): Artwork {
  const pieces = placeSection(section).flatMap(({ component, rect }): Partial<Artwork>[] => {
    const [{ x }, chip] = [centreOf(rect), chipOf(component)];
    if (chip) return [drawChip(component, chip, rect, circuit.drill)];
    if (component.kind === 'parts') return [drawParts(component, x)];
    const strip = { copper: [{ component: component.id, use: component.kind, rect }] };
    return component.kind === 'line' ? [strip] : [strip, drawStubEnd(component, x, circuit.drill)];
  });
  return mergeArtwork(circuit.connector ? [...pieces, drawConnector(section[section.length - 1], circuit)] : pieces);
}

/** In drills: from the edge of a transistor's ground pad to its first vias, and the least pitch between them. */
const GROUND_VIAS = { inset: 1.5, pitch: 3.5 };

function drawDevice({ id, ground }: Device, middle: number, drill: number): Partial<Artwork> {
  const holes = (centre: number, extent: number) => {
    const reach = Math.max(0, extent / 2 - GROUND_VIAS.inset * drill);
    return spaced(centre - reach, centre + reach, 1 + Math.floor((2 * reach) / (GROUND_VIAS.pitch * drill)));
  };
  return {
    copper: [{ component: id, use: 'ground', rect: rectAround(middle, 0, ground.length, ground.width) }],
    vias: holes(middle, ground.length).flatMap((x) => holes(0, ground.width).map((y) => ({ x, y, drill }))),
  };
}

export const traceLength = (section: Section): number =>
  sum(section.map(({ kind, length }) => (kind === 'stub' ? 0 : length)));

/** With the source at the origin and the trace along +x. An amplifier's output is its own section, mirrored. */
export function drawCircuit(circuit: Circuit): Artwork {
  const [input, output] = sectionsOf(circuit);
  const [drawn, device] = [drawSection(input, circuit), deviceOf(circuit)];
  if (!device) return drawn;
  const middle = traceLength(input) + device.length / 2;
  const mirrored = moveArtwork(drawSection(output, circuit), middle + device.length / 2 + traceLength(output), 0, -1);
  return mergeArtwork([drawn, drawDevice(device, middle, circuit.drill), mirrored]);
}

/** The bare laminate beside the copper, wide enough that the board's edge does not detune a stub. */
export const edgeMargin = (height: number): number => Math.max(3e-3, 6 * height);

/** A part's fields keep close to its pads, so it needs only room for the router and for handling. */
const CHIP_EDGE_MARGIN = 1.5e-3;

/** The least that the board must cover: the copper, with its margins across the trace. */
export function extentOf({ copper }: Artwork, { components, drawnForHeight }: Circuit): Rect {
  const chips = new Set(components.flatMap((component) => (chipOf(component) ? component.id : [])));
  return enclosing(
    copper.map(({ rect, component }) =>
      grown(rect, 0, chips.has(component) ? CHIP_EDGE_MARGIN : edgeMargin(drawnForHeight)),
    ),
  );
}

/** The trace's centre line and the board's width are rounded up to this. */
export const OUTLINE_GRID = 0.5e-3;

/** The artwork with an outline round it, which the trace crosses from edge to edge. */
export function geometryOf(circuit: Circuit): Geometry {
  const { components, drawnForHeight: height } = circuit;
  const artwork = drawCircuit(circuit);
  const bounds = extentOf(artwork, circuit);
  const roundUp = (length: number) => Math.ceil(length * (1 / OUTLINE_GRID)) / (1 / OUTLINE_GRID);
  const y = roundUp(-bounds.y0);
  const moved = moveArtwork(artwork, 0, y);
  const outline = rectBetween(0, 0, bounds.x1, roundUp(y + bounds.y1));
  // The link at the load is left bare, to be soldered to.
  const links = components.slice(1).flatMap((each) => (each.kind === 'line' && each.purpose === 'link' ? each.id : []));
  const covered = new Set([...links, ...components.flatMap((each) => (chipOf(each) ? each.id : []))]);
  const bare = moved.copper
    .filter(({ component }) => !covered.has(component))
    .map(({ rect, use }) => {
      const open = grown(rect, use === 'ground' ? 0.1e-3 : 2 * height);
      return { ...open, x0: Math.max(0, open.x0), x1: Math.min(outline.x1, open.x1) };
    });
  const lines = components.filter((component) => component.kind === 'line');
  const ports = {
    source: { x: 0, y, width: lines[lines.length - 1].width },
    load: { x: outline.x1, y, width: lines[0].width },
  };
  return { ...moved, outline, maskOpenings: withDams(bare, moved, links), ports };
}

export const outlineOf = ({ outline }: Geometry): Outline => ({ length: outline.x1, width: outline.y1 });
