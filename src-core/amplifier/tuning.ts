// Tunes a whole amplifier: both networks and the stabilising parts together, across the bands and at the tolerance corners.
import type { Deviation } from '../analysis/tolerances.ts';
import { chipOf, partsOf, type Board } from '../circuit/circuit.ts';
import { spreadOf } from '../circuit/parts.ts';
import { mapPassives } from '../circuit/sections.ts';
import { onGrid, refitVias } from '../circuit/sizes.ts';
import { cornersOf } from '../design/corners.ts';
import { risingUnique } from '../goals/bands.ts';
import { MEASURES, type Goal, type Reading } from '../goals/goal.ts';
import { isStability, marginOf } from '../goals/judge.ts';
import { evenly, guidesOf, sample } from '../goals/sampling.ts';
import { abs, complex, scale, ZERO, type Complex } from '../math/complex.ts';
import { maxGainDb } from '../rf/stability.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { descend, type Corner, type Costing } from './descent.ts';
import type { AmplifierJob } from './job.ts';
import { tunableParts, withStandardValues, type PartKey } from './part-variables.ts';
import { linearTerm, PRICES, softHinge, STABILITY_MARGIN, weightsOf } from './prices.ts';
import { marginAt, spreadFrequencies, stabilityDips, stabilityTerms } from './watch.ts';

/** In decibels: how far inside a limit the board as drawn is aimed, and how rounded each price's corner is. */
const HINGE = { reserve: 0.6, drawn: 0.3, corner: 1 };
/** For an error the size of its limit. It centres a match, and holds a target exactly where one frequency allows that. */
const CENTRING = { match: 0.02, target: 0.5, spotTarget: 25 };
/** A noise figure or a gain is this many times as sharp a measure as a return loss. */
const SHARPNESS = { gain: 4, 'noise-figure': 20 };
/** Above the bare transistor's most, where the cost of gain is measured from. */
const GAIN_HEADROOM_DB = 3;
const POINTS_A_BAND = 3;

/** The term has the error's direction, which shows the minimiser how the error curves. */
function errorTerm(error: Complex, cost: (excessDb: number, size: number) => number): Complex {
  const size = abs(error);
  return size ? scale(error, Math.sqrt(cost(20 * Math.log10(size), size)) / size) : ZERO;
}

/** For one reading of one goal. `share` spreads a price over the readings that can be at their worst together. */
function termsOf(goal: Goal, hz: number, job: AmplifierJob, corners: number): (reading: Reading) => Complex[] {
  const { measure, optional, frequencies } = goal;
  const points = Math.min(POINTS_A_BAND, frequencies.length);
  if (measure === 'gain' || measure === 'noise-figure') {
    const weights = weightsOf(job);
    const price = (measure === 'gain' ? weights.gain : weights.noise) / (job.bands.length * points);
    const ceiling = maxGainDb(twoPortAt(job.data.device, hz)) + GAIN_HEADROOM_DB;
    return ({ value = 0 }) => {
      const excess = -SHARPNESS[measure] * marginOf(goal, value) + HINGE.reserve;
      const held = optional ? 0 : softHinge(excess, corners ? HINGE.corner : HINGE.drawn);
      if (corners) return [linearTerm(PRICES.cornerMatch / corners, held)];
      return [linearTerm(price, measure === 'gain' ? ceiling - value : value), linearTerm(PRICES.statedGoal, held)];
    };
  }
  const goals = job.goals.filter((each) => MEASURES[each.measure].tunable).length;
  if (corners) {
    const price = PRICES.cornerMatch / Math.sqrt(goals * corners * points);
    return ({ error = ZERO }) => [errorTerm(error, (excess) => price * softHinge(excess, HINGE.corner))];
  }
  const isTarget = measure === 'target-return-loss';
  const centring =
    measure === 'net-return-loss' ? CENTRING.match : !isTarget ? 0 : points > 1 ? CENTRING.target : CENTRING.spotTarget;
  const price = (optional ? PRICES.defaultGoal : PRICES.statedGoal) / Math.sqrt(goals * points);
  return ({ error = complex(0) }) => [
    errorTerm(
      error,
      (excess, size) => price * softHinge(excess + HINGE.reserve, HINGE.drawn) + (centring * size * size) / points,
    ),
  ];
}

/** `corners` is their number, or zero for the board as drawn. */
function costingOf(goals: Goal[], watched: number[], job: AmplifierJob, corner?: Corner, corners = 0): Costing {
  const sampling = sample(goals, (goal) => evenly(goal, POINTS_A_BAND));
  const readers = sampling.checks.flatMap(({ goal, probes }) =>
    probes.map((probe) => ({ probe, terms: termsOf(goal, probe.hz, job, corners) })),
  );
  const frequencies = [...sampling.frequencies, ...watched.filter((hz) => !sampling.frequencies.includes(hz))];
  // A harmonic may lie beyond the transistor's data, where nothing is known of stability.
  const margins = frequencies.map((hz) =>
    hz > job.sweep[job.sweep.length - 1] ? -Infinity : corner ? STABILITY_MARGIN.corner : marginAt(hz, job),
  );
  return {
    corner,
    frequencies,
    terms: (responses) => [
      ...readers.flatMap(({ probe, terms }) => terms(probe.read(responses))),
      ...stabilityTerms(responses, margins),
    ],
  };
}

function cornerOf(board: Board, { parts = [], ...laminate }: Deviation): Corner {
  let next = 0;
  const shares = board.components.map(
    (each) => [each.id, partsOf(each).map((part) => (spreadOf(part) > 0 ? (parts[next++] ?? 0) : 0))] as const,
  );
  return { ...laminate, shares: new Map(shares) };
}

/** Everything that makes the circuit electrically longer at once, and the opposite. */
const detuned = (board: Board): Corner[] =>
  [1, -1].map((sign) =>
    cornerOf(board, { er: sign, height: 0, etch: 0, parts: board.components.flatMap(partsOf).map(() => sign) }),
  );

/** The most corners to tune at, and the most dips of stability to watch at each. */
const MOST = { corners: 8, dips: 8, cornerDips: 4 };
/** A dip with more slack than this is in no danger at a corner. */
const SAFE_SLACK = 0.5;
const SPREAD_POINTS = 10;

type Pass = 'drawn' | 'detuned' | 'corners';

function descent(
  board: Board,
  job: AmplifierJob,
  pass: Pass,
  parts: readonly PartKey[],
  iterations: number,
  watched: Set<number>,
) {
  const all = job.goals.filter((goal) => !isStability(goal));
  const goals = pass === 'drawn' ? guidesOf(all) : all;
  const dips = stabilityDips(board, job)
    .filter(({ slack }) => slack < SAFE_SLACK)
    .slice(0, MOST.dips);
  for (const { hz } of dips) watched.add(hz);
  const matches = goals.filter(({ measure }) => MEASURES[measure].tunable);
  const worst = () =>
    cornersOf(
      board,
      job,
      sample(matches, (goal) => evenly(goal, 2)),
    ).slice(0, MOST.corners);
  const corners =
    pass === 'drawn' ? [] : pass === 'detuned' ? detuned(board) : worst().map((each) => cornerOf(board, each));
  const held = goals.filter((goal) => matches.includes(goal) || !goal.optional);
  const atCorners = dips.slice(0, MOST.cornerDips).map(({ hz }) => hz);
  const costings = [
    costingOf(goals, risingUnique(watched), job),
    ...corners.map((corner) => costingOf(held, atCorners, job, corner, corners.length)),
  ];
  return descend(board, job, { costings, parts, iterations, lengthPrice: PRICES.length });
}

/** Enough to tell a promising amplifier from a poor one. Its parts' values are left free. */
export function roughlyTuned(board: Board, job: AmplifierJob): { board: Board; cost: number } {
  const [parts, watched] = [tunableParts(board), new Set(spreadFrequencies(job, SPREAD_POINTS))];
  const drawn = descent(board, job, 'drawn', parts, 15, watched).board;
  return descent(drawn, job, 'detuned', parts, 25, watched);
}

/** The parts are given standard values in this many batches, and the rest is tuned round each. */
const BATCHES = 3;

/** Takes a roughly tuned amplifier to its worst corners, to values that can be bought, and to the grid. It yields between descents. */
export function* finishedSteps(rough: Board, job: AmplifierJob): Generator<undefined, Board> {
  const watched = new Set(spreadFrequencies(job, SPREAD_POINTS));
  let free = tunableParts(rough);
  // The matching parts go last, so that they can still follow the others.
  const isMatching = (key: PartKey) => rough.components.some((each) => chipOf(each) && key.startsWith(`${each.id} `));
  let board = descent(refitVias(rough), job, 'corners', free, 14, watched).board;
  for (let batch = BATCHES; batch > 0; batch--) {
    yield;
    const fixed = free
      .toSorted((a, b) => Number(isMatching(a)) - Number(isMatching(b)))
      .slice(0, Math.ceil(free.length / batch));
    free = free.filter((key) => !fixed.includes(key));
    board = descent(withStandardValues(board, fixed, job), job, 'corners', free, 6, watched).board;
  }
  return mapPassives(refitVias(board), onGrid);
}
