import { least, most } from '../math/numbers.ts';
import type { Complex } from '../math/complex.ts';
import { sizeOf, type Box, type Point } from './boxes.ts';

/** A plot's area in pixels, and the values at its edges: from left to right, and from bottom to top. */
export interface PlotFrame {
  area: Box;
  x: [number, number];
  y: [number, number];
  /** `x` is then in decades: the logarithms of the values at the edges. */
  isLogarithmic?: boolean;
}

/** A value as the axis across counts it. */
export const alongAxis = ({ isLogarithmic }: Pick<PlotFrame, 'isLogarithmic'>, value: number): number =>
  isLogarithmic ? Math.log10(value) : value;

export const pixelOf = ({ area, x, y, isLogarithmic }: PlotFrame, across: number, up: number): Point => [
  area.left + ((area.right - area.left) * (alongAxis({ isLogarithmic }, across) - x[0])) / (x[1] - x[0]),
  area.bottom + ((area.top - area.bottom) * (up - y[0])) / (y[1] - y[0]),
];

/** The frame with one range widened about its middle, so that a circle is round. */
export function evenlyScaled({ area, x, y }: PlotFrame): PlotFrame {
  const { width, height } = sizeOf(area);
  const perPixel = Math.max((x[1] - x[0]) / width, (y[1] - y[0]) / height);
  const widened = ([low, high]: PlotFrame['x'], pixels: number): PlotFrame['x'] => [
    (low + high - perPixel * pixels) / 2,
    (low + high + perPixel * pixels) / 2,
  ];
  return { area, x: widened(x, width), y: widened(y, height) };
}

/** In |Γ|: the whole chart with room for the numbers round its rim, and the border round a part of it. */
const SMITH = { reach: 1.19, border: 0.04 };

/** What a Smith chart must show to hold `focus`, or without that the whole chart. */
export function smithRanges(focus: readonly Complex[] = []): Pick<PlotFrame, 'x' | 'y'> {
  const range = (values: number[]): PlotFrame['x'] =>
    values.length ? [least(values) - SMITH.border, most(values) + SMITH.border] : [-SMITH.reach, SMITH.reach];
  return { x: range(focus.map(({ re }) => re)), y: range(focus.map(({ im }) => im)) };
}
