// A figure as a picture to save. It carries its own title, legend and labels, which on screen are part of the page.
import type { Layout } from 'plotly.js';
import { centreOf, sizeOf, type Point } from '../../src-core/drawing/boxes.ts';
import { escapeMarkup, type Palette } from '../../src-core/drawing/drawing.ts';
import { evenlyScaled, type PlotFrame } from '../../src-core/drawing/frame.ts';
import { inkOf } from '../../src-core/drawing/plot-labels.ts';
import { textSize } from '../../src-core/drawing/text-size.ts';
import { most } from '../../src-core/math/numbers.ts';
import type { Figure } from './figures.ts';

const SIZE = { width: 900, height: 560 };
/** The right margin also takes the longest name in the legend. */
const MARGIN = { l: 70, r: 70, t: 64, b: 50 };

function labelling({ labels }: Figure, frame: PlotFrame, palette: Palette): Partial<Layout> {
  const { area } = frame;
  const { width, height } = sizeOf(area);
  const onPaper = ([x, y]: Point) => ({ x: (x - area.left) / width, y: (area.bottom - y) / height });
  const paper = { xref: 'paper', yref: 'paper' } as const;
  const placed = labels?.(frame) ?? [];
  return {
    annotations: placed.map((label) => ({
      ...paper,
      ...onPaper(centreOf(label.box)),
      text: escapeMarkup(label.text),
      font: { size: label.fontSize, color: inkOf(label, palette) },
      bgcolor: label.breaks && palette.paper,
      borderpad: 0,
      borderwidth: 0,
      xanchor: 'center',
      yanchor: 'middle',
      showarrow: false,
    })),
    shapes: placed.flatMap(({ leader }) => {
      if (!leader) return [];
      const [from, to] = leader.map(onPaper);
      const line = { color: palette.muted, width: 0.75 };
      return [{ ...paper, type: 'line' as const, x0: from.x, y0: from.y, x1: to.x, y1: to.y, line }];
    }),
  };
}

/** A frame without what it shows beyond these ranges only to fill the shape of its pane. */
function trimmed(frame: PlotFrame, x?: unknown[], y?: unknown[]): PlotFrame {
  const within = (shown: PlotFrame['x'], own: unknown[] = shown): PlotFrame['x'] => {
    const low = Math.max(shown[0], Number(own[0]));
    const high = Math.min(shown[1], Number(own[1]));
    return low < high ? [low, high] : shown;
  };
  return { ...frame, x: within(frame.x, x), y: within(frame.y, y) };
}

/** `onScreen` gives the zoom. The margins are fixed, so that the labels can be placed before Plotly draws. */
export function pictureOf(figure: Figure, title: string, legend: string[], palette: Palette, onScreen?: PlotFrame) {
  const { xaxis, yaxis, font, ...rest } = structuredClone(figure.layout);
  const r = MARGIN.r + most([0, ...legend.map((name) => textSize(name, font?.size ?? 0).width)]);
  const area = { left: MARGIN.l, top: MARGIN.t, right: SIZE.width - r, bottom: SIZE.height - MARGIN.b };
  const zoomed = onScreen && { ...onScreen, area };
  const frame = zoomed && yaxis?.scaleanchor ? evenlyScaled(trimmed(zoomed, xaxis?.range, yaxis.range)) : zoomed;
  return {
    data: figure.data.map((trace) => ({ ...trace, showlegend: legend.some((name) => name === trace.name) })),
    layout: {
      ...rest,
      ...SIZE,
      ...(frame && labelling(figure, frame, palette)),
      font,
      xaxis: { ...xaxis, ...(frame && { range: structuredClone(frame.x) }) },
      yaxis: { ...yaxis, ...(frame && { range: structuredClone(frame.y) }) },
      showlegend: true,
      title: { text: title },
      margin: { ...MARGIN, r, autoexpand: false },
    },
  };
}
