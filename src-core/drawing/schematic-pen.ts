// The strokes, signs and lettering of a schematic, with a record of the room that each takes.
import { typeOf, type Part } from '../circuit/parts.ts';
import { boxAt, sizeOf, squareAt, type Box, type Point } from './boxes.ts';
import { label, polyline, stroke, type Palette, type Shape } from './drawing.ts';
import { hullOf } from './extent.ts';
import { baselineAt, shortened, textSize } from './text-size.ts';

const FONT = 11;
/** From one line of text to the next. */
export const LEADING = 13.5;
/** Bold letters are this much wider than `textSize` allows for. */
const BOLD = 1.05;
/** Longer text is cut short, so that one name cannot shrink the whole picture. */
const LONGEST_TEXT = 18 * FONT;
const STROKE = 1.3;

/** Half the length of a part's sign, leads included, and half its width. */
export const PART = { along: 16, across: 8 };
/** From its point of connection to its tip, and half its width. */
export const GROUND = { along: 14, across: 9 };
export const TERMINAL_RADIUS = 3.5;
const JUNCTION_RADIUS = 2.4;

const SIGNS = {
  resistor: 'h4l2 -5l4 10l4 -10l4 10l4 -10l4 10l2 -5h4',
  inductor: `h4${'a3 4 0 0 1 6 0'.repeat(4)}h4`,
  capacitor: 'h13m0 -8v16m6 -16v16m0 -8h13',
};

/** A `name` is bold, and a `value` is quiet. */
export interface Words {
  text: string;
  style: 'name' | 'value';
}

export const nameOf = (text: string): Words => ({ text: shortened(text, FONT, LONGEST_TEXT), style: 'name' });
export const valueOf = (text: string): Words => ({ text: shortened(text, FONT, LONGEST_TEXT), style: 'value' });

export const widthOf = ({ text, style }: Words): number => textSize(text, FONT).width * (style === 'name' ? BOLD : 1);

/** The share of a text's width that lies to the left of its anchor. */
const ANCHORS = { start: 0, middle: 0.5, end: 1 };

export class Pen {
  readonly shapes: Shape[] = [];
  readonly taken: Box[] = [];
  /** Of a wire between two symbols, to be joined once both have their places. */
  readonly looseEnds: Point[] = [];
  private readonly palette: Palette;

  constructor(palette: Palette) {
    this.palette = palette;
  }

  /** Any path, which must stay within `room`. */
  path(d: string, room: Box, component?: string, more: Shape['attributes'] = {}): void {
    this.shapes.push({ ...stroke(d, this.palette.ink, STROKE, { 'stroke-linejoin': 'round', ...more }), component });
    this.taken.push(room);
  }

  keepFree(room: Box): void {
    this.taken.push(room);
  }

  wire(from: Point, to: Point): void {
    this.path(polyline([from, to]), hullOf([squareAt(from, 0), squareAt(to, 0)]), undefined, {
      'stroke-linecap': 'round',
    });
  }

  /** Lines one under another, with the middle of the first at `y`. */
  text(lines: Words[], [x, y]: Point, anchor: keyof typeof ANCHORS, component?: string): void {
    lines.forEach((words, n) => {
      const middle = y + n * LEADING;
      const width = widthOf(words);
      const isName = words.style === 'name';
      const colour = isName ? this.palette.ink : this.palette.muted;
      const style = { 'text-anchor': anchor, 'font-weight': isName ? 600 : 400 };
      this.shapes.push({ ...label(words.text, x, baselineAt(middle, FONT), FONT, colour, style), component });
      this.taken.push(boxAt([x + (0.5 - ANCHORS[anchor]) * width, middle], { width, height: LEADING }));
    });
  }

  private rect(box: Box, style: Shape['attributes'], component?: string): void {
    this.shapes.push({ tag: 'rect', component, attributes: { x: box.left, y: box.top, ...sizeOf(box), ...style } });
    this.taken.push(box);
  }

  /** A component's box is a strip of copper, and any other an impedance. */
  box(box: Box, component?: string): void {
    const { paper, ink, copper } = this.palette;
    const fill = { fill: component ? copper : paper, 'fill-opacity': component ? 0.35 : 1 };
    this.rect(box, { ...fill, stroke: ink, 'stroke-width': STROKE }, component);
  }

  circle([cx, cy]: Point, r: number, fill = 'none'): void {
    const attributes = { cx, cy, r, fill, stroke: this.palette.ink, 'stroke-width': STROKE };
    this.shapes.push({ tag: 'circle', attributes });
    this.taken.push(squareAt([cx, cy], r));
  }

  junction(at: Point): void {
    this.circle(at, JUNCTION_RADIUS, this.palette.ink);
  }

  terminal(at: Point): void {
    this.circle(at, TERMINAL_RADIUS, this.palette.paper);
  }

  /** `down` is −1 for one that points up. */
  ground([x, y]: Point, down = 1): void {
    const room = boxAt([x, y + (down * GROUND.along) / 2], { width: 2 * GROUND.across, height: GROUND.along });
    this.path(`M${x} ${y}v${6 * down}m-9 0h18m-15 ${4 * down}h12m-9 ${4 * down}h6`, room);
  }

  part(part: Part, [x, y]: Point, lie: 'level' | 'upright', component: string): void {
    const along = 2 * PART.along;
    const across = 2 * PART.across;
    const room = boxAt([x, y], lie === 'level' ? { width: along, height: across } : { width: across, height: along });
    // A wire alone is too thin to click.
    this.rect(room, { fill: this.palette.paper, 'fill-opacity': 0 }, component);
    const turn: Shape['attributes'] = lie === 'level' ? {} : { transform: `rotate(90 ${x} ${y})` };
    this.path(`M${x - PART.along} ${y}${SIGNS[typeOf(part)]}`, room, component, turn);
  }
}
