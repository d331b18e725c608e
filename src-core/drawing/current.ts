// The surface current on the copper, cell by cell, on a scale of colour.
import { clamp, least, most } from '../math/numbers.ts';
import type { Box as Cell } from '../solver/copper.ts';
import { formatHz, significant } from '../units/format.ts';
import type { FieldView } from '../views/view.ts';
import { label, polyline, type Drawing, type Palette, type Shape } from './drawing.ts';
import { MM } from './layout-board.ts';

/** From weak to strong. Lightness rises throughout, so that the scale survives grey print and colour blindness. */
export const CURRENT_COLOURS = [
  '#1d1147',
  '#3a1470',
  '#5b1a7e',
  '#7d2480',
  '#a02f7c',
  '#c33d72',
  '#e25362',
  '#f5775c',
  '#fc9f66',
  '#fdc777',
  '#f7e86e',
];
/** The strongest current on the scale over the weakest. */
const SPAN = 100;

export interface CurrentPicture {
  cells: Cell[];
  current: FieldView['currents'][number];
}

const strongestOf = ({ current }: CurrentPicture): number => most(current.density);

/** The ends of the scale, in amperes a metre for a watt. */
export const scaleEnds = (picture: CurrentPicture): string[] =>
  [1 / SPAN, 1].map((share) => significant(share * strongestOf(picture), 2));

/** `top` is the y of the drawing's upper edge, in metres. One shape holds all the cells of a colour. */
export function currentShapes(picture: CurrentPicture, top: number): Shape[] {
  const paths = CURRENT_COLOURS.map(() => '');
  const strongest = strongestOf(picture);
  picture.cells.forEach(([[x0, x1], [y0, y1]], n) => {
    const level = paths.length * (1 + Math.log(picture.current.density[n] / strongest) / Math.log(SPAN));
    const corners = [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ];
    paths[clamp(Math.floor(level) || 0, 0, paths.length - 1)] +=
      `${polyline(corners.map(([x, y]) => [x * MM, (top - y) * MM]))}Z`;
  });
  return paths.map((d, n) => ({
    tag: 'path',
    attributes: { d, fill: CURRENT_COLOURS[n], 'shape-rendering': 'crispEdges', 'pointer-events': 'none' },
  }));
}

/** Lettering is this share of the copper's longer side. */
const FONT = 1 / 45;
/** In ems: the length of the scale, and the least width that holds it with its words. */
const BAR = 11;
const LEAST_WIDTH = 34;

/** The copper alone, with the scale beneath it. */
export function drawCurrent(picture: CurrentPicture, palette: Palette): Drawing {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => {
    const places = picture.cells.flatMap((cell) => cell[axis]);
    return [least(places), most(places)];
  });
  const [length, width] = [right - left, top - bottom].map((side) => side * MM);
  const font = FONT * Math.max(length, width);
  const x = left * MM;
  const y = width + font;
  const step = (BAR * font) / CURRENT_COLOURS.length;
  const [weakest, strongest] = scaleEnds(picture);
  const words = (text: string, at: number, anchor: string) =>
    label(text, x + at * font, y + 0.85 * font, font, palette.muted, { 'text-anchor': anchor });
  const title = `Surface current at ${formatHz(picture.current.hz)}`;
  return {
    title,
    box: [x - font, -font, Math.max(length, LEAST_WIDTH * font) + 2 * font, width + 4 * font],
    shapes: [
      ...currentShapes(picture, top),
      words(weakest, 2.6, 'end'),
      ...CURRENT_COLOURS.map((fill, n): Shape => ({
        tag: 'rect',
        attributes: { x: x + 3 * font + n * step, y, width: step, height: font, fill },
      })),
      words(`${strongest} A/m for 1 W, at ${formatHz(picture.current.hz)}`, 3.4 + BAR, 'start'),
    ],
  };
}
