// Measures, in Chromium, whether the text of an SVG picture is clear of other text, of what is drawn and of the edge.
/* global document, getComputedStyle, DOMPoint */
import { DARK, LIGHT } from '../../src-core/drawing/drawing.ts';

/** Runs in the page. */
function measure(pictures, { ignore, ignoredColours, solid, tolerance }) {
  /** In pixels: the spacing of samples along a line, and the size up to which a filled shape is a point's symbol. */
  const STEP = 1;
  const SYMBOL = 16;
  const probe = document.createElement('canvas').getContext('2d');
  const normal = (colour) => ((probe.fillStyle = colour), probe.fillStyle);
  const unseen = new Set(ignoredColours.map(normal));
  const isPainted = (colour, opacity) => colour !== 'none' && Number(opacity) > 0 && !unseen.has(normal(colour));
  const holds = (box, { x, y }, by = 0) =>
    x > box.left - by && x < box.right + by && y > box.top - by && y < box.bottom + by;
  const meet = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > tolerance &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > tolerance;

  /** A path is split at each absolute move, since finding a point on it takes as long as the path is. */
  function pieces(shape) {
    if (shape.tagName !== 'path') return [shape];
    const d = shape.getAttribute('d') ?? '';
    const isPolyline = /^[ML\d\s.,e+-]*$/.test(d);
    return d.split(/(?=M)/).flatMap((part) => {
      if (!isPolyline) {
        const piece = shape.cloneNode();
        piece.setAttribute('d', part);
        return piece;
      }
      const corners = part.split(/[ML]/).flatMap((pair) => (pair ? [pair.trim().split(/[ ,]+/).map(Number)] : []));
      return corners.slice(1).map(([x1, y1], n) => {
        const [x0, y0] = corners[n];
        const length = Math.hypot(x1 - x0, y1 - y0);
        return {
          getTotalLength: () => length,
          getPointAtLength: (s) => ({ x: x0 + ((x1 - x0) * s) / length, y: y0 + ((y1 - y0) * s) / length }),
        };
      });
    });
  }

  function outline(shape, { a, b, c, d, e, f }, visible) {
    const points = [];
    for (const piece of pieces(shape))
      for (let s = 0, length = piece.getTotalLength(); s < length; s += STEP / Math.hypot(a, b)) {
        const { x, y } = piece.getPointAtLength(s);
        const point = { x: a * x + c * y + e, y: b * x + d * y + f };
        if (holds(visible, point)) points.push(point);
      }
    return points;
  }

  /** Whether a shape, as painted, reaches into a box. */
  function toucher(shape, visible) {
    const { stroke, strokeOpacity, strokeWidth, fill, fillOpacity } = getComputedStyle(shape);
    const matrix = shape.getScreenCTM();
    const own = shape.getBoundingClientRect();
    const reach = isPainted(stroke, strokeOpacity) ? (parseFloat(strokeWidth) * Math.hypot(matrix.a, matrix.b)) / 2 : 0;
    const isSymbol = Math.max(own.width, own.height) <= SYMBOL;
    const isSolid = isPainted(fill, fillOpacity) && (isSymbol || (solid && shape.matches(solid)));
    if (!reach && !isSolid) return () => false;
    const points = outline(shape, matrix, visible);
    const middle = ({ x, y, width, height }) => new DOMPoint(x + width / 2, y + height / 2);
    return (box) =>
      points.some((point) => holds(box, point, reach - tolerance)) ||
      (isSolid && shape.isPointInFill(middle(box).matrixTransform(matrix.inverse())));
  }

  return pictures.map((picture, index) => {
    const edge = picture.getBoundingClientRect();
    const all = (selector) =>
      [...picture.querySelectorAll(selector)].filter(
        (each) => !each.closest(`defs, ${ignore}`) && each.checkVisibility({ visibilityProperty: true }),
      );
    const texts = all('text')
      .filter((each) => each.textContent.trim())
      .map((each) => ({
        text: each.textContent,
        box: each.getBoundingClientRect(),
        breaks: each.previousElementSibling?.matches('rect.gap') ? normal(getComputedStyle(each).fill) : undefined,
      }));
    // Plotly clips its traces to the plot's area.
    const area = picture.querySelector('.nsewdrag')?.getBoundingClientRect();
    const shapes = all('path, line, polyline, polygon, circle, ellipse, rect:not(.gap)').map((shape) => ({
      name: shape.outerHTML.slice(0, 60),
      colour: normal(getComputedStyle(shape).stroke),
      touches: toucher(shape, area && shape.closest('.scatterlayer') ? area : edge),
    }));
    const faults = texts.flatMap(({ text, box, breaks }, n) => {
      const under = shapes.filter(({ touches }) => touches(box));
      const own = under.find(({ colour }) => colour === breaks);
      const corners = [box, { x: box.right, y: box.bottom }];
      return [
        ...(corners.every((corner) => holds(edge, corner, tolerance)) ? [] : [`“${text}” is clipped`]),
        ...texts.slice(0, n).flatMap((other) => (meet(box, other.box) ? `“${text}” is on “${other.text}”` : [])),
        ...under.flatMap((shape) => (shape === own ? [] : `“${text}” is on ${shape.name}`)),
      ];
    });
    const name = picture.closest('[data-plot]')?.dataset.plot ?? picture.querySelector('title')?.textContent ?? index;
    return { name, texts: texts.map(({ text }) => text), faults };
  });
}

/**
 * The name, texts and faults of each picture that a Playwright locator finds: an SVG, or an element that holds layers
 * of SVG. Text must be clear of every stroke and every small filled symbol. Text on a `rect.gap` may break one line of
 * its own colour.
 *
 * `ignore` selects elements to pass over, and `ignoredColours` are paints to pass over, by default the grid's. `solid`
 * selects large filled shapes that text must keep off too, such as copper. `tolerance` is in pixels.
 */
export const measureLabels = (
  pictures,
  { ignore = 'defs', ignoredColours = [LIGHT.grid, DARK.grid], solid = '', tolerance = 0.5 } = {},
) => pictures.evaluateAll(measure, { ignore: `.draglayer, .hoverlayer, ${ignore}`, ignoredColours, solid, tolerance });

/** The faults alone, each with its picture's name. Finding no text at all is one. */
export async function overlaps(pictures, options) {
  const measured = await measureLabels(pictures, options);
  if (!measured.some(({ texts }) => texts.length)) return ['there is no text to measure'];
  return measured.flatMap(({ name, faults }) => faults.map((fault) => `${name}: ${fault}`));
}
