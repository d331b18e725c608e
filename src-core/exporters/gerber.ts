// The syntax of Gerber X2, after Ucamco's "The Gerber Layer Format Specification".
import { outlineOfCopper, type CopperPiece, type Hole } from '../artwork/artwork.ts';
import { sidesOf } from '../artwork/measures.ts';
import { centreOf, type Rect } from '../artwork/placement.ts';
import type { Point } from '../drawing/boxes.ts';
import { VERSION } from '../version.ts';
import type { Layer } from './order.ts';

/** One graphical object. */
export interface Graphic {
  commands: string[];
  /** Its template and size, as "C,0.1". A region has none, and takes the function itself. */
  aperture?: string;
  /** The value of .AperFunction. */
  use?: string;
  /** Object attributes, by their names: N for the net, P for the part and its pin, and C for the part. */
  about?: Partial<Record<'N' | 'P' | 'C', string[]>>;
  /** It erases what is drawn before it. */
  clear?: boolean;
}

/** Coordinates are millimetres with six decimals. */
const point = ([x, y]: Point): string => `X${Math.round(x * 1e9)}Y${Math.round(y * 1e9)}`;
const size = (metres: number): string => (metres * 1e3).toFixed(6);
const path = (points: Point[]): string[] => points.map((each, n) => `${point(each)}${n ? 'D01' : 'D02'}*`);

export const contour = ({ x0, y0, x1, y1 }: Rect): Point[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];

export function region(rect: Rect, mitre?: CopperPiece['mitre']): Graphic {
  const corners = outlineOfCopper({ rect, mitre });
  return { commands: ['G36*', ...path([...corners, corners[0]]), 'G37*'] };
}

export const stroke = (points: Point[], width: number): Graphic => ({
  aperture: `C,${size(width)}`,
  commands: path(points),
});

export const roundFlash = ({ x, y, diameter }: Hole): Graphic => ({
  aperture: `C,${size(diameter)}`,
  commands: [`${point([x, y])}D03*`],
});

export function flash(rect: Rect): Graphic {
  const { x, y } = centreOf(rect);
  return { aperture: `R,${sidesOf(rect).map(size).join('X')}`, commands: [`${point([x, y])}D03*`] };
}

/** An attribute field: anything that is not plain ASCII text, or that Gerber reserves, becomes a \\u escape. */
const attributeText = (text: string): string =>
  text
    .slice(0, 60)
    .replace(/[^ -~]|[%*,\\]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

/** In the comment form that the specification allows, since readers older than X2 complain of the other. */
const attribute = (text: string): string => `G04 #@! ${text}*`;

const FIRST_APERTURE = 10;
/** Regions need no aperture, but readers take a file without one for the obsolete RS-274D. */
const SPARE_APERTURE: Pick<Graphic, 'aperture' | 'use'> = { aperture: 'C,0.100000' };

/** One function, one aperture: pads of one size and two uses get two. */
const keyOf = ({ aperture, use }: Pick<Graphic, 'aperture' | 'use'>): string => `${aperture} ${use}`;

function attributesOf({ aperture, use, about = {} }: Graphic): string[] {
  const own = Object.entries(about).map(([name, fields]) => `TO.${name},${fields.map(attributeText).join()}`);
  return [...(use && !aperture ? [`TA.AperFunction,${use}`] : []), ...own].map(attribute);
}

/** Each change of polarity, aperture or attributes is written once, before the first object that has it. */
function body(graphics: Graphic[], apertures: string[]): string[] {
  const lines: string[] = [];
  let selected = 0;
  let isClear = false;
  let attributes = '';
  for (const graphic of graphics) {
    const { aperture, clear = false, commands } = graphic;
    const wanted = attributesOf(graphic).join('\n');
    if (wanted !== attributes) lines.push(...(attributes ? [attribute('TD')] : []), ...(wanted ? [wanted] : []));
    if (clear !== isClear) lines.push(clear ? '%LPC*%' : '%LPD*%');
    const needed = aperture ? apertures.indexOf(keyOf(graphic)) : selected;
    if (needed !== selected) lines.push(`D${FIRST_APERTURE + needed}*`);
    lines.push(...commands);
    selected = needed;
    isClear = clear;
    attributes = wanted;
  }
  return attributes ? [...lines, attribute('TD')] : lines;
}

export function gerberFile(project: string, layer: Omit<Layer, 'text' | 'format'>, graphics: Graphic[]): Layer {
  const used = graphics.filter(({ aperture }) => aperture);
  const apertures = new Map((used.length ? used : [SPARE_APERTURE]).map((each) => [keyOf(each), each]));
  const definitions = [...apertures.values()].flatMap(({ aperture, use }, n, all) => [
    ...(use ? [attribute(`TA.AperFunction,${use}`)] : []),
    `%ADD${FIRST_APERTURE + n}${aperture}*%`,
    // The function would pass to the next aperture, or to a region.
    ...(use && (n < all.length - 1 || used.length < graphics.length) ? [attribute('TD')] : []),
  ]);
  const lines = [
    `G04 Project: ${attributeText(project)}*`,
    attribute(`TF.GenerationSoftware,Duomatch,Duomatch,${VERSION}`),
    attribute('TF.SameCoordinates'),
    attribute(`TF.FileFunction,${layer.fileFunction}`),
    ...(layer.polarity ? [attribute(`TF.FilePolarity,${layer.polarity}`)] : []),
    '%FSLAX46Y46*%',
    '%MOMM*%',
    ...definitions,
    '%LPD*%',
    'G01*',
    `D${FIRST_APERTURE}*`,
    ...body(graphics, [...apertures.keys()]),
    'M02*',
    '',
  ];
  return { ...layer, format: 'Gerber', text: lines.join('\n') };
}
