// The transistor's own stability and gain, before it is stabilised. None of this is judged.
import type { AmplifierJob } from '../amplifier/job.ts';
import { boardAnalysis } from '../analysis/evaluate.ts';
import type { Board } from '../circuit/circuit.ts';
import { abs, add, arg, polar, type Complex } from '../math/complex.ts';
import { most, spaced } from '../math/numbers.ts';
import { REFERENCE_OHMS, twoPortAt } from '../rf/s-parameters.ts';
import { maxGainDb, mu, rollettK, stabilityCircle } from '../rf/stability.ts';
import { flipped } from '../rf/two-port.ts';
import { formatHz } from '../units/format.ts';
import { chartBands, inGhz, plottable } from './charts.ts';
import type { Chart, Colour, Plots, Series, SmithChart, SmithTrace, TraceStyle } from './view.ts';

/** Grey stability circles are drawn at this many of the file's frequencies. */
const CIRCLES = 14;

/** The part of a circle that lies on the Smith chart. */
function arcWithin({ centre, radius }: { centre: Complex; radius: number }): Complex[] {
  const cosine = (abs(centre) ** 2 + radius ** 2 - 1) / (2 * abs(centre) * radius || 1e-300);
  if (cosine >= 1) return [];
  const half = Math.acos(Math.max(-1, cosine));
  return spaced(-half, half, 41).map((angle) => add(centre, polar(radius, arg(centre) + Math.PI + angle)));
}

function circleCharts({ data: { device }, bands }: AmplifierJob, measured: number[]): SmithChart[] {
  const stride = Math.ceil(measured.length / CIRCLES);
  const frequencies = measured.filter((_, n) => n % stride === 0);
  return (['Source', 'Load'] as const).map((termination) => {
    const trace = (hz: number, colour: Colour): SmithTrace => {
      const s = twoPortAt(device, hz);
      const found = stabilityCircle(termination === 'Source' ? flipped(s) : s);
      const arc = found ? arcWithin(found) : [];
      return {
        name: `${formatHz(hz)}${arc.length ? '' : ': none on the chart'}`,
        colour,
        quiet: colour === 'muted',
        paths: [arc],
      };
    };
    const traces = [
      ...frequencies.map((hz) => trace(hz, 'muted')),
      ...bands.map(({ hz }, band) => trace(hz, band as Colour)),
    ];
    return {
      id: `stability-${termination.toLowerCase()}`,
      title: `${termination} stability circles of the bare transistor`,
      z0: REFERENCE_OHMS,
      traces,
    };
  });
}

/** K, μ and the circles of the bare transistor, and its maximum gain, also between the stabilising parts of any `board`. */
export function transistorCharts(job: AmplifierJob, board?: Board): Plots {
  const frequencies = job.measured;
  const bare = frequencies.map((hz) => twoPortAt(job.data.device, hz, job.data.z0));
  const damped = board && boardAnalysis(board, job.data)(frequencies).map(({ s, amplifier }) => amplifier?.core ?? s);
  const curve = (style: TraceStyle, y: number[]): Series => plottable({ ...style, x: inGhz(frequencies), y });
  const common = { bands: chartBands(job.bands), markers: [] };
  const charts: Chart[] = [
    {
      id: 'stability-factors',
      title: 'The bare transistor, before stabilising',
      yLabel: 'K and μ',
      yRange: [0, 3],
      limit: 1,
      series: [
        curve({ name: 'K, bare', colour: 3, dash: 'dash' }, bare.map(rollettK)),
        curve({ name: 'μ, bare', colour: 0, dash: 'dash' }, bare.map(mu)),
      ],
      ...common,
    },
    {
      id: 'stability-gain',
      title: 'The transistor’s maximum gain',
      yLabel: 'MSG or MAG (dB)',
      yRange: [0, most(bare.map(maxGainDb)) + 3],
      series: [
        curve({ name: 'Bare', colour: 0, dash: 'dash' }, bare.map(maxGainDb)),
        ...(damped ? [curve({ name: 'With its stabilising parts', colour: 0 }, damped.map(maxGainDb))] : []),
      ],
      ...common,
    },
  ];
  return { charts, smithCharts: circleCharts(job, frequencies) };
}
