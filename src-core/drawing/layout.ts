import type { Geometry } from '../artwork/geometry.ts';
import { formatLength, type LengthUnit } from '../units/format.ts';
import type { DesignView } from '../views/view.ts';
import { boxAt, grown, type Box } from './boxes.ts';
import { currentShapes, type CurrentPicture } from './current.ts';
import { label, stroke, type Drawing, type Palette, type Shape } from './drawing.ts';
import { hullOf, viewOf } from './extent.ts';
import { boxOn, drawBoard, hairOf, MM, obstaclesOf } from './layout-board.ts';
import { captionsOf, type Caption } from './layout-captions.ts';
import { drawLabel, placeLabels, type Label } from './layout-labels.ts';
import { baselineAt, textSize } from './text-size.ts';

/** On a page, lettering is a share of the board's length or width, and at least some millimetres high. */
const PAGE_FONT = { ofLength: 1 / 70, ofWidth: 1 / 40, least: 0.6 };
/** The shares of that size that are tried in turn, until every name has room. The last is still legible in a report. */
const SHRINKING = [1, 0.8, 0.64];

/** In ems, from all else on the board: to the line of an overall dimension, and to the middle of its text, clear of the ticks. */
const OVERALL = { line: 0.8, text: 1.9 };
/** In ems. */
const TICK = 0.7;
const MARGIN = 0.4;

/** In ems: how far a name's leader may reach. On a page that is out of any crowd; on a screen, zooming in makes room. */
const REACH = { page: 12, screen: 1 };
/** A pane is about this many times as wide as it is high. */
const PANE_ASPECT = 3;
/** In ems: the room beside the board for a port's number, and the least height in which a trace can be labelled. */
const SCREEN_ROOM = { beside: 2, height: 8 };

interface Lettering {
  font: number;
  labels: Label[];
}

/** Labels beyond the board would shrink it in its pane, so they take only the room that it is likely to leave. */
function letteringForScreen(geometry: Geometry, captions: Caption[], font: number): Lettering {
  const { right: length, bottom: width } = boxOn(geometry, geometry.outline);
  const beside = Math.max(SCREEN_ROOM.beside * font, (PANE_ASPECT * width - length) / 2);
  const above = Math.max(0, (SCREEN_ROOM.height * font - width) / 2);
  const bounds = { left: -beside, top: -above, right: length + beside, bottom: width + above };
  return { font, labels: placeLabels(geometry, captions, font, { bounds, reach: REACH.screen }) };
}

/** A page cannot be zoomed into, so its leaders reach further and its lettering shrinks if it must. */
function letteringForPage(geometry: Geometry, captions: Caption[]): Lettering {
  const { x1, y1 } = geometry.outline;
  const full = Math.max(x1 * MM * PAGE_FONT.ofLength, y1 * MM * PAGE_FONT.ofWidth, PAGE_FONT.least);
  const names = captions.filter(({ kind }) => kind !== 'dimension');
  const bounds = grown(boxOn(geometry, geometry.outline), REACH.page * full);
  let lettering: Lettering = { font: full, labels: [] };
  for (const share of SHRINKING) {
    const labels = placeLabels(geometry, captions, share * full, { bounds, reach: REACH.page });
    lettering = { font: share * full, labels };
    if (names.every((name) => labels.some(({ caption }) => caption === name))) break;
  }
  return lettering;
}

/** The board's length below `taken`, and its width to the right of both. */
function drawOverall(
  geometry: Geometry,
  taken: Box,
  palette: Palette,
  unit: LengthUnit,
  font: number,
): { shapes: Shape[]; boxes: Box[] } {
  const { right: length, bottom: width } = boxOn(geometry, geometry.outline);
  const [lengthText, widthText] = [geometry.outline.x1, geometry.outline.y1].map((each) => formatLength(each, unit));
  const tick = TICK * font;
  const lineY = taken.bottom + OVERALL.line * font;
  const textY = taken.bottom + OVERALL.text * font;
  const lengthBox = boxAt([length / 2, textY], textSize(lengthText, font));
  const right = Math.max(taken.right, lengthBox.right);
  const widthSize = textSize(widthText, font);
  const lineX = right + OVERALL.line * font;
  const textX = right + OVERALL.text * font;
  const rule = (d: string) => stroke(d, palette.muted, hairOf(font));
  return {
    shapes: [
      rule(`M0 ${lineY - tick / 2}v${tick}m0 ${-tick / 2}H${length}m0 ${-tick / 2}v${tick}`),
      label(lengthText, length / 2, baselineAt(textY, font), font, palette.muted),
      rule(`M${lineX - tick / 2} 0h${tick}m${-tick / 2} 0V${width}m${-tick / 2} 0h${tick}`),
      label(widthText, 0, baselineAt(0, font), font, palette.muted, {
        transform: `translate(${textX} ${width / 2}) rotate(-90)`,
      }),
    ],
    boxes: [lengthBox, boxAt([textX, width / 2], { width: widthSize.height, height: widthSize.width })],
  };
}

/**
 * The board from above, in millimetres. `screenFont` is the height of the lettering, which the app keeps constant on
 * screen; a label that finds no free place is left out until there is room. Without it, the drawing is for a page.
 */
export function drawLayout(
  { geometry, dimensions, findings }: Pick<DesignView, 'geometry' | 'dimensions' | 'findings'>,
  palette: Palette,
  unit: LengthUnit,
  screenFont?: number,
  current?: CurrentPicture,
): Drawing {
  const captions = captionsOf(geometry, dimensions, unit);
  const { font, labels } = screenFont
    ? letteringForScreen(geometry, captions, screenFont)
    : letteringForPage(geometry, captions);
  const board = [boxOn(geometry, geometry.outline), ...obstaclesOf(geometry).boxes];
  const taken = hullOf([...board, ...labels.map(({ spot }) => spot.box)]);
  const overall = drawOverall(geometry, taken, palette, unit, font);
  return {
    title: `Layout, with each strip's width × length in ${unit}`,
    box: viewOf([taken, ...overall.boxes], MARGIN * font),
    shapes: [
      ...drawBoard(geometry, findings, palette, font),
      ...(current ? currentShapes(current, geometry.outline.y1) : []),
      ...labels.flatMap((each) => drawLabel(each, palette, font)),
      ...overall.shapes,
    ],
  };
}
