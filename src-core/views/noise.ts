// An amplifier's noise figure, and its transistor's noise circles.
import { noiseFigureOf, type AmplifierAssessment } from '../amplifier/figures.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import { boardAnalysis } from '../analysis/evaluate.ts';
import { most } from '../math/numbers.ts';
import { noiseAt, noiseCircle } from '../rf/noise.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { fixed, formatHz } from '../units/format.ts';
import { bandMarkers, chartBands, circle, inGhz, plottable } from './charts.ts';
import type { Chart, Colour, Plots, SmithChart, SmithTrace } from './view.ts';

/** In decibels above the minimum. */
const CIRCLES_DB = [0.25, 0.5, 1];
/** The plot reaches this many decibels above the worst band. */
const HEADROOM_DB = 2;

function circlesChart({ board }: AmplifierAssessment, { bands, data }: AmplifierJob): SmithChart {
  const responses = boardAnalysis(board, data)(bands.map(({ hz }) => hz));
  const traces = bands.flatMap(({ hz }, band): SmithTrace[] => {
    const noise = noiseAt(data.device, hz);
    const source = responses[band].amplifier?.sections.input.s22;
    if (!noise || !source) return [];
    const colour = band as Colour;
    const circles = CIRCLES_DB.map((aboveDb): SmithTrace => {
      const { centre, radius } = noiseCircle(noise, aboveDb);
      const label = `${fixed(noise.minimumDb + aboveDb, 2)} dB`;
      return { name: `${formatHz(hz)}, ${label}`, colour, label, quiet: true, paths: [circle(centre, radius)] };
    });
    return [
      ...circles,
      {
        name: `Least at ${formatHz(hz)}: ${fixed(noise.minimumDb, 2)} dB`,
        colour,
        symbol: 'x',
        paths: [[noise.optimum]],
      },
      {
        name: `Presented at ${formatHz(hz)}`,
        colour,
        symbol: 'circle',
        paths: [[reflection(impedance(source, data.z0), REFERENCE_OHMS)]],
      },
    ];
  });
  return { id: 'noise-circles', title: 'Noise circles of the bare device', z0: REFERENCE_OHMS, traces };
}

/** Nothing unless the file has noise data in some band. */
export function noiseCharts(design: AmplifierAssessment, job: AmplifierJob): Plots {
  const { data, bands, sweep } = job;
  const known = design.bands.flatMap(({ hz, noiseFigureDb }) =>
    noiseFigureDb === undefined ? [] : [{ hz, db: noiseFigureDb }],
  );
  if (!known.length) return { charts: [], smithCharts: [] };
  const frequencies = sweep.filter((hz) => noiseAt(data.device, hz));
  const figures = boardAnalysis(
    design.board,
    data,
  )(frequencies).map((response) => noiseFigureOf(response, data.z0) ?? null);
  const x = inGhz(frequencies);
  const minima = frequencies.map((hz) => noiseAt(data.device, hz)?.minimumDb ?? null);
  const chart: Chart = {
    id: 'noise-figure',
    title: 'Noise figure',
    yLabel: 'Noise figure (dB)',
    yRange: [0, Math.ceil(most(known.map(({ db }) => db)) + HEADROOM_DB)],
    series: [
      plottable({ name: 'Amplifier', colour: 0, x, y: figures }),
      plottable({ name: 'The transistor’s minimum', colour: 'muted', dash: 'dash', x, y: minima }),
    ],
    bands: chartBands(bands),
    markers: bandMarkers(known.map(({ hz, db }) => ({ hz, y: db, text: `${fixed(db, 2)} dB` }))),
  };
  return { charts: [chart], smithCharts: [circlesChart(design, job)] };
}
