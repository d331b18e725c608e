// What there is to say on a layout, and of what.
import { isChipPart, type Pad, type PlacedPart } from '../artwork/artwork.ts';
import type { Geometry } from '../artwork/geometry.ts';
import { sidesOf } from '../artwork/measures.ts';
import type { Dimension } from '../circuit/dimensions.ts';
import { GROUND_NET } from '../circuit/netlist.ts';
import { best, sum } from '../math/numbers.ts';
import { lengthIn, type LengthUnit } from '../units/format.ts';
import { centreOf, grown, overlap, squareAt, type Box, type Point } from './boxes.ts';
import { hullOf } from './extent.ts';
import { boxOn, pointOn } from './layout-board.ts';

export interface Caption {
  text: string;
  kind: 'port' | 'supply' | 'reference' | 'fitting' | 'dimension';
  /** What it names. Text right beside this needs no leader. */
  subject: Box;
  /** Where a leader starts. */
  anchor: Point;
  /** The sides of the subject that it may lie on without a leader, best first. */
  sides: Point[];
  component?: string;
}

const UP: Point = [0, -1];
const DOWN: Point = [0, 1];
const RIGHT: Point = [1, 0];
const LEFT: Point = [-1, 0];
const ANY_SIDE = [UP, DOWN, RIGHT, LEFT];

/** In millimetres: copper this near to other copper is joined to it. */
const TOUCHING = 1e-3;

const captionOn = (subject: Box, text: string, kind: Caption['kind'], sides = ANY_SIDE): Caption => ({
  text,
  kind,
  subject,
  anchor: centreOf(subject),
  sides,
});

/** The pads, with the copper that leads from them to their vias. */
function landOf(geometry: Geometry, component: string, pads: Pad[]): Box {
  return geometry.copper
    .filter((each) => each.component === component && each.use === 'ground')
    .map(({ rect }) => boxOn(geometry, rect))
    .reduce(
      (land, ground) => (overlap(grown(land, TOUCHING), ground) ? hullOf([land, ground]) : land),
      hullOf(pads.map(({ rect }) => boxOn(geometry, rect))),
    );
}

function chipCaption(geometry: Geometry, { reference, component, body, pads }: PlacedPart): Caption {
  const [from, to] = pads.map(({ rect }) => centreOf(boxOn(geometry, rect)));
  const isLevel = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]);
  const onward = isLevel ? (to[0] > from[0] ? RIGHT : LEFT) : to[1] > from[1] ? DOWN : UP;
  const flanks = isLevel ? [UP, DOWN] : [RIGHT, LEFT];
  // Parts to ground stand side by side, so a name is least in doubt beyond its own part's via.
  const isGrounded = pads[1].net === GROUND_NET;
  const subject = isGrounded
    ? landOf(geometry, component, pads)
    : hullOf(pads.map(({ rect }) => boxOn(geometry, rect)));
  const sides = isGrounded ? [onward, ...flanks] : flanks;
  return { text: reference, kind: 'reference', subject, anchor: centreOf(boxOn(geometry, body)), sides, component };
}

function partCaptions(geometry: Geometry, placed: PlacedPart): Caption[] {
  const { part, reference, component, body, pads } = placed;
  if (isChipPart(part)) return [chipCaption(geometry, placed)];
  const whole = hullOf([boxOn(geometry, body), landOf(geometry, component, pads)]);
  if (part.kind === 'transistor') return [{ ...captionOn(whole, reference, 'reference'), component }];
  if (part.kind === 'connector') return [captionOn(whole, reference, 'fitting')];
  const [live, ground] = pads;
  return [
    captionOn(boxOn(geometry, live.rect), part.name, 'supply'),
    captionOn(landOf(geometry, component, [ground]), GROUND_NET, 'fitting', [LEFT, RIGHT, UP, DOWN]),
    captionOn(boxOn(geometry, body), reference, 'fitting'),
  ];
}

/** A supply with no pads of its own is wired to its rail. */
const railCaptions = (geometry: Geometry): Caption[] =>
  geometry.copper.flatMap(({ supply, component, rect }) => {
    const hasPads = geometry.parts.some((each) => each.component === component && each.part.kind === 'supply');
    return supply && !hasPads ? captionOn(boxOn(geometry, rect), supply, 'supply') : [];
  });

function dimensionCaptions(geometry: Geometry, dimensions: Dimension[], unit: LengthUnit): Caption[] {
  // An amplifier's many small pads would crowd out the lines that matter.
  return dimensions.flatMap(({ id, isPad, width, length }) => {
    const legs = geometry.copper.filter(({ component, use }) => component === id && (use === 'line' || use === 'stub'));
    if (!legs.length || isPad) return [];
    const strip = best(legs, ({ rect }) => sum(sidesOf(rect)));
    const text = `${lengthIn(width, unit)} × ${lengthIn(length, unit)}`;
    const sides = strip.use === 'line' ? [DOWN, UP] : [RIGHT, LEFT];
    return { ...captionOn(boxOn(geometry, strip.rect), text, 'dimension', sides), component: id };
  });
}

/** Where room is short, it goes to the first of these. */
const PRECEDENCE: Caption['kind'][] = ['port', 'supply', 'reference', 'fitting', 'dimension'];

/** The most important first. */
export function captionsOf(geometry: Geometry, dimensions: Dimension[], unit: LengthUnit): Caption[] {
  const { source, load } = geometry.ports;
  return [
    captionOn(squareAt(pointOn(geometry, source), 0), '1', 'port', [LEFT]),
    captionOn(squareAt(pointOn(geometry, load), 0), '2', 'port', [RIGHT]),
    ...railCaptions(geometry),
    ...geometry.parts.flatMap((part) => partCaptions(geometry, part)),
    ...dimensionCaptions(geometry, dimensions, unit),
  ].sort((a, b) => PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind));
}
