// Plots as plain drawings, for the report, which must stand alone without a plotting library.
import { clamp, least, most } from '../math/numbers.ts';
import type { Complex } from '../math/complex.ts';
import { significant } from '../units/format.ts';
import type { Chart, SmithChart, TraceStyle } from '../views/view.ts';
import { colourOf, label, LIGHT, polyline, stroke, type Drawing, type Shape } from './drawing.ts';
import { SMITH_GRID } from './smith-grid.ts';

const DASHES = { dash: '6 4', dot: '2 3', solid: 'none' };
const { ink, muted, grid } = LIGHT;

const traceLine = (d: string, { colour, dash }: TraceStyle): Shape =>
  stroke(d, colourOf(colour, LIGHT), 1.5, { 'stroke-dasharray': DASHES[dash ?? 'solid'] });

function legend(entries: TraceStyle[], y: number): Shape[] {
  return entries.flatMap((entry, n) => {
    const [x, row] = [50 + (n % 2) * 210, y + Math.floor(n / 2) * 15];
    return [
      traceLine(`M${x} ${row - 4}h22`, entry),
      label(entry.name, x + 27, row, 11, ink, { 'text-anchor': 'start' }),
    ];
  });
}

function ticks(low: number, high: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = power * ([1, 2, 5].find((each) => (high - low) / (each * power) <= 8) ?? 10);
  return Array.from({ length: 10 }, (_, n) => (Math.ceil(low / step) + n) * step).filter(
    (value) => value <= high + step / 1e6,
  );
}

export function drawChart({ title, yLabel, yRange, series, bands, limit, markers }: Chart): Drawing {
  const [left, right, top, bottom] = [50, 470, 26, 240];
  const xs = [...series.flatMap(({ x }) => x), ...bands.map(({ centre }) => centre)];
  const [from, to] = [least(xs), most(xs)];
  const across = (ghz: number) => left + ((right - left) * (ghz - from)) / (to - from);
  const down = (value: number) =>
    clamp(bottom + ((top - bottom) * (value - yRange[0])) / (yRange[1] - yRange[0]), top, bottom);
  const curve = ({ x, y }: Chart['series'][number]) =>
    y
      .map((value, n) =>
        value === null
          ? ''
          : `${n && y[n - 1] !== null ? 'L' : 'M'}${across(x[n]).toFixed(1)} ${down(value).toFixed(1)}`,
      )
      .join('');
  const shapes: Shape[] = [
    label(title, 260, 14, 13, ink, { 'font-weight': 600 }),
    ...bands.map((band): Shape => ({
      tag: 'rect',
      attributes: {
        x: across(band.from) - 0.5,
        y: top,
        width: across(band.to) - across(band.from) + 1,
        height: bottom - top,
        fill: muted,
        'fill-opacity': 0.25,
      },
    })),
    ...ticks(from, to).flatMap((ghz) => [
      stroke(`M${across(ghz)} ${top}V${bottom}`, grid, 1),
      label(significant(ghz), across(ghz), bottom + 14, 11, muted),
    ]),
    ...ticks(least(yRange), most(yRange)).flatMap((value) => [
      stroke(`M${left} ${down(value)}H${right}`, grid, 1),
      label(significant(value), left - 5, down(value) + 4, 11, muted, { 'text-anchor': 'end' }),
    ]),
    ...(limit === undefined
      ? []
      : [stroke(`M${left} ${down(limit)}H${right}`, muted, 1, { 'stroke-dasharray': DASHES.dot })]),
    ...series.map((each) => traceLine(curve(each), each)),
    ...markers.map(({ x, y, text }) =>
      label(text, across(x) + 5, down(y) + (down(y) < top + 20 ? 14 : -5), 11, ink, { 'text-anchor': 'start' }),
    ),
    label('Frequency (GHz)', 260, bottom + 29, 11, muted),
    label(yLabel, 0, 0, 11, muted, { transform: `translate(14 ${(top + bottom) / 2}) rotate(-90)` }),
    ...legend(series, bottom + 46),
  ];
  return { title, box: [0, 0, 480, bottom + 44 + 15 * Math.ceil(series.length / 2)], shapes };
}

export function drawSmith({ title, z0, traces }: SmithChart): Drawing {
  const at = ({ re, im }: Complex): [number, number] => [240 + 150 * re, 180 - 150 * im];
  const named = traces.filter(({ quiet }) => !quiet);
  const shapes: Shape[] = [
    label(`${title} (${z0} Ω)`, 240, 14, 13, ink, { 'font-weight': 600 }),
    stroke(SMITH_GRID.map((line) => polyline(line.map(at))).join(''), grid, 1),
    ...traces.flatMap((trace): Shape[] => {
      const fill = colourOf(trace.colour, LIGHT);
      const dots = trace.paths
        .flat()
        .map(at)
        .map(([cx, cy]): Shape => ({
          tag: 'circle',
          attributes: { cx, cy, r: trace.symbol === 'dot' ? 1.5 : 3.5, fill },
        }));
      const d = trace.paths.map((path) => polyline(path.map(at))).join('');
      const line = trace.fill ? stroke(d, 'none', 0, { fill, 'fill-opacity': 0.1 }) : traceLine(d, trace);
      return [
        ...(trace.symbol ? dots : [line]),
        ...(trace.label && trace.paths[0]?.length ? [label(trace.label, ...at(trace.paths[0][0]), 9, fill)] : []),
      ];
    }),
    ...legend(named, 350),
  ];
  return { title, box: [0, 0, 480, 348 + 15 * Math.ceil(named.length / 2)], shapes };
}
