import { boardAnalysis } from '../analysis/board-model.ts';
import { idealAnalysis } from '../analysis/ideal-lines.ts';
import type { Board } from '../circuit/circuit.ts';
import { elementsOf } from '../circuit/dimensions.ts';
import type { Assessment } from '../design/assess.ts';
import type { Yield } from '../design/yield.ts';
import type { BandFigures } from '../goals/band-figures.ts';
import { bandName, nearestBand, risingUnique } from '../goals/bands.ts';
import { figuresOf, NO_NETWORK, type Figures } from '../goals/figures.ts';
import type { Analysis } from '../goals/goal.ts';
import { isMatch, type Verdict } from '../goals/judge.ts';
import { knownLoadAt, type Spec } from '../goals/spec.ts';
import { formatMatch } from '../goals/wording.ts';
import { clamp, most } from '../math/numbers.ts';
import { covers, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import type { TwoPort } from '../rf/two-port.ts';
import { fixed } from '../units/format.ts';
import { bandMarkers, chartBands, inGhz, sweep } from './charts.ts';
import type { Chart, Series, TraceStyle } from './view.ts';

export interface Overlays {
  pinned?: Board;
  measured?: SParameters;
}

const DEEPEST_DB = 50;

const MATCH_TITLES = { load: 'Return loss', target: 'Match to the target' };

const matchAxis = (title: string) => ({ yLabel: `${title} (dB)`, yRange: [DEEPEST_DB, 0] as Chart['yRange'] });

/** Where the board's loss flatters its return loss by more than this, the figure that is judged gets its own curve. */
const FLATTERY_DB = 1.5;

const matchLimit = ({ judgements }: Verdict): number | undefined => judgements.find(isMatch)?.limit;

export function responseCharts(
  { board, verdict }: Assessment,
  figures: BandFigures[],
  spec: Spec,
  { pinned, measured }: Overlays,
): Chart[] {
  const { z0, sense, bands } = spec;
  const frequencies = risingUnique([
    ...sweep(bands, 200),
    ...verdict.judgements.flatMap((each) => (isMatch(each) && each.hz) || []),
  ]);
  // A typed load jumps between the bands, and the curves break there.
  const jumps = (n: number) =>
    spec.load.kind === 'fixed' &&
    nearestBand(bands, frequencies[n]) !== nearestBand(bands, frequencies[n + 1] ?? Infinity);
  const loads = frequencies.map((hz, n) => (jumps(n) ? undefined : knownLoadAt(spec, hz)));
  const along = (networks: (TwoPort | undefined)[]) =>
    loads.map((load, n) => load && networks[n] && figuresOf(networks[n], load, z0, sense));
  const analysed = (analysis: Analysis) => along(analysis(frequencies).map(({ s }) => s));
  const x = inGhz(frequencies);
  const curve = (style: TraceStyle, all: (Figures | undefined)[], figure: keyof BandFigures['worst']): Series => ({
    ...style,
    x,
    y: all.map((each) => each?.[figure] ?? null),
  });

  const own = analysed(boardAnalysis(board, { z0 }));
  const traces: [TraceStyle, (Figures | undefined)[]][] = [
    [{ name: board.calibration ? 'Second spin' : 'Board', colour: 0 }, own],
  ];
  if (pinned) traces.push([{ name: 'Pinned', colour: 2, dash: 'dot' }, analysed(boardAnalysis(pinned, { z0 }))]);
  if (measured) {
    const networks = frequencies.map((hz) => (covers(measured, hz) ? twoPortAt(measured, hz, z0) : undefined));
    traces.push([{ name: 'Measured', colour: 1 }, along(networks)]);
  }

  const match = sense === 'load' ? 'returnLossDb' : 'matchDb';
  const ideal = analysed(idealAnalysis(elementsOf(board, bands[0].hz), bands[0].hz, z0));
  const isFlattered = figures.some(({ worst }) => worst[match] - worst.matchDb > FLATTERY_DB);
  const bare = along(frequencies.map(() => NO_NETWORK));
  const deepest = Math.max(
    1,
    Math.ceil(most(figures.flatMap((band) => [3 * band.worst.transducerLossDb, 1.1 * band.bareTransducerLossDb]))),
  );
  return [
    {
      id: 'return-loss',
      title: MATCH_TITLES[sense],
      ...matchAxis(MATCH_TITLES[sense]),
      series: [
        curve({ name: 'Ideal lines of these sizes', colour: 'muted', dash: 'dash' }, ideal, match),
        ...traces.map(([style, all]) => curve(style, all, match)),
        ...(isFlattered ? [curve({ name: 'Net of dissipation, as judged', colour: 3 }, own, 'matchDb')] : []),
      ],
      bands: chartBands(bands),
      limit: matchLimit(verdict),
      markers: bandMarkers(
        figures.map(({ hz, centre }) => ({
          hz,
          y: clamp(centre[match], 0, DEEPEST_DB - 2),
          text: formatMatch(centre[match]),
        })),
      ),
    },
    {
      id: 'transducer-loss',
      title: 'Transducer loss',
      yLabel: 'Loss (dB)',
      yRange: [deepest, 0],
      series: [
        curve({ name: 'No network', colour: 'muted', dash: 'dash' }, bare, 'transducerLossDb'),
        ...traces.map(([style, all]) => curve(style, all, 'transducerLossDb')),
        curve({ name: 'Insertion loss', colour: 5, dash: 'dot' }, own, 'insertionLossDb'),
      ],
      bands: chartBands(bands),
      markers: bandMarkers(
        figures.map(({ hz, centre }) => ({
          hz,
          y: clamp(centre.transducerLossDb, 0, deepest),
          text: `${fixed(centre.transducerLossDb, 2)} dB`,
        })),
      ),
    },
  ];
}

export const yieldCharts = ({ envelopes }: Yield, verdict: Verdict, spec: Spec): Chart[] =>
  envelopes.map(({ hz, bestDb, worstDb }, band) => ({
    id: `yield-${bandName(band)}`,
    title: `Envelope around ${bandName(band)}`,
    ...matchAxis(spec.sense === 'load' ? 'Net return loss' : MATCH_TITLES.target),
    series: [
      { name: 'Best board', colour: 2, x: inGhz(hz), y: bestDb },
      { name: 'Worst board', colour: 1, x: inGhz(hz), y: worstDb },
    ],
    bands: chartBands([spec.bands[band]]),
    limit: matchLimit(verdict),
    markers: [],
  }));
