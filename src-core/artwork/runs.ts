// A section's copper as straight runs: what the coupling between strips, their rules and their folding are worked out on.
import type { Passive } from '../circuit/circuit.ts';
import { legsOf, type Leg } from '../circuit/folds.ts';
import type { Section } from '../circuit/sections.ts';
import type { Rect } from './placement.ts';

export interface Run extends Leg {
  component: Passive;
  /** Its place among its component's legs, and how many those are. */
  leg: number;
  legs: number;
  /** Where its middle line starts, and how far along its component that is. */
  x: number;
  y: number;
  along: number;
  /** With the corners at its ends. */
  rect: Rect;
  /** The straight stretches of the trace are numbered from the port. This is the one that its component starts on. */
  stretch: number;
}

/** From `before` its start to `beyond` past its end. */
export function rectOfRun(
  { x, y, heading: [hx, hy], length }: Pick<Run, 'x' | 'y' | 'heading' | 'length'>,
  width: number,
  before: number,
  beyond: number,
): Rect {
  const xa = x - hx * before - (hy * width) / 2;
  const xb = x + hx * (length + beyond) + (hy * width) / 2;
  const ya = y - hy * before - (hx * width) / 2;
  const yb = y + hy * (length + beyond) + (hx * width) / 2;
  return { x0: Math.min(xa, xb), y0: Math.min(ya, yb), x1: Math.max(xa, xb), y1: Math.max(ya, yb) };
}

/** Of one component that starts at this place. */
export function runsFrom(component: Passive, x: number, y: number, stretch = 0): Run[] {
  const { width } = component;
  let along = 0;
  return legsOf(component).map(({ heading, length }, leg, { length: legs }) => {
    const rect = rectOfRun({ x, y, heading, length }, width, leg ? width / 2 : 0, leg < legs - 1 ? width / 2 : 0);
    const run = { component, heading, length, leg, legs, x, y, along, rect, stretch };
    x += heading[0] * length;
    y += heading[1] * length;
    along += length;
    return run;
  });
}

export const endOf = ({ x, y, heading, length }: Run): [x: number, y: number] => [
  x + heading[0] * length,
  y + heading[1] * length,
];

/** With the port at the origin and the trace running along +x to the device. */
export function runsOf(section: Section): Run[] {
  const runs: Run[] = [];
  let x = 0;
  let y = 0;
  let stretch = 0;
  for (let n = section.length - 1; n >= 0; n--) {
    const own = runsFrom(section[n], x, y, stretch);
    runs.push(...own);
    if (section[n].kind === 'stub') continue;
    [x, y] = endOf(own[own.length - 1]);
    if (own.length > 1) stretch++;
  }
  return runs;
}

/** The stretch of the trace that a run is part of or stands on. Any other run has none. */
export function rootOf({ component, leg, legs, stretch }: Run): number | undefined {
  if (leg === 0) return stretch;
  return component.kind === 'line' && leg === legs - 1 ? stretch + 1 : undefined;
}

/** Pieces of the trace up to this many times as wide as a line are no obstacle to its turning off. */
const LIKE_WIDTH = 1.5;

function turnsOff({ component, leg, legs, stretch }: Run, trace: Run): boolean {
  if (
    component.kind !== 'line' ||
    trace.component.kind === 'stub' ||
    trace.component.width > LIKE_WIDTH * component.width
  )
    return false;
  const root = rootOf(trace);
  return (leg === 1 && root === stretch) || (leg === legs - 2 && root === stretch + 1);
}

/** Whether a bend lets the two come near each other. Otherwise they join, or stand as they would on a straight board. */
export function areLoose(a: Run, b: Run): boolean {
  if (a.component === b.component) return Math.abs(a.leg - b.leg) > 1;
  const root = rootOf(a);
  return (root === undefined || root !== rootOf(b)) && !turnsOff(a, b) && !turnsOff(b, a);
}

/** Two runs that lie side by side: the span along them that they share, and the distance between their middles. */
export function abreast(a: Run, b: Run): { from: number; to: number; apart: number } | undefined {
  const isLevel = a.heading[0] !== 0;
  if (isLevel !== (b.heading[0] !== 0)) return undefined;
  const [startA, startB, axis] = isLevel ? [a.x, b.x, 0] : [a.y, b.y, 1];
  const endA = startA + a.heading[axis] * a.length;
  const endB = startB + b.heading[axis] * b.length;
  const from = Math.max(Math.min(startA, endA), Math.min(startB, endB));
  const to = Math.min(Math.max(startA, endA), Math.max(startB, endB));
  const apart = Math.abs(isLevel ? a.y - b.y : a.x - b.x);
  return to > from && apart > 0 ? { from, to, apart } : undefined;
}
