import { outlineOfCopper, type CopperPiece } from '../artwork/artwork.ts';
import type { Geometry, Port } from '../artwork/geometry.ts';
import { mm, pointList, unplatedPad } from './kicad-syntax.ts';

/**
 * A KiCad 6 footprint with its origin at the source. Pads 1 and 2 are the source and the load, and pad 3 the vias.
 * It is tagged as a net tie, since its copper joins them.
 */
export function kicadFootprint(name: string, geometry: Geometry): string {
  const { copper, maskOpenings, vias, ports, outline, slots, holes } = geometry;
  // KiCad's y axis points down.
  const xy = (x: number, y: number) => `${mm(x)} ${mm(ports.source.y - y)}`;
  const polygon = (layer: string, shape: Pick<CopperPiece, 'rect' | 'mitre'>) =>
    `(fp_poly ${pointList(outlineOfCopper(shape), (point) => xy(...point))} (layer "${layer}") (width 0) (fill solid))`;
  const portPad = (number: number, { x, y, width }: Port, inward: number) => {
    const depth = 0.2e-3;
    return `(pad "${number}" smd rect (at ${xy(x + (inward * depth) / 2, y)}) (size ${mm(depth)} ${mm(width)}) (layers "F.Cu" "F.Mask"))`;
  };
  const text = (kind: string, value: string, y: number) =>
    `(fp_text ${kind} "${value}" (at ${xy(outline.x1 / 2, y)}) (layer "F.Fab") (effects (font (size 1 1) (thickness 0.15))))`;
  const body = [
    '(descr "Microstrip network; valid only on the stack-up that it was designed for")',
    '(tags "net tie")',
    '(attr exclude_from_pos_files exclude_from_bom)',
    text('reference', 'REF**', outline.y1 + 1e-3),
    text('value', name, -1e-3),
    `(fp_rect (start ${xy(0, 0)}) (end ${xy(outline.x1, outline.y1)}) (layer "F.Fab") (width 0.1) (fill none))`,
    ...copper.map((each) => polygon('F.Cu', each)),
    ...maskOpenings.map((rect) => polygon('F.Mask', { rect })),
    portPad(1, ports.source, 1),
    portPad(2, ports.load, -1),
    ...vias.map(
      ({ x, y, drill }) =>
        `(pad "3" thru_hole circle (at ${xy(x, y)}) (size ${mm(2 * drill)} ${mm(2 * drill)}) (drill ${mm(drill)}) (layers "*.Cu") (zone_connect 2))`,
    ),
    ...slots.map(
      ({ x0, y0, x1, y1 }) =>
        `(fp_rect (start ${xy(x0, y0)}) (end ${xy(x1, y1)}) (layer "Edge.Cuts") (width 0.05) (fill none))`,
    ),
    ...holes.map(({ x, y, diameter }) => unplatedPad(xy(x, y), diameter)),
  ];
  return `(footprint "${name}" (version 20211014) (generator duomatch) (layer "F.Cu")\n${body.map((line) => `  ${line}\n`).join('')})\n`;
}
