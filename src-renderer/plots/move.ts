// Moves the curves that Plotly has drawn, without Plotly. Even its lightest redraw checks every attribute of every trace,
// which takes longer than all the rest of a tuning step.
import type { Data } from 'plotly.js';
import { alongAxis, type PlotFrame } from '../../src-core/drawing/frame.ts';

type Values = (number | null)[];

/** By these, a trace's shapes are found. */
export const named = (data: Data[]): Data[] => data.map((trace, n) => ({ ...trace, uid: `n${n}` }));

/** In pixels: a point far outside the plot is brought in to this, as SVG's renderers need. */
const FARTHEST = 1e5;

/** The path through the points that are there, in the pixels of the plot's area. Null leaves a gap. */
function stepsThrough(xs: Values, ys: Values, frame: PlotFrame): string[] {
  const { area, x, y } = frame;
  const perX = (area.right - area.left) / (x[1] - x[0]);
  const perY = (area.bottom - area.top) / (y[0] - y[1]);
  const pixel = (value: number) => Math.round(10 * Math.max(-FARTHEST, Math.min(FARTHEST, value))) / 10;
  const steps: string[] = [];
  let isDrawing = false;
  xs.forEach((across, n) => {
    const up = ys[n];
    const isThere = across !== null && up !== null && Number.isFinite(across + up);
    if (isThere)
      steps.push(
        `${isDrawing ? 'L' : 'M'}${pixel((alongAxis(frame, across) - x[0]) * perX)},${pixel((up - y[1]) * perY)}`,
      );
    isDrawing = isThere;
  });
  return steps;
}

const isSame = (a: Values, b: Values): boolean =>
  a === b || (a.length === b.length && a.every((value, n) => value === b[n]));

function moveTrace(shapes: Element | null, steps: string[]): boolean {
  const [lines, points] = ['.js-line, .js-fill', '.point'].map((kind) => [...(shapes?.querySelectorAll(kind) ?? [])]);
  lines.forEach((line, n) => line.setAttribute('d', n ? '' : steps.join('')));
  if (points.length !== steps.length) return lines.length > 0 && !points.length;
  points.forEach((point, n) => point.setAttribute('transform', `translate(${steps[n].slice(1)})`));
  return true;
}

/** From the traces `before` to the same ones `after`. False if that takes more than moving, and Plotly must redraw. */
export function moveCurves(plot: Element, before: Data[], after: Data[], frame: PlotFrame): boolean {
  return after.every((trace, n) => {
    const [old, next] = [before[n], trace] as { x: Values; y: Values }[];
    if (isSame(old.x, next.x) && isSame(old.y, next.y)) return true;
    return moveTrace(plot.querySelector(`.scatterlayer .tracen${n}`), stepsThrough(next.x, next.y, frame));
  });
}
