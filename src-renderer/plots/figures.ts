// From the core's charts to Plotly's data and layout.
import type { Data, Layout } from 'plotly.js';
import { colourOf, FONT_FAMILY, type Palette } from '../../src-core/drawing/drawing.ts';
import { SMITH_GRID, smithLabels } from '../../src-core/drawing/smith-grid.ts';
import { least, most } from '../../src-core/math/numbers.ts';
import type { Complex } from '../../src-core/math/complex.ts';
import { impedance } from '../../src-core/rf/reflection.ts';
import { formatOhms } from '../../src-core/units/format.ts';
import type { Chart, SmithChart, SmithTrace } from '../../src-core/views/view.ts';

export interface Figure {
  data: Data[];
  layout: Partial<Layout>;
}

export interface Marker {
  x: number;
  y: number;
  text: string;
}

export const baseLayout = ({ paper, ink }: Palette): Partial<Layout> => ({
  paper_bgcolor: paper,
  plot_bgcolor: paper,
  font: { family: FONT_FAMILY, size: 11, color: ink },
  hoverlabel: { bgcolor: paper, font: { color: ink, size: 11 } },
  margin: { l: 46, r: 12, t: 6, b: 34 },
  hovermode: 'closest',
  showlegend: false,
});

export const axis = (text: string, { grid, muted }: Palette) => ({
  title: { text, standoff: 4, font: { size: 11, color: muted } },
  gridcolor: grid,
  linecolor: grid,
  showline: true,
  zeroline: false,
});

export function chartFigure(
  { yLabel, yRange, series, bands, limit, markers }: Chart,
  palette: Palette,
  placed: Marker[],
): Figure {
  const { muted, ink } = palette;
  const [from, to] = [least(series.map(({ x }) => least(x))), most(series.map(({ x }) => most(x)))];
  const marks = [...markers, ...placed];
  const rules: Data = {
    x: [...bands.flatMap(({ centre }) => [centre, centre, null]), from, to],
    y: [...bands.flatMap(() => [...yRange, null]), limit ?? null, limit ?? null],
    mode: 'lines',
    line: { color: muted, width: 1, dash: 'dot' },
    hoverinfo: 'skip',
  };
  const shading: Data = {
    x: bands.flatMap((band) => [band.from, band.from, band.to, band.to, null]),
    y: bands.flatMap(() => [...yRange, ...yRange.toReversed(), null]),
    mode: 'none',
    fill: 'toself',
    fillcolor: `${muted}30`,
    hoverinfo: 'skip',
  };
  const curves = series.map(({ name, x, y, colour, dash }): Data => ({
    name,
    x,
    y,
    mode: 'lines',
    line: { color: colourOf(colour, palette), width: dash ? 1.3 : 1.8, dash: dash ?? 'solid' },
    hovertemplate: '%{x:.4f} GHz, %{y:.2f}',
  }));
  const isHigh = ({ y }: Marker) => (y - yRange[0]) / (yRange[1] - yRange[0]) > 0.6;
  const labels: Data = {
    x: marks.map(({ x }) => x),
    y: marks.map(({ y }) => y),
    text: marks.map(({ text }) => text),
    textposition: marks.map(
      (mark) => `${isHigh(mark) ? 'bottom' : 'top'} ${mark.x > from + 0.75 * (to - from) ? 'left' : 'right'}` as const,
    ),
    mode: 'text+markers',
    marker: { color: ink, size: 6, symbol: 'diamond' },
    hoverinfo: 'skip',
  };
  const xaxis: Layout['xaxis'] = { ...axis('Frequency (GHz)', palette), range: [from, to] };
  return {
    data: [shading, rules, ...curves, labels],
    layout: { ...baseLayout(palette), xaxis, yaxis: { ...axis(yLabel, palette), nticks: 6, range: [...yRange] } },
  };
}

const coordinates = (paths: Complex[][]) => ({
  x: paths.flatMap((path) => [...path.map(({ re }) => re), null]),
  y: paths.flatMap((path) => [...path.map(({ im }) => im), null]),
});

function smithTrace(trace: SmithTrace, z0: number, palette: Palette, selected?: string): Data {
  const { name, paths, symbol, dash, component } = trace;
  const color = colourOf(trace.colour, palette);
  if (trace.fill)
    return { ...coordinates(paths), mode: 'none', fill: 'toself', fillcolor: `${color}1c`, hoverinfo: 'skip' };
  const text = paths.flatMap((path) => [
    ...path.map((gamma) => (Math.hypot(gamma.re, gamma.im) < 0.9999 ? formatOhms(impedance(gamma, z0)) : '')),
    '',
  ]);
  const common = { name, ...coordinates(paths), text, meta: component, hovertemplate: '%{text}' };
  if (symbol)
    return {
      ...common,
      mode: 'markers',
      marker: {
        color,
        symbol: symbol === 'dot' ? 'circle' : symbol,
        size: symbol !== 'dot' ? 9 : trace.colour === 'muted' ? 2.5 : 4,
      },
    };
  return {
    ...common,
    mode: 'lines',
    line: { color, dash: dash ?? 'solid', width: component === undefined ? 1.2 : component === selected ? 4.5 : 1.8 },
  };
}

/** A Smith chart on plain axes, which unlike Plotly's own can be zoomed: load-pull data fills only a corner. */
export function smithFigure(
  { z0, traces, focus }: SmithChart,
  palette: Palette,
  placed: Marker[],
  selected?: string,
): Figure {
  const texts = (points: { at: Complex; text: string }[], color: string | string[]): Data => ({
    x: points.map(({ at }) => at.re),
    y: points.map(({ at }) => at.im),
    text: points.map(({ text }) => text),
    mode: 'text',
    textfont: { size: 10, color },
    hoverinfo: 'skip',
  });
  const labelled = traces.flatMap(({ label, paths, colour }) => {
    const top = paths
      .flat()
      .reduce<Complex | undefined>(
        (high, at) => (high && (colour === 0 ? high.im < at.im : high.im > at.im) ? high : at),
        undefined,
      );
    return label && top ? [{ at: top, text: label, colour }] : [];
  });
  const data: Data[] = [
    { ...coordinates(SMITH_GRID), mode: 'lines', line: { color: palette.grid, width: 1 }, hoverinfo: 'skip' },
    texts(smithLabels(z0), `${palette.muted}b0`),
    ...traces.map((trace) => smithTrace(trace, z0, palette, selected)),
    texts(
      labelled,
      labelled.map(({ colour }) => (colour === 'muted' ? palette.muted : palette.ink)),
    ),
    {
      x: placed.map(({ x }) => x),
      y: placed.map(({ y }) => y),
      text: placed.map(({ text }) => text),
      mode: 'text+markers',
      textposition: 'top center',
      marker: { color: palette.ink, symbol: 'diamond' },
      hoverinfo: 'skip',
    },
  ];
  const range = (values?: number[]): [number, number] =>
    values?.length ? [least(values) - 0.04, most(values) + 0.04] : [-1.13, 1.13];
  const xaxis = { visible: false, range: range(focus?.map(({ re }) => re)) };
  const yaxis = { visible: false, range: range(focus?.map(({ im }) => im)), scaleanchor: 'x' as const };
  return { data, layout: { ...baseLayout(palette), margin: { l: 2, r: 2, t: 2, b: 2 }, xaxis, yaxis } };
}
