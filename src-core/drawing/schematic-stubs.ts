// What branches from the trace: stubs, parts to ground, and the rails of bypassed stubs.
import { inlinePartsOf, type Bypass, type Stub } from '../circuit/circuit.ts';
import { BIAS_NETS } from '../circuit/netlist.ts';
import { most } from '../math/numbers.ts';
import { boxAt, type Point } from './boxes.ts';
import { GROUND, LEADING, nameOf, PART, TERMINAL_RADIUS, widthOf, type Pen } from './schematic-pen.ts';
import {
  electricalWordsOf,
  namedPart,
  namedPartsOf,
  STRIP_WIDTH,
  TERMINAL_GAP,
  TEXT_OFFSET,
  type ComponentSymbol,
  type NamedPart,
} from './schematic-symbols.ts';

export type StubSymbol = ComponentSymbol & { component: Stub };

/** The sign of y on that side of the trace. */
export type Side = -1 | 1;
export const ABOVE: Side = -1;
export const BELOW: Side = 1;

/** Distances from the trace. A stub's text lies beyond that of the lines, so that it can overhang them. */
const STUB = { from: 22, text: 44, to: 54 };
/** From the middle of an upright strip or part to its text. */
const TEXT_BESIDE = 13;
const TEXT_BESIDE_WIRE = 5;
/**
 * The pane is low and wide, so a rail keeps as near to the trace as it can. Above, its capacitors hang to just over the
 * lines' names; below, it turns at the stub's tip, or at once if the stub is only a pad.
 */
const RAIL = { above: 84, below: STUB.to + 4, belowPad: 40 };
/** Between neighbours on a rail. */
const RAIL_GAP = 8;

/** A part with its upper lead at `y`. `down` is −1 for one that stands on its head. */
function drawGrounded(pen: Pen, [x, y]: Point, { part, words }: NamedPart, id: string, down = 1): void {
  const middle = y + down * PART.along;
  pen.part(part, [x, middle], 'upright', id);
  pen.ground([x, y + 2 * down * PART.along], down);
  pen.text(words, [x + TEXT_BESIDE, middle - LEADING / 2 + (down * PART.along) / 4], 'start', id);
}

/** How far above its rail a base resistor lies, and how far toward the transistor. */
const BASE_RESISTOR = { above: 26, inward: 34 };

/** From a rail's last capacitor, up and toward `heading`, where the other base resistor is. */
function drawBaseResistor(pen: Pen, [x, y]: Point, heading: number, { part, words }: NamedPart, id: string): void {
  const level = y - BASE_RESISTOR.above;
  const middle = x + heading * BASE_RESISTOR.inward;
  pen.wire([x, y], [x, level]);
  pen.wire([x, level], [middle - heading * PART.along, level]);
  pen.part(part, [middle, level], 'level', id);
  pen.text(words, [middle, level - TEXT_OFFSET - LEADING], 'middle', id);
  pen.looseEnds.push([middle + heading * PART.along, level]);
}

/** From `start` toward `heading`: the parts in line, the capacitors to ground, and the supply. */
function drawRail(pen: Pen, start: Point, heading: number, symbol: StubSymbol, end: Bypass): void {
  const { id } = symbol.component;
  const parts = namedPartsOf(symbol);
  const inLine = inlinePartsOf(end).length;
  const y = start[1];
  let wired = start[0];
  let free = start[0] + (heading * STRIP_WIDTH) / 2;
  /** Gives the left edge of the next stretch of the rail. */
  const take = (width: number) => {
    free += heading * (RAIL_GAP + width);
    return heading > 0 ? free - width : free;
  };
  const wireTo = (x: number) => {
    pen.wire([wired, y], [x, y]);
    wired = x;
  };
  const textWidthOf = ({ words }: NamedPart) => most(words.map(widthOf));
  function drawInLine(named: NamedPart): void {
    const width = Math.max(textWidthOf(named), 2 * PART.along);
    const x = take(width) + width / 2;
    wireTo(x - heading * PART.along);
    wired = x + heading * PART.along;
    pen.part(named.part, [x, y], 'level', id);
    pen.text(named.words, [x, y + TEXT_OFFSET], 'middle', id);
  }
  parts.forEach((named, n) => {
    if (n < inLine) drawInLine(named);
    else {
      wireTo(take(GROUND.across + TEXT_BESIDE + textWidthOf(named)) + GROUND.across);
      if (end.supply || n < parts.length - 1) pen.junction([wired, y]);
      drawGrounded(pen, [wired, y], named, id);
    }
  });
  const bias = symbol.bias?.map(({ part, reference }) => namedPart(part, reference)) ?? [];
  if (bias.length) drawBaseResistor(pen, [wired, y], -heading, bias[0], id);
  bias.slice(1).forEach(drawInLine);
  if (!end.supply || end.rail === 'base') return;
  wireTo(take(0));
  pen.terminal([wired, y]);
  const name = nameOf(end.rail ? BIAS_NETS.supply : end.supply);
  pen.text([name], [wired + heading * TERMINAL_GAP, y], heading < 0 ? 'end' : 'start');
  // An open stub's tip just below the name would read as the supply's terminal.
  const width = TERMINAL_GAP + widthOf(name);
  pen.keepFree(boxAt([wired + (heading * width) / 2, y + PART.along], { width, height: 2 * PART.along }));
}

/** A bypassed stub's rail runs toward `heading`, which is −1 for the left. */
export function drawStub(pen: Pen, x: number, symbol: StubSymbol, side: Side, heading: number): void {
  const { id, label, end } = symbol.component;
  const out = (distance: number): Point => [x, side * distance];
  if (end.kind === 'chip') {
    pen.wire(out(0), out(STUB.from));
    drawGrounded(pen, out(STUB.from), namedPartsOf(symbol)[0], id, side);
    return;
  }
  const values = electricalWordsOf(symbol);
  if (end.kind === 'bypass' && !values.length) {
    const corner = out(side === ABOVE ? RAIL.above : RAIL.belowPad);
    pen.wire(out(0), corner);
    pen.text([nameOf(label)], [x - heading * TEXT_BESIDE_WIRE, corner[1]], heading < 0 ? 'start' : 'end', id);
    drawRail(pen, corner, heading, symbol, end);
    return;
  }
  pen.wire(out(0), out(STUB.from));
  pen.box(boxAt(out((STUB.from + STUB.to) / 2), { width: STRIP_WIDTH, height: STUB.to - STUB.from }), id);
  // A rail takes one side of its stub, and leaves the text the other.
  const toText = end.kind === 'bypass' ? -heading : 1;
  const textAt: Point = [x + toText * TEXT_BESIDE, side * STUB.text - LEADING / 2];
  pen.text([nameOf(label), ...values], textAt, toText > 0 ? 'start' : 'end', id);
  if (end.kind === 'vias') pen.ground(out(STUB.to), side);
  else if (end.kind === 'open') {
    const tip = out(STUB.to + GROUND.along - TERMINAL_RADIUS);
    pen.wire(out(STUB.to), tip);
    pen.terminal(tip);
  } else {
    const corner = out(side === ABOVE ? RAIL.above : RAIL.below);
    pen.wire(out(STUB.to), corner);
    drawRail(pen, corner, heading, symbol, end);
  }
}

/** Supplies come from above and parts go down to ground. A plain stub takes the side that its neighbour leaves. */
function liftOf({ component: { end } }: StubSymbol): number {
  if (end.kind === 'bypass') return end.supply ? 2 : -1;
  return end.kind === 'chip' ? -2 : 0;
}

/** For the one or two stubs of a node. A plain stub on its own is on the side `plain`. */
export function sidesOf([first, second]: StubSymbol[], plain: Side): Side[] {
  const isFirstAbove = second ? liftOf(first) >= liftOf(second) : (liftOf(first) || -plain) > 0;
  return isFirstAbove ? [ABOVE, BELOW] : [BELOW, ABOVE];
}
