// The footprints of a KiCad board: one for each part, and one for all the copper.
import { outlineOfCopper, type CopperPiece, type PlacedPart } from '../artwork/artwork.ts';
import type { Geometry } from '../artwork/geometry.ts';
import { bareAreas } from '../artwork/mask.ts';
import { landOn, separation, sidesOf, spanBetween } from '../artwork/measures.ts';
import { pasteOn } from '../artwork/paste.ts';
import { centreOf, enclosing, grown, rectAround, SLACK, type Rect } from '../artwork/placement.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import type { Point } from '../drawing/boxes.ts';
import { sum } from '../math/numbers.ts';
import { MASK_MARGIN } from '../parts/packages.ts';
import type { Item } from '../views/bill-of-materials.ts';
import { block, mm, pointList, quoted, unplatedPad, type KicadCoordinates } from './kicad-syntax.ts';
import { cornersOf } from './kicad-zone.ts';
import type { Label } from './legend.ts';
import { rotationOf } from './parts.ts';
import { LETTER_HEIGHT, LETTER_PITCH, STROKE } from './stroke-font.ts';

/** What the footprints share with their board. */
export interface Sheet {
  geometry: Geometry;
  frame: KicadCoordinates;
  /** A net's number and name. */
  net: (name: string) => string;
  /** The least gap between two nets. */
  clearance: number;
}

/**
 * KiCad 6 exempts no pad from its check of the board's edge, so the copper at the ports stops short by the least that
 * it asks by default. That is a tenth of a router's tolerance.
 */
export const EDGE_STANDOFF = 10e-6;

export const insideEnds = (rect: Rect, { x0, x1 }: Rect): Rect => ({
  ...rect,
  x0: Math.max(rect.x0, x0 + EDGE_STANDOFF + OVERLAP),
  x1: Math.min(rect.x1, x1 - EDGE_STANDOFF - OVERLAP),
});

/** KiCad's widest letters advance by 8/7 of the font's width, so with this they stay in the room found for the legend. */
export const LEGEND_FONT = `(effects (font (size ${mm(LETTER_HEIGHT)} ${mm((LETTER_PITCH * 7) / 8)}) (thickness ${mm(STROKE)})))`;
const FAB_FONT = '(effects (font (size 0.4 0.4) (thickness 0.06)))';

/** A courtyard's margin where there is room, and what it leaves between itself and the next where there is not. */
const COURTYARD = { margin: 0.25e-3, apart: 0.02e-3 };

const landsOf = ({ pads }: PlacedPart): Rect => enclosing(pads.map(({ rect }) => rect));

/**
 * A part claims its body and its pads. Where that takes in a neighbour's pads, as the box round a flange may, it claims
 * only its own pads; and where it shares those, as in format 1, only the space between them.
 */
function claimOf(placed: PlacedPart, parts: PlacedPart[]): Rect {
  const isFree = (rect: Rect) => parts.every((other) => other === placed || separation(rect, landsOf(other)) > -SLACK);
  const lands = landsOf(placed);
  const [first, second] = placed.pads;
  return [enclosing([placed.body, lands]), lands].find(isFree) ?? spanBetween(first.rect, second.rect);
}

function courtyardOf(placed: PlacedPart, parts: PlacedPart[]): Rect {
  const claim = claimOf(placed, parts);
  const others = parts.filter((other) => other !== placed).map((other) => claimOf(other, parts));
  const room = Math.max(0, Math.min(...others.map((other) => separation(claim, other))));
  return grown(claim, Math.min(COURTYARD.margin, (room - COURTYARD.apart) / 2));
}

/** Of a footprint that stands at `origin`, turned anticlockwise by a multiple of 90°. */
function frameOf([x0, y0]: Point, degrees: number): KicadCoordinates {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.round(of((degrees * Math.PI) / 180)));
  return ([x, y]) => `${mm((x - x0) * cos + (y - y0) * sin)} ${mm((x - x0) * sin - (y - y0) * cos)}`;
}

function smdPad(name: string, rect: Rect, frame: KicadCoordinates, degrees: number, rest: string): string {
  const { x, y } = centreOf(rect);
  const size = degrees % 180 ? sidesOf(rect).toReversed() : sidesOf(rect);
  return `(pad ${quoted(name)} smd rect (at ${frame([x, y])} ${degrees}) (size ${size.map(mm).join(' ')}) ${rest})`;
}

/** In metres. KiCad rounds each pad to a nanometre, which can part two that only abut. */
const OVERLAP = 2e-9;

/** A bend's triangle is a custom pad, whose anchor is a dot at its centroid. */
function stripPad(name: string, copper: CopperPiece, frame: KicadCoordinates, rest: string): string {
  if (!copper.mitre) return smdPad(name, grown(copper.rect, OVERLAP), frame, 0, rest);
  const corners = outlineOfCopper(copper);
  const [x, y] = [0, 1].map((axis) => sum(corners.map((corner) => corner[axis])) / corners.length);
  const dot = mm(sidesOf(copper.rect)[0] / 4);
  const shape = pointList(corners, frameOf([x, y], 0));
  const drawn = `(options (clearance outline) (anchor circle)) (primitives (gr_poly ${shape} (width 0) (fill yes)))`;
  return `(pad ${quoted(name)} smd custom (at ${frame([x, y])} 0) (size ${dot} ${dot}) ${rest} ${drawn})`;
}

const outlineOn = (layer: string, { x0, y0, x1, y1 }: Rect, frame: KicadCoordinates, width: number): string =>
  `(fp_rect (start ${frame([x0, y0])}) (end ${frame([x1, y1])}) (layer "${layer}") (width ${width}) (fill none))`;

const fabText = (kind: string, text: string, hidden = false): string =>
  `(fp_text ${kind} ${quoted(text)} (at 0 0) (layer "F.Fab")${hidden ? ' hide' : ''} ${FAB_FONT})`;

/** A part that is bought has an `item`, and one whose reference found room has a `label`. */
export function partFootprint(placed: PlacedPart, sheet: Sheet, item?: Item, label?: Label): string {
  const { geometry } = sheet;
  const { reference, pads, body, purpose } = placed;
  const { x, y } = item?.at ?? centreOf(body);
  const degrees = rotationOf(placed);
  const frame = frameOf([x, y], degrees);
  const padLines = pads.flatMap((pad) => {
    const land = insideEnds(landOn(pad, geometry), geometry.outline);
    const panes = pasteOn(pad, geometry);
    const isWhole = panes.length === 1;
    const layers = `(layers "F.Cu" ${isWhole ? '"F.Paste" ' : ''}"F.Mask")`;
    return [
      smdPad(pad.name, land, frame, degrees, `${layers} (net ${sheet.net(pad.net)})`),
      ...(isWhole ? [] : panes.map((pane) => smdPad('', pane, frame, degrees, '(layers "F.Paste")'))),
    ];
  });
  const name = quoted(item?.package || placed.part.kind);
  return block(`footprint ${name} (layer "F.Cu") (at ${sheet.frame([x, y])} ${degrees})`, [
    `(descr ${quoted(purpose)})`,
    `(solder_mask_margin ${mm(MASK_MARGIN)}) (clearance ${mm(sheet.clearance)})`,
    item ? '(attr smd)' : '(attr smd exclude_from_pos_files exclude_from_bom)',
    label
      ? `(fp_text reference ${quoted(reference)} (at ${frame([label.x, label.y])} ${label.turned ? 90 : 0}) (layer "F.SilkS") ${LEGEND_FONT})`
      : fabText('reference', reference),
    fabText('value', item?.value ?? purpose, !label),
    outlineOn('F.Fab', body, frame, 0.1),
    outlineOn('F.CrtYd', courtyardOf(placed, geometry.parts), frame, 0.05),
    ...padLines,
  ]);
}

/** Of the pad under the source's port that a board with no vias has, since KiCad fills no zone whose net has no pad. */
const GROUND_TAB = 1e-3;

/** Each strip is a pad, which carries its net and which no refill can reshape. The mask and the holes go with it. */
export function copperFootprint({ geometry, frame: onSheet, net, clearance }: Sheet): string {
  const { copper, outline, holes, vias, ports } = geometry;
  const tab = insideEnds(rectAround(0, ports.source.y, 2 * GROUND_TAB, GROUND_TAB), outline);
  const frame = frameOf([0, 0], 0);
  const strips = copper
    .map((each) => ({ ...each, rect: insideEnds(each.rect, outline) }))
    .filter(({ rect }) => Math.min(...sidesOf(rect)) > 0);
  const opening = (layer: string, rect: Rect) =>
    `(fp_poly ${pointList(cornersOf(rect), frame)} (layer "${layer}") (width 0) (fill solid))`;
  return block(`footprint "microstrip" locked (layer "F.Cu") (at ${onSheet([0, 0])})`, [
    '(descr "Microstrip network; valid only on the stack-up that it was designed for")',
    `(clearance ${mm(clearance)})`,
    '(attr board_only exclude_from_pos_files exclude_from_bom)',
    fabText('reference', 'RF1', true),
    fabText('value', 'Microstrip', true),
    ...bareAreas(geometry).map((rect) => opening('F.Mask', rect)),
    opening('B.Mask', outline),
    ...strips.map((each, n) => stripPad(String(n + 1), each, frame, `(layers "F.Cu") (net ${net(each.net)})`)),
    ...(vias.length
      ? []
      : [smdPad(String(strips.length + 1), tab, frame, 0, `(layers "B.Cu") (net ${net(GROUND_NET)})`)]),
    ...holes.map(({ x, y, diameter }) => unplatedPad(frame([x, y]), diameter)),
  ]);
}
