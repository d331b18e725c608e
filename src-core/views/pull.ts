import { contours } from '../loadpull/contours.ts';
import { peak } from '../loadpull/optima.ts';
import { bandName, describeBand, risingUnique, withPointsInside } from '../goals/bands.ts';
import { presenting, type Analysis, type Goal } from '../goals/goal.ts';
import { OUTPUTS, pullPredictor, type Prediction } from '../goals/pull.ts';
import { QUANTITIES, type Quantity, type Sweep } from '../loadpull/sweeps.ts';
import { best, least, most, spaced } from '../math/numbers.ts';
import { formatMeasure } from '../goals/wording.ts';
import { conj } from '../math/complex.ts';
import { reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { frequenciesOf, loadAt, type Spec } from '../goals/spec.ts';
import { fixed, formatHz } from '../units/format.ts';
import { chartBands, inGhz } from './charts.ts';
import type { Chart, Plots, SmithChart, SmithTrace, Table } from './view.ts';

const STYLES: Record<
  Quantity,
  { title: string; unit: string; step: number; style: Pick<SmithTrace, 'colour' | 'dash'> }
> = {
  power: { title: 'Power', unit: 'dBm', step: 0.5, style: { colour: 0 } },
  efficiency: { title: 'Efficiency', unit: '%', step: 5, style: { colour: 1, dash: 'dash' } },
  gain: { title: 'Gain', unit: 'dB', step: 1, style: { colour: 2, dash: 'dot' } },
};

const traced = new WeakMap<Sweep, SmithTrace[]>();

function contourTraces(sweep: Sweep): SmithTrace[] {
  const measured = Object.values(sweep.surfaces)[0]?.points.map(({ gamma }) => gamma) ?? [];
  const stride = Math.ceil(measured.length / 600);
  const lines = QUANTITIES.flatMap((quantity): SmithTrace[] => {
    const surface = sweep.surfaces[quantity];
    const top = surface && peak(surface);
    if (!surface || !top) return [];
    const { title, unit, step, style } = STYLES[quantity];
    const levels = Array.from(
      { length: quantity === 'gain' ? 3 : 5 },
      (_, n) => (Math.ceil(top.value / step) - 1 - n) * step,
    );
    const name = `${title}: ${fixed(top.value, quantity === 'efficiency' ? 1 : 2)} ${unit}${top.onEdge ? ', on the edge' : ''}`;
    return [
      ...contours(surface, levels).map(({ level, paths }) => ({
        ...style,
        name: `${title} ${level} ${unit}`,
        label: String(level),
        quiet: true,
        paths,
      })),
      {
        ...style,
        name,
        symbol: quantity === 'power' ? 'circle' : quantity === 'gain' ? 'diamond' : 'square',
        paths: [[top.gamma]],
      },
    ];
  });
  const points: SmithTrace = {
    name: 'Measured loads',
    colour: 'muted',
    symbol: 'dot',
    quiet: true,
    paths: [measured.filter((_, n) => n % stride === 0)],
  };
  return [points, ...lines.filter(({ paths }) => paths.length)];
}

/** A band's contours and optima, before any board is drawn over them. */
export function contourChart(sweep: Sweep, band: number): SmithChart {
  const traces = traced.get(sweep) ?? contourTraces(sweep);
  traced.set(sweep, traces);
  const side = sweep.side === 'load' ? 'Load' : 'Source';
  return {
    id: `pull-${band}`,
    title: `${side}-pull at ${formatHz(sweep.hz ?? 0)}`,
    z0: REFERENCE_OHMS,
    focus: traces[0].paths[0],
    aim: { band, gamma: traces.find(({ quiet }) => !quiet)?.paths[0][0] },
    traces,
  };
}

/** How far beyond each edge of a band the board is followed, as a share of its centre. */
const BEYOND = { reach: 0.04, points: 10 };

/** A band's sweeps, and what they predict for a board across that band and a little beyond. */
export interface BandPrediction {
  band: number;
  sweeps: readonly Sweep[];
  points: (Prediction & { hz: number; inBand: boolean })[];
}

export function predictBands(analysis: Analysis, spec: Spec, bandsSweeps: Sweep[][]): BandPrediction[] {
  const { bands, z0 } = spec;
  return bandsSweeps.flatMap((sweeps, band) => {
    if (!sweeps.length) return [];
    const { hz: centre, width } = bands[band];
    const own = withPointsInside(
      frequenciesOf(spec)[band],
      sweeps.flatMap(({ hz }) => hz ?? []),
    );
    const beyond = spaced(BEYOND.reach / BEYOND.points, BEYOND.reach, BEYOND.points).flatMap((offset) =>
      [-1, 1].map((sign) => centre * (1 + sign * (width / 2 + offset))),
    );
    const frequencies = risingUnique([...own, ...beyond]);
    const points = analysis(frequencies).map((response, n) => ({
      hz: frequencies[n],
      inBand: own.includes(frequencies[n]),
      ...pullPredictor(sweeps, frequencies[n], z0)(presenting(response)),
    }));
    return { band, sweeps, points };
  });
}

export const isMeasured = (prediction: BandPrediction | undefined, quantity: Quantity): boolean =>
  prediction?.sweeps.some(({ surfaces }) => surfaces[quantity]) ?? false;

/** The least across a band, as text. */
export function worstPredicted(
  prediction: BandPrediction | undefined,
  place: 'atDevice' | 'delivered',
  quantity: 'power' | 'efficiency',
): string {
  if (!prediction || !isMeasured(prediction, quantity)) return '–';
  const values = prediction.points.filter(({ inBand }) => inBand).map((point) => point[place][quantity] ?? -Infinity);
  return formatMeasure(OUTPUTS[quantity], Number.isFinite(least(values)) ? least(values) : undefined);
}

export function pullTables(predictions: BandPrediction[], { bands }: Spec): Table[] {
  const rows = predictions.map((prediction) => [
    describeBand(bands[prediction.band]),
    ...(['power', 'efficiency'] as const).flatMap((quantity) =>
      (['atDevice', 'delivered'] as const).map((place) => worstPredicted(prediction, place, quantity)),
    ),
  ]);
  const columns = [
    'Band',
    'Power at the device',
    'Power delivered',
    'Efficiency at the device',
    'Efficiency delivered',
  ];
  return rows.length ? [{ title: 'Load-pull prediction, worst in each band', columns, rows }] : [];
}

function boardOverContours({ band, sweeps, points }: BandPrediction, spec: Spec): SmithChart {
  const nearest = best(sweeps, ({ hz = 0 }) => -Math.abs(hz - spec.bands[band].hz));
  const chart = contourChart(nearest, band);
  const target = reflection(conj(loadAt(spec, spec.bands[band].hz)), REFERENCE_OHMS);
  const name = `Presented, ±${100 * BEYOND.reach} % beyond the band`;
  const inBand = points.filter((point) => point.inBand).map(({ gamma }) => gamma);
  const own: SmithTrace[] = [
    { name, colour: 3, dash: 'dot', quiet: true, paths: [points.map(({ gamma }) => gamma)] },
    { name: 'Presented by the board', colour: 3, symbol: 'dot', paths: [inBand] },
    { name: 'Target', colour: 3, symbol: 'x', paths: [[target]] },
  ];
  return { ...chart, aim: { band, gamma: target }, traces: [...chart.traces, ...own] };
}

/** The contours with what the board presents drawn over them, and the power and efficiency that it delivers. */
export function pullCharts(predictions: BandPrediction[], spec: Spec, goals: readonly Goal[]): Plots {
  const charts = (['power', 'efficiency'] as const).flatMap((quantity): Chart[] => {
    const { title, unit, step, style } = STYLES[quantity];
    const series = predictions.map(({ band, points }) => ({
      name: `Around ${bandName(band)}`,
      colour: style.colour,
      x: inGhz(points.map(({ hz }) => hz)),
      y: points.map(({ delivered }) => delivered[quantity] ?? null),
    }));
    const known = series.flatMap(({ y }) => y.filter((value) => value !== null));
    if (!known.length) return [];
    const limit = goals.find(({ measure }) => measure === OUTPUTS[quantity])?.limit;
    const yRange: Chart['yRange'] = [Math.min(least(known), limit ?? Infinity) - step, most(known) + step];
    const labels = { title: `${title} delivered`, yLabel: `${title} (${unit})` };
    return [{ id: `pull-${quantity}`, ...labels, yRange, series, bands: chartBands(spec.bands), limit, markers: [] }];
  });
  return { charts, smithCharts: predictions.map((prediction) => boardOverContours(prediction, spec)) };
}
