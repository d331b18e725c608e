import type { SeriesParts, Stub } from '../circuit/circuit.ts';
import { describePart, type Part } from '../circuit/parts.ts';
import { least, most } from '../math/numbers.ts';
import { fixed } from '../units/format.ts';
import type { SchematicPart } from '../views/view.ts';
import { label, stroke, type Drawing, type Palette, type Shape } from './drawing.ts';

type Labelled = Extract<SchematicPart, { kind: 'component' }>;

const FONT = 11;
const LEADING = 13.5;
/** Half the length of a part's symbol, leads included. */
const PART = 16;

const ZIGZAG = 'h4l2 -5l4 10l4 -10l4 10l4 -10l4 10l2 -5h4';
const COIL = `h4${'a3 4 0 0 1 6 0'.repeat(4)}h4`;
const PLATES = 'h13m0 -8v16m6 -16v16m0 -8h13';

/** Draws from left to right along y = 0, with a cursor. */
class Sheet {
  readonly shapes: Shape[] = [];
  x = 0;
  top = -48;
  bottom = 62;
  private readonly palette: Palette;

  constructor(palette: Palette) {
    this.palette = palette;
  }

  private wire(d: string, component?: string, more: Shape['attributes'] = {}): void {
    this.shapes.push({ ...stroke(d, this.palette.ink, 1.3, { 'stroke-linejoin': 'round', ...more }), component });
  }

  private text(lines: string[], x: number, y: number, anchor = 'middle', component?: string, headed = true): void {
    lines.forEach((line, n) => {
      const heading = headed && n === 0;
      const style = { 'text-anchor': anchor, 'font-weight': heading ? 600 : 400 };
      this.shapes.push({
        ...label(line, x, y + n * LEADING, FONT, heading ? this.palette.ink : this.palette.muted, style),
        component,
      });
    });
  }

  private box(x: number, y: number, width: number, height: number, component?: string): void {
    const { paper, ink, copper } = this.palette;
    this.shapes.push({
      tag: 'rect',
      component,
      attributes: {
        x,
        y,
        width,
        height,
        fill: component ? copper : paper,
        'fill-opacity': component ? 0.35 : 1,
        stroke: ink,
        'stroke-width': 1.3,
      },
    });
  }

  private dot(x: number, y: number, hollow: boolean): void {
    const { paper, ink } = this.palette;
    this.shapes.push({
      tag: 'circle',
      attributes: { cx: x, cy: y, r: hollow ? 3.5 : 2.4, fill: hollow ? paper : ink, stroke: ink, 'stroke-width': 1.3 },
    });
  }

  private ground(x: number, y: number, direction: number): void {
    this.wire(`M${x} ${y}v${6 * direction}m-9 0h18m-15 ${4 * direction}h12m-9 ${4 * direction}h6`);
  }

  private part(part: Part, x: number, y: number, upright: boolean, component: string): void {
    const isCoil = part.kind === 'chip' && part.type === 'inductor';
    // A wire alone is too thin to click or to show that it is selected.
    if (part.kind === 'chip') {
      const [width, height] = upright ? [22, 2 * PART] : [2 * PART, 22];
      const attributes = {
        x: x - width / 2,
        y: y - height / 2,
        width,
        height,
        fill: this.palette.paper,
        'fill-opacity': 0,
      };
      this.shapes.push({ tag: 'rect', component, attributes });
    }
    this.wire(
      `M${x - PART} ${y}${part.kind === 'resistor' ? ZIGZAG : isCoil ? COIL : PLATES}`,
      component,
      upright ? { transform: `rotate(90 ${x} ${y})` } : {},
    );
  }

  private values({ ohms = 0, degrees = 0 }: Labelled): string {
    return `${fixed(ohms, 2)} Ω, ${fixed(degrees, 2)}°`;
  }

  advance(length: number): void {
    this.wire(`M${this.x} 0h${length}`);
    this.x += length;
  }

  line(part: Labelled): void {
    this.advance(24);
    this.box(this.x, -8, 58, 16, part.component.id);
    this.text([part.component.role], this.x + 29, -15, 'middle', part.component.id);
    this.text([this.values(part)], this.x + 29, 23, 'middle', part.component.id, false);
    this.x += 58;
    this.advance(24);
  }

  parts({ id, role, parts }: SeriesParts): void {
    this.advance(30);
    const heights = parts.map((_, n) => 22 * (n - (parts.length - 1) / 2));
    parts.forEach((part, n) => this.part(part, this.x + PART, heights[n], false, id));
    for (const x of [this.x, this.x + 2 * PART]) this.wire(`M${x} ${least(heights)}V${most(heights)}`);
    this.text([role], this.x + PART, least(heights) - 15, 'middle', id);
    this.text(
      [parts.map(describePart).join(' ∥ ').slice(0, 24)],
      this.x + PART,
      most(heights) + 23,
      'middle',
      id,
      false,
    );
    this.x += 2 * PART;
    this.advance(30);
  }

  /** Always drawn downward. */
  shunt({ id, role }: Stub, chip: Part): void {
    this.dot(this.x, 0, false);
    this.wire(`M${this.x} 0v14`);
    this.part(chip, this.x, 14 + PART, true, id);
    this.ground(this.x, 14 + 2 * PART, 1);
    this.text([role, describePart(chip)], this.x + 14, 11 + PART, 'start', id);
    this.bottom = Math.max(this.bottom, 66);
    this.advance(44);
  }

  stub(part: Labelled, { id, role, end }: Stub, direction: number): void {
    const { x } = this;
    const out = (distance: number) => -direction * distance;
    this.dot(x, 0, false);
    this.wire(`M${x} 0V${out(30)}M${x} ${out(68)}V${out(74)}`);
    this.box(x - 8, Math.min(out(30), out(68)), 16, 38, id);
    this.text([role, this.values(part)], x + 14, out(51) - 3, 'start', id);
    let reach = end.kind === 'bypass' && !end.resistor ? 80 : 74;
    this.wire(`M${x} ${out(74)}V${out(reach)}`);
    if (end.kind === 'open') this.dot(x, out(reach + 3), true);
    else if (end.kind === 'vias') this.ground(x, out(reach), -direction);
    else if (end.kind === 'bypass') {
      if (end.resistor) {
        this.part(end.resistor, x, out(reach + PART), true, id);
        this.text([describePart(end.resistor)], x + 14, out(reach + PART) + 4, 'start', id, false);
        reach += 2 * PART;
      }
      end.capacitors.forEach((capacitor, n) => {
        const at = x + 24 * (n + 1);
        this.wire(`M${x} ${out(reach)}H${at}`);
        this.part(capacitor, at, out(reach + PART), true, id);
        this.ground(at, out(reach + 2 * PART), -direction);
      });
      this.text(
        end.capacitors.map((each) => describePart(each).slice(0, 12)),
        x + 62,
        out(reach + PART) - 2,
        'start',
        id,
        false,
      );
      if (end.supply) {
        this.wire(`M${x} ${out(reach)}h-16`);
        this.dot(x - 19, out(reach), true);
        this.text([end.supply], x - 27, out(reach) + 4, 'end');
      }
      reach += 2 * PART;
    }
    this.top = Math.min(this.top, out(reach + 18));
    this.bottom = Math.max(this.bottom, out(reach + 18));
  }

  port(lines: string[]): void {
    this.dot(this.x, 0, true);
    const isFirst = this.x === 0;
    this.text(lines, this.x + (isFirst ? -9 : 9), -2, isFirst ? 'end' : 'start');
    if (isFirst) this.advance(14);
    else this.x += 10;
  }

  /** A pad, too short to matter to the picture, that keeps two nodes apart. */
  pad(): void {
    this.advance(22);
  }

  load(lines: string[]): void {
    this.wire(`M${this.x} 0h16v10m0 32v2`);
    this.box(this.x + 9, 10, 14, 32);
    this.ground(this.x + 16, 44, 1);
    this.text(lines, this.x + 30, 14, 'start');
    this.bottom = Math.max(this.bottom, 6 + lines.length * LEADING);
    this.x += 80;
  }

  transistor(lines: string[]): void {
    const { x } = this;
    this.wire(`M${x} 0h14v22h18m0 -11v22m5 -25v28m0 -23h13V0H${x + 76}M${x + 37} 31h13v8`);
    this.shapes.push({
      tag: 'circle',
      attributes: { cx: x + 39, cy: 22, r: 19, fill: 'none', stroke: this.palette.ink, 'stroke-width': 1.3 },
    });
    this.ground(x + 50, 39, 1);
    this.text([lines.join(' ')], x + 38, 66);
    this.bottom = Math.max(this.bottom, 74);
    this.x += 76;
  }
}

export function drawSchematic(parts: SchematicPart[], palette: Palette): Drawing {
  const sheet = new Sheet(palette);
  // Where the last stub's labels end. A stub is drawn upward, and a second on the same node downward.
  let clearFrom = 0;
  let direction = 1;
  for (const part of parts) {
    if (part.kind !== 'component') sheet[part.kind](part.lines);
    else if (part.component.kind === 'line') sheet.line(part);
    else if (part.component.kind === 'parts') sheet.parts(part.component);
    else if (part.component.end.kind === 'chip') sheet.shunt(part.component, part.component.end.chip);
    else {
      if (direction > 0) sheet.advance(Math.max(8, clearFrom - sheet.x));
      sheet.stub(part, part.component, direction);
      clearFrom = Math.max(
        clearFrom,
        sheet.x + Math.max(part.component.end.kind === 'bypass' ? 160 : 118, 26 + 6.2 * part.component.role.length),
      );
    }
    direction = part.kind === 'component' && part.component.kind === 'stub' ? -direction : 1;
  }
  const right = Math.max(sheet.x + 30, clearFrom);
  // Dots are drawn last, over the wires that meet them.
  const shapes = sheet.shapes.toSorted((a, b) => Number(a.tag === 'circle') - Number(b.tag === 'circle'));
  return { title: 'Schematic', box: [-52, sheet.top, right + 52, sheet.bottom - sheet.top], shapes };
}
