// Gerber and drill files as tracespace's parser reads them. A box is [left, bottom, right, top] in millimetres.
import { existsSync, readFileSync } from 'node:fs';
import { createParser } from '@tracespace/parser';

function parsed(file) {
  const parser = createParser();
  // This parser knows only the other spelling of the end of a drill file's header.
  parser.feed(readFileSync(file, 'utf8').replace(/^%$/m, 'M95'));
  return parser.results().children;
}

export const boxRound = (points) =>
  [Math.min, Math.max].flatMap((pick) => [0, 1].map((axis) => pick(...points.map((point) => point[axis]))));

export const grownBox = (box, x, y = x) => [box[0] - x, box[1] - y, box[2] + x, box[3] + y];

export const gapBetween = (a, b) =>
  Math.hypot(Math.max(0, a[0] - b[2], b[0] - a[2]), Math.max(0, a[1] - b[3], b[1] - a[3]));

/** Each region, flash (`rectangle` or `circle`) and stroke's segment, with its box and its attributes by name. */
export function shapesIn(file) {
  const shapes = [];
  const tools = {};
  let attributes = {};
  let tool = undefined;
  let contour = undefined;
  let last = undefined;
  let clear = false;
  for (const node of parsed(file)) {
    const [, command, name, value] = node.comment?.match(/^#@! (T[AOD])\.?(\w*),?(.*)/) ?? [];
    if (command) attributes = command === 'TD' ? {} : { ...attributes, [name]: value };
    if (node.type === 'toolDefinition') tools[node.code] = { ...node.shape, use: attributes.AperFunction };
    if (node.type === 'toolChange') tool = tools[node.code];
    if (node.type === 'loadPolarity') clear = node.polarity === 'clear';
    if (node.type === 'regionMode') {
      if (contour) shapes.push({ ...attributes, kind: 'region', box: boxRound(contour), clear });
      contour = node.region ? [] : undefined;
    }
    if (node.type !== 'graphic') continue;
    const at = [node.coordinates.x / 1e6, node.coordinates.y / 1e6];
    const add = (kind, points) => {
      const box = grownBox(boxRound(points), (tool.diameter ?? tool.xSize) / 2, (tool.diameter ?? tool.ySize) / 2);
      shapes.push({ ...attributes, AperFunction: tool.use, kind, box, clear, width: tool.diameter });
    };
    if (contour) contour.push(at);
    else if (node.graphic === 'shape') add(tool.type, [at]);
    else if (node.graphic === 'segment') add('stroke', [last, at]);
    last = at;
  }
  return shapes;
}

/** [x, y, diameter] of each hole. A board that has no such file has none. */
export function holesIn(file) {
  const holes = [];
  const sizes = {};
  let size;
  for (const { type, code, shape, coordinates } of existsSync(file) ? parsed(file) : []) {
    if (type === 'toolDefinition') sizes[code] = shape.diameter;
    if (type === 'toolChange') size = sizes[code];
    if (type === 'graphic') holes.push([+coordinates.x, +coordinates.y, size]);
  }
  return holes;
}

/** In millimetres: a few of the files' last digit. */
const ROUNDING = 5e-6;

/** The cells of the grid of all the edges that lie in a box and in none of the covers. */
function bareCells(box, covers) {
  const near = covers.filter((cover) => gapBetween(cover, box) === 0);
  const [columns, rows] = [0, 1].map((axis) => {
    const edges = [box, ...near].flatMap((each) => [each[axis], each[axis + 2]]);
    const inside = edges.filter((edge) => edge >= box[axis] && edge <= box[axis + 2]).sort((a, b) => a - b);
    return inside.slice(1).flatMap((edge, n) => (edge - inside[n] > ROUNDING ? [[inside[n], edge]] : []));
  });
  const cells = columns.flatMap(([left, right]) => rows.map(([bottom, top]) => [left, bottom, right, top]));
  return cells.filter((cell) => !near.some((cover) => gapBetween(cover, middleOf(cell)) === 0));
}

/** As a box of no size. */
export const middleOf = (box) => boxRound([[(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]]);

export const isCovered = (box, covers) => !bareCells(box, covers).length;

/** The shapes that reach beyond the regions among the others. */
export function outside(shapes, others) {
  const covers = others.flatMap(({ kind, box }) => (kind === 'region' ? [box] : []));
  return shapes.filter(({ kind, box, width }) =>
    bareCells(box, covers).some((cell) => kind !== 'circle' || gapBetween(cell, middleOf(box)) < width / 2 - ROUNDING),
  );
}
