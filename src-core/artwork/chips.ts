// The land patterns of chip parts: in series with the trace, and from it to ground.
import { groundLength } from '../circuit/chips.ts';
import { chipOf, type SeriesParts, type Stub } from '../circuit/circuit.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import { landOf, type Part } from '../circuit/parts.ts';
import { viaPadWidth } from '../microstrip/via.ts';
import type { Chip } from '../parts/chip.ts';
import type { Artwork, CopperPiece, Naming, PlacedPart } from './artwork.ts';
import { centreOf, enclosing, grown, rectAround, type Rect } from './placement.ts';

export interface Seat {
  /** The middle of the gap between its pads. */
  x: number;
  y: number;
  /** From its first pad to its second: one of these is ±1, and the other 0. */
  heading: [x: number, y: number];
  nets: string[];
}

/** The share of its pads' width that a part's body leaves free at each side. */
const BODY_INSET = 0.1;

export function placeChip(
  part: Part,
  { x, y, heading, nets }: Seat,
  names: Pick<PlacedPart, 'reference' | 'component' | 'purpose'>,
): PlacedPart {
  const { gap, padLength, padWidth } = landOf(part);
  const turned = (along: number, across: number): [number, number] => (heading[0] ? [along, across] : [across, along]);
  const pads = [-1, 1].map((end, n) => {
    const out = (end * (gap + padLength)) / 2;
    const rect = rectAround(x + heading[0] * out, y + heading[1] * out, ...turned(padLength, padWidth));
    return { name: String(n + 1), rect, net: nets[n], pasted: true };
  });
  const body = grown(enclosing(pads.map(({ rect }) => rect)), ...turned(-padLength / 2, -BODY_INSET * padWidth));
  return { ...names, part, body, pads };
}

/** `place` is the component's own rectangle; an output is drawn from the load. Parts whose component has no room for pads lie on the lines beside it. */
export function drawSeries(
  component: SeriesParts,
  place: Rect,
  { nets, references }: Naming,
  isOutput: boolean,
): Partial<Artwork> {
  const { id, label, parts, width, length } = component;
  const padLength = (length - landOf(parts[0]).gap) / 2;
  const lands = [
    { ...place, x1: place.x0 + padLength },
    { ...place, x0: place.x1 - padLength },
  ].map((rect, n): CopperPiece => ({
    component: id,
    use: 'land',
    compact: true,
    net: nets[isOutput ? 1 - n : n],
    rect,
  }));
  const placed = parts.map((part, n) => {
    const seat: Seat = {
      x: centreOf(place).x,
      y: width * ((n + 0.5) / parts.length - 0.5),
      heading: [isOutput ? -1 : 1, 0],
      nets,
    };
    const purpose = chipOf(component) ? 'Matching' : label;
    return placeChip(part, seat, { reference: references[n], component: id, purpose });
  });
  return { copper: padLength > 1e-9 ? lands : [], parts: placed };
}

export function drawShunt(
  { id, direction, width, length }: Stub,
  chip: Chip,
  place: Rect,
  drill: number,
  { nets: [net], references: [reference] }: Naming,
): Partial<Artwork> {
  const { x } = centreOf(place);
  const { gap } = landOf(chip);
  const out = (distance: number) => direction * (length + distance);
  const via = gap + groundLength(chip, drill);
  const ground = (from: number, to: number, across: number): CopperPiece => {
    const rect = rectAround(x, out((from + to) / 2), across, to - from);
    return { component: id, use: 'ground', compact: true, net: GROUND_NET, rect };
  };
  const seat: Seat = { x, y: out(gap / 2), heading: [0, direction], nets: [net, GROUND_NET] };
  return {
    copper: [
      { component: id, use: 'land', compact: true, net, rect: place },
      ground(gap, via, width),
      ground(via - drill, via + drill, viaPadWidth(width, drill)),
    ],
    vias: [{ x, y: out(via), drill, net: GROUND_NET }],
    parts: [placeChip(chip, seat, { reference, component: id, purpose: 'Matching' })],
  };
}
