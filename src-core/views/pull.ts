import { contours } from '../loadpull/contours.ts';
import { peak } from '../loadpull/optima.ts';
import type { Prediction } from '../goals/pull.ts';
import { QUANTITIES, type Quantity, type Sweep } from '../loadpull/sweeps.ts';
import type { PullGoal } from '../loadpull/targets.ts';
import { least, most } from '../math/numbers.ts';
import type { MatchJob } from '../project/job.ts';
import { conj } from '../math/complex.ts';
import { reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { loadAt } from '../goals/spec.ts';
import { fixed, formatHz } from '../units/format.ts';
import { chartBands, inGhz } from './charts.ts';
import type { Chart, SmithChart, SmithTrace } from './view.ts';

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
    traces,
  };
}

/** The contours with what the board presents drawn over them, and the power and efficiency that this predicts. */
export function pullCharts(
  predictions: Prediction[][],
  { spec, sweeps }: MatchJob,
  goal: PullGoal,
): { charts: Chart[]; smithCharts: SmithChart[] } {
  const smithCharts = sweeps.flatMap((sweep, band): SmithChart[] => {
    if (!sweep) return [];
    const chart = contourChart(sweep, band);
    const inBand = predictions[band].filter((each) => each.inBand).map(({ gamma }) => gamma);
    const target = reflection(conj(loadAt(spec, spec.bands[band].hz)), REFERENCE_OHMS);
    const own: SmithTrace[] = [
      {
        name: 'Presented, ±4 % beyond the band',
        colour: 3,
        dash: 'dot',
        quiet: true,
        paths: [predictions[band].map(({ gamma }) => gamma)],
      },
      { name: 'Presented by the board', colour: 3, symbol: 'dot', paths: [inBand] },
      { name: 'Target', colour: 3, symbol: 'x', paths: [[target]] },
    ];
    return [{ ...chart, traces: [...chart.traces, ...own] }];
  });
  const charts = (['power', 'efficiency'] as const).flatMap((quantity): Chart[] => {
    const known = predictions.flat().flatMap((each) => each[quantity] ?? []);
    if (!known.length) return [];
    const { title, unit, step, style } = STYLES[quantity];
    const limit = goal.kind === 'region' ? goal[quantity === 'power' ? 'dbm' : 'percent'] : undefined;
    const series = predictions.map((points, band) => ({
      name: `Around f${band + 1}`,
      colour: style.colour,
      x: inGhz(points.map(({ hz }) => hz)),
      y: points.map((each) => each[quantity] ?? null),
    }));
    const yRange: Chart['yRange'] = [Math.min(least(known), limit ?? Infinity) - step, most(known) + step];
    return [
      {
        id: `pull-${quantity}`,
        title: `Predicted ${quantity}`,
        yLabel: `${title} (${unit})`,
        yRange,
        series,
        bands: chartBands(spec),
        limit,
        markers: [],
      },
    ];
  });
  return { charts, smithCharts };
}
