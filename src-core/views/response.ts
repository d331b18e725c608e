import { type Board } from '../circuit/circuit.ts';
import type { Design } from '../design/search.ts';
import { respond } from '../goals/figures.ts';
import { boardModel } from '../analysis/simulator.ts';
import type { Yield } from '../design/yield.ts';
import { clamp, most } from '../math/numbers.ts';
import { type Complex } from '../math/complex.ts';
import { covers, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { idealReturnLoss } from '../synthesis/ranking.ts';
import { knownLoadAt, nearestBand, type Spec } from '../goals/spec.ts';
import { fixed } from '../units/format.ts';
import { chartBands, inGhz, sweep } from './charts.ts';
import type { Chart, Series } from './view.ts';

export interface Overlays {
  pinned?: Board;
  measured?: SParameters;
}

const RETURN_LOSS = { yLabel: 'Return loss (dB)', yRange: [50, 0] as Chart['yRange'] };

export function responseCharts(
  { network, board, performance }: Design,
  spec: Spec,
  { pinned, measured }: Overlays,
): Chart[] {
  const frequencies = sweep(spec, 200);
  // A typed load jumps between the bands, and the curves break there.
  const jumps = (n: number) =>
    spec.load.kind === 'fixed' &&
    nearestBand(spec, frequencies[n]) !== nearestBand(spec, frequencies[n + 1] ?? Infinity);
  const loads = frequencies.map((hz, n) => (jumps(n) ? undefined : knownLoadAt(spec, hz)));
  const curve = (value: (load: Complex, n: number) => number | null) => ({
    x: inGhz(frequencies),
    y: loads.map((load, n) => (load ? value(load, n) : null)),
  });
  const both = (style: Omit<Series, 'x' | 'y'>, responses: (TwoPort | undefined)[]): Series[] =>
    (['returnLossDb', 'insertionLossDb'] as const).map((figure) => ({
      ...style,
      ...curve((load, n) => (responses[n] ? respond(responses[n], load, spec.z0)[figure] : null)),
    }));
  const simulate = (which: Board) => boardModel(which, frequencies, spec.z0)();
  const pairs = [
    both({ name: board.calibration ? 'Second spin' : 'Board', colour: 0 }, simulate(board)),
    ...(pinned ? [both({ name: 'Pinned', colour: 2, dash: 'dot' }, simulate(pinned))] : []),
    ...(measured
      ? [
          both(
            { name: 'Measured', colour: 1 },
            frequencies.map((hz) => (covers(measured, hz) ? twoPortAt(measured, hz, spec.z0) : undefined)),
          ),
        ]
      : []),
  ];
  const ideal: Series = {
    name: 'Ideal lines',
    colour: 'muted',
    dash: 'dash',
    ...curve((load, n) => idealReturnLoss(network.elements, spec, frequencies[n], load)),
  };
  const markers = (figure: 'returnLossDb' | 'insertionLossDb', decimals: number, top: number) =>
    performance.bands.map((band) => ({
      x: band.hz / 1e9,
      y: clamp(band[figure], 0, top),
      text: `${fixed(band[figure], decimals)} dB`,
    }));
  const deepest = Math.max(1, Math.ceil(3 * most(performance.bands.map(({ insertionLossDb }) => insertionLossDb))));
  const bands = chartBands(spec);
  return [
    {
      id: 'return-loss',
      title: 'Return loss',
      ...RETURN_LOSS,
      series: [ideal, ...pairs.map(([first]) => first)],
      bands,
      limit: spec.goalDb,
      markers: markers('returnLossDb', 1, 48),
    },
    {
      id: 'insertion-loss',
      title: 'Insertion loss',
      yLabel: 'Loss (dB)',
      yRange: [deepest, 0],
      series: pairs.map(([, second]) => second),
      bands,
      markers: markers('insertionLossDb', 2, deepest),
    },
  ];
}

export const yieldCharts = ({ envelopes }: Yield, spec: Spec): Chart[] =>
  envelopes.map(({ hz, bestDb, worstDb }, band) => ({
    id: `yield-f${band + 1}`,
    title: `Envelope around f${band + 1}`,
    ...RETURN_LOSS,
    series: [
      { name: 'Best board', colour: 2, x: inGhz(hz), y: bestDb },
      { name: 'Worst board', colour: 1, x: inGhz(hz), y: worstDb },
    ],
    bands: [chartBands(spec)[band]],
    limit: spec.goalDb,
    markers: [],
  }));
