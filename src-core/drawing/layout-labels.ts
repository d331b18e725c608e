// Finds room on a layout for its captions: beside what they name, or further off at the end of a leader.
import { isChipPart } from '../artwork/artwork.ts';
import type { Geometry } from '../artwork/geometry.ts';
import {
  between,
  boxAt,
  centreOf,
  crossing,
  grown,
  holds,
  nearestIn,
  sizeOf,
  type Box,
  type Point,
  type Size,
} from './boxes.ts';
import { label, polyline, stroke, type Palette, type Shape } from './drawing.ts';
import { boxOn, hairOf, obstaclesOf } from './layout-board.ts';
import type { Caption } from './layout-captions.ts';
import { labelPlacer, type Spot } from './placer.ts';
import { beside } from './spots.ts';
import { baselineAt, textSize } from './text-size.ts';

export interface Label {
  caption: Caption;
  spot: Spot;
}

// Lengths here are in ems.
/** Between a label and anything else. It covers half of the widest stroke. */
const CLEARANCE = 0.18;
/** From a subject to a label that needs no leader. */
const GAPS = [0.25, 0.6];
/** Along the side of its subject, a label may move from the middle by these shares of that side. */
const SLIDES = [0, -0.25, 0.25, -0.45, 0.45];
/** The step between the rings of spots that have leaders, and the first of them. */
const RINGS = { step: 0.5, first: 1 };
/** How far a dimension's leader may reach: across the board's margin. */
const DIMENSION_REACH = 3;

export interface Room {
  /** No label lies beyond these. */
  bounds: Box;
  /** How far a name's leader may reach, in ems. */
  reach: number;
}

/** Square to the board first, then the diagonals and the directions between. */
const BEARINGS: Point[] = [
  [0, 1],
  [1, 0],
  [1, 1],
  [1, 0.4],
  [0.4, 1],
].flatMap(([x, y]) =>
  (x ? [x, -x] : [0]).flatMap((across) => (y ? [-y, y] : [0]).map((down): Point => [across, down])),
);

function* spotsBeside({ subject, sides }: Caption, size: Size, font: number): Generator<Spot> {
  const [x, y] = centreOf(subject);
  const { width, height } = sizeOf(subject);
  for (const gap of GAPS)
    for (const slide of SLIDES)
      for (const side of sides) {
        const [across, down] = side;
        const edge: Point = [x + width * (across ? across / 2 : slide), y + height * (down ? down / 2 : slide)];
        yield { box: beside(edge, size, gap * font, side) };
      }
}

/** A leader ends short of the text. A reference's starts on the part, and any other at its subject's edge. */
function* spotsLedTo({ kind, subject, anchor }: Caption, size: Size, font: number, reach: number): Generator<Spot> {
  const { width, height } = sizeOf(subject);
  const [x, y] = centreOf(subject);
  for (let gap = RINGS.first; gap <= reach; gap += RINGS.step)
    for (const [across, down] of BEARINGS) {
      const dx = (width + size.width) / 2 + gap * font;
      const dy = (height + size.height) / 2 + gap * font;
      const box = boxAt([x + across * dx, y + down * dy], size);
      const end = nearestIn(grown(box, CLEARANCE * font), anchor);
      const leaves = kind === 'reference' ? 0 : (crossing(subject, anchor, end)?.[1] ?? 0);
      yield { box, leader: [between(anchor, end, leaves), end] };
    }
}

/** A caption that finds no place is left out. */
export function placeLabels(geometry: Geometry, captions: Caption[], font: number, { bounds, reach }: Room): Label[] {
  const place = labelPlacer(bounds, obstaclesOf(geometry), CLEARANCE * font);
  const chips = geometry.parts.flatMap(({ part, body }) => (isChipPart(part) ? boxOn(geometry, body) : []));
  const copper = geometry.copper.map(({ component, rect }) => ({ component, box: boxOn(geometry, rect) }));
  const labels: Label[] = [];

  /** A leader must not cross what its label could be taken to name, nor graze another label. */
  function isPlain({ kind, component }: Caption, [from, to]: [Point, Point]): boolean {
    const meetsRival =
      kind === 'dimension'
        ? copper.some((each) => each.component !== component && crossing(each.box, from, to))
        : chips.some((chip) => !holds(chip, from) && crossing(chip, from, to));
    return !meetsRival && !labels.some(({ spot }) => crossing(grown(spot.box, CLEARANCE * font), from, to));
  }

  function* spotsFor(caption: Caption): Generator<Spot> {
    const size = textSize(caption.text, font);
    yield* spotsBeside(caption, size, font);
    const farthest = caption.kind === 'dimension' ? DIMENSION_REACH : reach;
    for (const spot of spotsLedTo(caption, size, font, farthest))
      yield { ...spot, suits: () => !spot.leader || isPlain(caption, spot.leader) };
  }

  for (const caption of captions) {
    const spot = place(spotsFor(caption));
    if (spot) labels.push({ caption, spot });
  }
  return labels;
}

export function drawLabel({ caption, spot }: Label, palette: Palette, font: number): Shape[] {
  const { text, kind, component } = caption;
  const [x, y] = centreOf(spot.box);
  const colour = kind === 'port' || kind === 'fitting' ? palette.muted : palette.ink;
  const weight = { 'font-weight': kind === 'supply' ? 600 : 400 };
  const leader = spot.leader ? [stroke(polyline(spot.leader), palette.muted, hairOf(font))] : [];
  return [...leader, { ...label(text, x, baselineAt(y, font), font, colour, weight), component }];
}
