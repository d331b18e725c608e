// Gerber X2 and Excellon, after Ucamco's "The Gerber Layer Format Specification" and its XNC profile.
import type { Via } from '../artwork/artwork.ts';
import type { Geometry } from '../artwork/geometry.ts';
import { grown, type Rect } from '../artwork/placement.ts';
import { VERSION } from '../version.ts';

/** Coordinates are millimetres with six decimals. */
const point = (x: number, y: number): string => `X${Math.round(x * 1e9)}Y${Math.round(y * 1e9)}`;

const contour = ({ x0, y0, x1, y1 }: Rect): string[] => [
  `${point(x0, y0)}D02*`,
  ...[point(x1, y0), point(x1, y1), point(x0, y1), point(x0, y0)].map((corner) => `${corner}D01*`),
];

const region = (rect: Rect): string[] => ['G36*', ...contour(rect), 'G37*'];

/** An attribute field: anything that is not plain ASCII text, or that Gerber reserves, becomes a \\u escape. */
const attributeText = (text: string): string =>
  text
    .slice(0, 60)
    .replace(/[^ -~]|[%*,\\]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

/** In the comment form that the specification allows, since readers older than X2 complain of the other. */
const attribute = (text: string): string => `G04 #@! ${text}*`;

function layer(name: string, fileFunction: string, polarity: string | undefined, body: string[]): string {
  return [
    `G04 Project: ${attributeText(name)}*`,
    attribute(`TF.GenerationSoftware,Duomatch,Duomatch,${VERSION}`),
    attribute('TF.SameCoordinates'),
    attribute(`TF.FileFunction,${fileFunction}`),
    ...(polarity ? [attribute(`TF.FilePolarity,${polarity}`)] : []),
    '%FSLAX46Y46*%',
    '%MOMM*%',
    // Regions need no aperture, but readers take a file without one for the obsolete RS-274D.
    ...(polarity ? [] : [attribute('TA.AperFunction,Profile')]),
    '%ADD10C,0.100000*%',
    '%LPD*%',
    'G01*',
    'D10*',
    ...body,
    'M02*',
    '',
  ].join('\n');
}

const conductor = (rects: Rect[]): string[] => [
  attribute('TA.AperFunction,Conductor'),
  ...rects.flatMap(region),
  attribute('TD'),
];

/** The ground runs right to the two edges with ports, where it carries the return current. */
const groundPlane = (outline: Rect): Rect => grown(outline, 0, -0.3e-3);

/** By file extension. */
export function gerberLayers(geometry: Geometry, name: string): Record<string, string> {
  const { copper, outline, maskOpenings } = geometry;
  const pasted = geometry.parts.flatMap(({ pads }) =>
    pads.flatMap(({ rect, pasted: isPasted }) => (isPasted ? rect : [])),
  );
  return {
    ...(pasted.length ? { gtp: layer(name, 'Paste,Top', 'Positive', pasted.flatMap(region)) } : {}),
    gtl: layer(name, 'Copper,L1,Top', 'Positive', conductor(copper.map(({ rect }) => rect))),
    gbl: layer(name, 'Copper,L2,Bot', 'Positive', conductor([groundPlane(outline)])),
    gts: layer(name, 'Soldermask,Top', 'Negative', maskOpenings.flatMap(region)),
    // The ground is left bare, to lie on a heat sink and take the connectors.
    gbs: layer(name, 'Soldermask,Bot', 'Negative', region(outline)),
    gko: layer(name, 'Profile,NP', undefined, contour(outline)),
  };
}

export function excellon(vias: Via[]): string {
  const mm = (metres: number) => (metres * 1e3).toFixed(4);
  const drills = [...new Set(vias.map(({ drill }) => drill))];
  const tool = (n: number) => `T${String(n + 1).padStart(2, '0')}`;
  const holes = (size: number) => vias.filter(({ drill }) => drill === size).map(({ x, y }) => `X${mm(x)}Y${mm(y)}`);
  return [
    'M48',
    '; #@! TF.FileFunction,Plated,1,2,PTH',
    'METRIC',
    ...drills.map((size, n) => `${tool(n)}C${mm(size)}`),
    '%',
    'G05',
    ...drills.flatMap((size, n) => [tool(n), ...holes(size)]),
    'M30',
    '',
  ].join('\n');
}
