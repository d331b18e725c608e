// From a circuit to its whole board.
import { deviceOf, type Circuit, type Line } from '../circuit/circuit.ts';
import { netsOf, referencesOf } from '../circuit/netlist.ts';
import { sectionsOf, type Section } from '../circuit/sections.ts';
import type { Outline } from '../goals/judge.ts';
import { sum } from '../math/numbers.ts';
import { mergeArtwork, moveArtwork, type Artwork, type Hole, type PlacedPart } from './artwork.ts';
import { drawSeries, drawShunt } from './chips.ts';
import { drawConnector } from './connector.ts';
import { drawDevice, outputY } from './device.ts';
import { headOf, mountingHoles, ROOM_FOR_HOLES } from './holes.ts';
import { maskOpenings } from './mask.ts';
import { centreOf, distance, enclosing, grown, placeSection, rectAround, rectBetween, type Rect } from './placement.ts';
import { drawStubEnd } from './stub-ends.ts';

export interface Port {
  x: number;
  y: number;
  width: number;
}

export interface Geometry extends Artwork {
  /** Its lower left corner is the origin. */
  outline: Rect;
  /** Of the top solder mask. Every pad has one of its own, among them. */
  maskOpenings: Rect[];
  /** Drilled in the board, unplated. */
  holes: Hole[];
  /** The source faces −x and the load +x. */
  ports: { source: Port; load: Port };
}

/** With the port at the origin and the trace along +x. `isOutput` marks an amplifier's, whose port is the load. */
function drawSection(section: Section, circuit: Circuit, isOutput: boolean): Artwork {
  const { components, drill, connector } = circuit;
  const [allNets, allReferences] = [netsOf(components), referencesOf(components)];
  const pieces = placeSection(section).flatMap(({ component, rect }): Partial<Artwork>[] => {
    const [nets = [], references = []] = [allNets.get(component.id), allReferences.get(component.id)];
    if (component.kind === 'parts') return [drawSeries(component, rect, { nets, references }, isOutput)];
    const strip = { copper: [{ component: component.id, use: component.kind, net: nets[0], rect }] };
    if (component.kind === 'line') {
      const isPort = connector && component === section[section.length - 1];
      return isPort ? [strip, drawConnector(component, nets[0], circuit)] : [strip];
    }
    if (component.end.kind === 'chip')
      return [drawShunt(component, component.end.chip, rect, drill, { nets, references })];
    return [strip, drawStubEnd(component, centreOf(rect).x, drill, { nets, references })];
  });
  return mergeArtwork(pieces);
}

export const traceLength = (section: Section): number =>
  sum(section.map(({ kind, length }) => (kind === 'stub' ? 0 : length)));

/** The connectors are J1 and J2, and the supplies' pads follow. */
function withJacksNumbered(artwork: Artwork): Artwork {
  const jacks = ['connector', 'supply'].flatMap((kind) => artwork.parts.filter(({ part }) => part.kind === kind));
  const numbered = (part: PlacedPart) =>
    jacks.includes(part) ? { ...part, reference: `J${jacks.indexOf(part) + 1}` } : part;
  return { ...artwork, parts: artwork.parts.map(numbered) };
}

/** With the source at the origin and the trace along +x. An amplifier's output is its own section, mirrored. */
export function drawCircuit(circuit: Circuit): Artwork {
  const [input, output] = sectionsOf(circuit);
  const [drawn, device] = [drawSection(input, circuit, false), deviceOf(circuit)];
  if (!device) return withJacksNumbered(drawn);
  const middle = traceLength(input) + device.length / 2;
  const end = middle + device.length / 2 + traceLength(output);
  const land = drawDevice(
    device,
    [input[0], output[0]],
    netsOf(circuit.components).get(device.id) ?? [],
    circuit.drill,
  );
  const mirrored = moveArtwork(drawSection(output, circuit, true), end, outputY(device, input[0], circuit.drill), -1);
  return withJacksNumbered(mergeArtwork([drawn, moveArtwork(land, middle, 0), mirrored]));
}

/** The bare laminate beside the copper, wide enough that the board's edge does not detune a stub. */
export const edgeMargin = (height: number): number => Math.max(3e-3, 6 * height);

/** Compact copper needs only room for the router and for handling. */
const COMPACT_MARGIN = 1.5e-3;
/** The laminate that joins the two halves of a board, beyond each end of a slot. */
const SLOT_MARGIN = 4e-3;

/** The least that the board must cover: the copper, with its margins across the trace. */
export function extentOf(
  { copper, slots, screws = [] }: Pick<Artwork, 'copper' | 'slots'> & Partial<Artwork>,
  { drawnForHeight, mountingHoles }: Circuit,
): Rect {
  const margin = edgeMargin(drawnForHeight);
  const besideTrace = mountingHoles ? screwMargin(drawnForHeight) + ROOM_FOR_HOLES : 0;
  return enclosing([
    ...copper.map(({ rect, compact, use }) =>
      grown(rect, 0, Math.max(compact ? COMPACT_MARGIN : margin, use === 'line' ? besideTrace : 0)),
    ),
    ...slots.map((slot) => grown(slot, 0, SLOT_MARGIN)),
    ...screws.map(headOf),
  ]);
}

/** From a line to a screw's head. */
const screwMargin = (height: number): number => Math.max(2e-3, 4 * height);

/** The trace's centre line and the board's width are rounded up to this. */
export const OUTLINE_GRID = 0.5e-3;

const roundUp = (length: number): number => Math.ceil(length * (1 / OUTLINE_GRID)) / (1 / OUTLINE_GRID);

/** Across the trace. */
export function boardWidth(artwork: Artwork, circuit: Circuit): number {
  const { y0, y1 } = extentOf(artwork, circuit);
  return roundUp(roundUp(-y0) + y1);
}

/** The artwork with an outline round it, which the trace crosses from edge to edge. */
export function geometryOf(circuit: Circuit): Geometry {
  const artwork = drawCircuit(circuit);
  const y = roundUp(-extentOf(artwork, circuit).y0);
  const moved = moveArtwork(artwork, 0, y);
  const [input, output = []] = sectionsOf(circuit);
  const device = deviceOf(circuit);
  const length = traceLength(input) + (device ? device.length + traceLength(output) : 0);
  const outline = rectBetween(0, 0, length, boardWidth(artwork, circuit));
  const lines = circuit.components.filter((component): component is Line => component.kind === 'line');
  const ports = {
    source: { x: 0, y, width: lines[lines.length - 1].width },
    load: { x: length, y: y + (device ? outputY(device, input[0], circuit.drill) : 0), width: lines[0].width },
  };
  const drilled = moved.screws.filter(({ x, y: at }) =>
    moved.slots.every((slot) => distance(slot, rectAround(x, at, 0, 0)) > 0),
  );
  const mounting =
    circuit.mountingHoles === false ? [] : mountingHoles(moved, outline, screwMargin(circuit.drawnForHeight));
  return {
    ...moved,
    outline,
    ports,
    holes: [...drilled, ...mounting],
    maskOpenings: maskOpenings(moved, circuit, outline),
  };
}

export const outlineOf = ({ outline }: Geometry): Outline => ({ length: outline.x1, width: outline.y1 });
