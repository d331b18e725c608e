// An amplifier's stability as it is judged: the goals' own readings, on the data of the verdict.
import type { FrequencyRange } from '../amplifier/coverage.ts';
import type { AmplifierAssessment } from '../amplifier/figures.ts';
import { isInFile } from '../amplifier/instability.ts';
import type { AmplifierJob } from '../amplifier/job.ts';
import { evaluate } from '../analysis/evaluate.ts';
import { goalsFor } from '../design/assess.ts';
import { EXTRAPOLATED_K, LOOP_GAIN, MU } from '../goals/amplifier-goals.ts';
import { marginOf, type Measure } from '../goals/goal.ts';
import type { Judgement, Verdict } from '../goals/judge.ts';
import { sampleAll } from '../goals/sampling.ts';
import { formatValue } from '../goals/wording.ts';
import { best, clamp, least, most } from '../math/numbers.ts';
import { covers, twoPortAt } from '../rf/s-parameters.ts';
import { mu } from '../rf/stability.ts';
import { chartBands, inGhz, plottable } from './charts.ts';
import type { Measurement } from './response.ts';
import type { Chart, Colour, Series, TraceStyle } from './view.ts';

const COLOURS = { model: 0, corner: 1, solver: 2, extrapolated: 3, measured: 4, loops: [0, 4, 5] } as const;

const SYMBOLS = new Map([
  [MU, 'μ'],
  [EXTRAPOLATED_K, 'K'],
]);

interface Point {
  hz: number;
  value?: number;
}

/** Those of the points that `isOwn`, with a gap wherever others lie between them. No curve, if there are none. */
function curveOf(style: TraceStyle, points: readonly Point[], isOwn: (hz: number) => boolean): Series[] {
  const stretches: Point[][] = [];
  points.forEach((point, n) => {
    if (!isOwn(point.hz)) return;
    if (!n || !isOwn(points[n - 1].hz)) stretches.push([]);
    stretches[stretches.length - 1].push(point);
  });
  const drawn = stretches.map((stretch) =>
    plottable({
      ...style,
      x: inGhz(stretch.map(({ hz }) => hz)),
      y: stretch.map(({ value = NaN }) => (Number.isFinite(value) ? value : null)),
    }),
  );
  if (!drawn.length) return [];
  const x = drawn.flatMap((each, n) => (n ? [each.x[0], ...each.x] : each.x));
  return [{ ...style, x, y: drawn.flatMap(({ y }, n) => (n ? [null, ...y] : y)) }];
}

/** The worst judgement of a measure, if it has a value. */
function worstOf({ judgements }: Verdict, measure: Measure): Judgement[] {
  const own = judgements.filter((each) => each.measure === measure && each.value !== undefined);
  return own.length ? [best(own, (each) => -marginOf(each, each.value))] : [];
}

/** An axis runs in whole units over at least `usual`, and no farther than `widest`: K can be thousands either way. */
const AXES: Record<'factors' | 'loops', Record<'usual' | 'widest', Chart['yRange']>> = {
  factors: { usual: [0, 3], widest: [-2, 3] },
  loops: { usual: [-1, 1.5], widest: [-1, 4] },
};

/** The axis, and a marker at each measure's worst as drawn and at its worst corner, unless that is too safe to be on the axis. */
function marked(
  { verdict, atCorners }: AmplifierAssessment,
  measures: Measure[],
  { usual, widest }: (typeof AXES)['factors'],
): Pick<Chart, 'yRange' | 'markers'> {
  const named = (each: Judgement, ...words: string[]) => ({
    ...each,
    text: [...words, SYMBOLS.get(each.measure), formatValue(each)].filter(Boolean).join(' '),
  });
  const marks = measures
    .flatMap((measure) => [
      ...worstOf(verdict, measure).map((each) => named(each)),
      ...worstOf(atCorners, measure).map((each) => named(each, 'Corner')),
    ])
    .filter(({ met, value = 0 }) => !met || value === clamp(value, ...widest));
  const values = marks.map(({ value = 0 }) => clamp(value, ...widest));
  return {
    yRange: [Math.floor(least([usual[0], ...values])), most(values) > usual[1] ? Math.ceil(most(values)) : usual[1]],
    markers: marks.map(({ hz = 0, text }, n) => ({ x: hz / 1e9, y: values[n], text })),
  };
}

/** The level of a measure's worst corner, ruled across the ranges where it is judged. */
function cornerLevels({ atCorners }: AmplifierAssessment, judged: [Measure, FrequencyRange[]][]): Series {
  const levels = judged.flatMap(([measure, ranges]) =>
    worstOf(atCorners, measure).flatMap(({ value = 0 }) => ranges.map((range) => ({ ...range, value }))),
  );
  return {
    name: 'Worst corner’s level',
    colour: COLOURS.corner,
    dash: 'dot',
    x: inGhz(levels.flatMap(({ fromHz, toHz }) => [fromHz, toHz, toHz])),
    y: levels.flatMap(({ value }) => [value, value, null]),
  };
}

const tintOf = ({ fromHz, toHz }: FrequencyRange, colour: Colour) => ({ from: fromHz / 1e9, to: toHz / 1e9, colour });

function measuredCurves(points: readonly Point[], z0: number, measured?: Measurement): Series[] {
  if (!measured) return [];
  const { network, isOfBoard } = measured;
  const seen = points.flatMap(({ hz }) => (covers(network, hz) ? { hz, value: mu(twoPortAt(network, hz, z0)) } : []));
  return curveOf(
    { name: `μ, ${isOfBoard ? 'measured' : 'earlier board'}`, colour: COLOURS.measured },
    seen,
    () => true,
  );
}

/** μ and K at the connectors, and the loop gains. */
export function stabilityCharts(assessment: AmplifierAssessment, job: AmplifierJob, measured?: Measurement): Chart[] {
  const { board, stability } = assessment;
  const { frequencies, checks } = sampleAll(goalsFor(board, job));
  const responses = evaluate(board, job, frequencies);
  const readingsOf = (measure: Measure) =>
    checks
      .filter(({ goal }) => goal.measure === measure)
      .map(({ goal, probes }) => ({
        plane: goal.terminal ?? goal.plane,
        points: probes.map((probe): Point => ({ hz: probe.hz, value: probe.read(responses).value })),
      }));
  const [ofMu, ofK] = [MU, EXTRAPOLATED_K].map((measure) => readingsOf(measure).flatMap(({ points }) => points));
  const { solved, extrapolated } = stability;
  const isSolved = (hz: number) => solved !== undefined && hz >= solved.fromHz && hz <= solved.toHz;
  const isBeyond = (hz: number) => !isInFile(job, hz);
  const everywhere = [...ofK, ...ofMu].sort((a, b) => a.hz - b.hz);
  const whole = { fromHz: everywhere[0].hz, toHz: everywhere[everywhere.length - 1].hz };
  const tints = [
    ...extrapolated.map((range) => tintOf(range, COLOURS.extrapolated)),
    ...(solved
      ? [
          tintOf(
            { fromHz: Math.max(solved.fromHz, whole.fromHz), toHz: Math.min(solved.toHz, whole.toHz) },
            COLOURS.solver,
          ),
        ]
      : []),
  ];
  const ofFactors = marked(assessment, [MU, EXTRAPOLATED_K], AXES.factors);
  const isOffAxis = ofK.every(({ value = 0 }) => value > ofFactors.yRange[1]);
  const nameOfK = `K, extrapolated${isOffAxis ? ', all above the axis' : ''}`;
  const common = { bands: chartBands(job.bands), limit: 1, tints, isLogarithmic: true };
  return [
    {
      id: 'mu',
      title: 'Stability of the whole amplifier',
      yLabel: ofK.length ? 'μ, or K' : 'μ',
      series: [
        ...curveOf({ name: 'μ, circuit model', colour: COLOURS.model }, ofMu, (hz) => !isSolved(hz)),
        ...curveOf({ name: 'μ, field solver', colour: COLOURS.solver }, ofMu, isSolved),
        ...curveOf({ name: nameOfK, colour: COLOURS.extrapolated, dash: 'dash' }, everywhere, isBeyond),
        cornerLevels(assessment, [
          [MU, [stability]],
          [EXTRAPOLATED_K, extrapolated],
        ]),
        ...measuredCurves(ofMu, job.data.z0, measured),
      ],
      ...ofFactors,
      ...common,
    },
    {
      id: 'loop-gain',
      title: 'Loop gain, which must stay under 1',
      yLabel: 'Real part',
      series: [
        ...readingsOf(LOOP_GAIN).flatMap(({ plane, points }, n) => {
          // A loop through a perfect ground has no gain at all.
          if (points.every(({ value }) => value === 0)) return [];
          const style = { name: `At the ${plane}`, colour: COLOURS.loops[n % COLOURS.loops.length] };
          return [
            ...curveOf(style, points, (hz) => !isBeyond(hz)),
            ...curveOf({ ...style, name: `${style.name}, extrapolated`, dash: 'dash' }, points, isBeyond),
          ];
        }),
        cornerLevels(assessment, [[LOOP_GAIN, [whole]]]),
      ],
      ...marked(assessment, [LOOP_GAIN], AXES.loops),
      ...common,
    },
  ];
}
