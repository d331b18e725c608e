// Tunes a whole amplifier: both networks and the stabilising parts together, across the bands and at the tolerance corners.
import type { Deviation } from '../analysis/tolerances.ts';
import { chipOf, partsOf, type Board } from '../circuit/circuit.ts';
import { bendCount } from '../circuit/folds.ts';
import { spreadOf } from '../circuit/parts.ts';
import { dampingOf, mapPassives, mapSections } from '../circuit/sections.ts';
import { onGrid, refitVias } from '../circuit/sizes.ts';
import { opposite, worstCorners } from '../design/corners.ts';
import { roomOf } from '../design/job.ts';
import { isWithinRoom } from '../design/tuning.ts';
import { nudgedInto } from '../folding/search.ts';
import { risingUnique } from '../goals/bands.ts';
import { MEASURES, type Goal, type Reading } from '../goals/goal.ts';
import { isStability, marginOf } from '../goals/judge.ts';
import { evenly, guidesOf, sample, type Sampling } from '../goals/sampling.ts';
import { abs, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { descend, type Corner, type Costing, type Tuned } from './descent.ts';
import type { AmplifierJob } from './job.ts';
import { tunableParts, withStandardValues, type PartKey } from './part-variables.ts';
import {
  cornerAllowance,
  gainPricing,
  linearTerm,
  noisePrice,
  partsPrice,
  PRICES,
  softHinge,
  STABILITY_MARGIN,
} from './prices.ts';
import { faultsOf, withRoom } from './room.ts';
import { marginAt, spreadFrequencies, stabilityDips, stabilityTerms } from './watch.ts';

/** In decibels: how far inside a limit the board as drawn is aimed, and how rounded each price's corner is. */
const HINGE = { reserve: 0.6, drawn: 0.3, corner: 1 };
/** For an error the size of its limit. It takes what more match is nearly free, and holds a target exactly where one frequency allows that. */
const CENTRING = { match: 0.06, corner: 0.03, target: 0.5, spotTarget: 60 };
/** A noise figure or a gain is this many times as sharp a measure as a return loss. */
const SHARPNESS = { gain: 4, 'noise-figure': 20 };
const POINTS_A_BAND = 3;
const DIP_FLANK_POINTS = 3;

/** The term has the error's direction, which shows the minimiser how the error curves. */
function errorTerm(error: Complex, cost: (excessDb: number, size: number) => number): Complex {
  const size = abs(error);
  return size ? scale(error, Math.sqrt(cost(20 * Math.log10(size), size)) / size) : ZERO;
}

/** For one reading of one goal, as drawn or at one of that goal's two corners. */
function termsOf(
  goal: Goal,
  hz: number,
  points: number,
  isCorner: boolean,
  job: AmplifierJob,
): (reading: Reading) => Complex[] {
  const { measure, optional, band = 0 } = goal;
  if (measure === 'gain' || measure === 'noise-figure') {
    const priced =
      measure === 'gain'
        ? gainPricing(job, band, hz, 1 / points)
        : (db: number) => linearTerm(noisePrice(job) / points, db);
    return ({ value = 0 }) => {
      const excess = -SHARPNESS[measure] * marginOf(goal, value) + HINGE.reserve;
      const held = optional ? 0 : softHinge(excess, isCorner ? HINGE.corner : HINGE.drawn);
      if (isCorner) return [linearTerm(PRICES.cornerMatch / points, held)];
      return [priced(value), linearTerm(PRICES.statedGoal, held)];
    };
  }
  // A price is for the worst reading. A sum stands in for that, and about the root of their number are near the worst at once.
  const nearWorst = Math.sqrt(points * job.goals.filter((each) => MEASURES[each.measure].tunable).length);
  if (isCorner) {
    return ({ error = ZERO }) => [
      errorTerm(
        error,
        (excess, size) =>
          (PRICES.cornerMatch / nearWorst) * softHinge(excess - cornerAllowance(job), HINGE.corner) +
          (CENTRING.corner * Math.min(1, size * size)) / points,
      ),
    ];
  }
  const ofTarget = points > 1 ? CENTRING.target : CENTRING.spotTarget;
  const centring = measure === 'net-return-loss' ? CENTRING.match : measure === 'target-return-loss' ? ofTarget : 0;
  const price = (optional ? PRICES.defaultGoal : PRICES.statedGoal) / nearWorst;
  return ({ error = ZERO }) => [
    errorTerm(
      error,
      (excess, size) => price * softHinge(excess + HINGE.reserve, HINGE.drawn) + (centring * size * size) / points,
    ),
  ];
}

/** What the opposite corner would read, if the reading were linear in the tolerances. */
function mirrored({ value = 0, error }: Reading, drawn: Reading): Reading {
  return { value: 2 * (drawn.value ?? 0) - value, error: error && drawn.error && sub(scale(drawn.error, 2), error) };
}

const drawnSampling = (goals: Goal[]): Sampling => sample(goals, (goal) => evenly(goal, POINTS_A_BAND));

function drawnCosting({ frequencies, checks }: Sampling, job: AmplifierJob): Costing {
  const readers = checks.flatMap(({ goal, probes }) =>
    probes.map((probe) => ({ probe, terms: termsOf(goal, probe.hz, probes.length, false, job) })),
  );
  return { frequencies, terms: (responses) => readers.flatMap(({ probe, terms }) => terms(probe.read(responses))) };
}

/** A goal at its band's edges, at one corner. With `isMirrored`, an estimate of the opposite corner is added. */
function cornerCosting(
  { goal, probes }: Sampling['checks'][number],
  corner: Corner,
  isMirrored: boolean,
  job: AmplifierJob,
): Costing {
  const edges = [...new Set([probes[0], probes[probes.length - 1]])];
  const readers = edges.map((probe) => ({
    probe,
    read: goal.at(probe.hz),
    terms: termsOf(goal, probe.hz, edges.length, true, job),
  }));
  return {
    corner,
    frequencies: edges.map(({ hz }) => hz),
    terms: (responses, drawn) =>
      readers.flatMap(({ probe, read, terms }, n) => {
        const reading = read(responses[n]);
        return [...terms(reading), ...(isMirrored ? terms(mirrored(reading, probe.read(drawn))) : [])];
      }),
  };
}

const stabilityCosting = (frequencies: number[], margins: number[]): Costing => ({
  frequencies,
  terms: (responses) => stabilityTerms(responses, margins),
});

function cornerOf(board: Board, { parts = [], ...laminate }: Deviation): Corner {
  let next = 0;
  const shares = board.components.map(
    (each) => [each.id, partsOf(each).map((part) => (spreadOf(part) > 0 ? (parts[next++] ?? 0) : 0))] as const,
  );
  return { ...laminate, shares: new Map(shares) };
}

/** Each goal at its own worst corner and at the opposite one, without which tuning would only lean away from the first. */
function cornerCostings(board: Board, { checks }: Sampling, isExact: boolean, job: AmplifierJob): Costing[] {
  const held = checks.filter(({ goal }) => MEASURES[goal.measure].tunable || !goal.optional);
  const worst = worstCorners(
    board,
    job,
    sample(
      held.map(({ goal }) => goal),
      (goal) => evenly(goal, 2),
    ),
  );
  return held.flatMap((check, n) => {
    const corners = worst[n] ? [worst[n], ...(isExact ? [opposite(worst[n])] : [])] : [];
    return corners.map((corner) => cornerCosting(check, cornerOf(board, corner), !isExact, job));
  });
}

/** Each dip at the corner that is worst for it. */
function stabilityCorners(board: Board, dips: number[], job: AmplifierJob): Costing[] {
  const goals = job.goals.flatMap((goal) =>
    goal.measure === 'mu' ? dips.map((hz) => ({ ...goal, frequencies: [hz] })) : [],
  );
  return worstCorners(
    board,
    job,
    sample(goals, ({ frequencies }) => frequencies),
  ).flatMap((corner, n) => {
    // A corner moves a dip a little, so its flanks are watched too.
    const near = [-1, 0, 1].flatMap((step) => job.sweep[job.sweep.indexOf(dips[n]) + DIP_FLANK_POINTS * step] ?? []);
    return corner
      ? [
          {
            ...stabilityCosting(
              near,
              near.map(() => STABILITY_MARGIN.corner),
            ),
            corner: cornerOf(board, corner),
          },
        ]
      : [];
  });
}

/** The most dips of stability to watch: as drawn, and at the corners. */
const [MOST_DIPS, CORNER_DIPS] = [7, 4];
/** A dip with more slack than this is in no danger at a corner. */
const SAFE_SLACK = 0.5;
const SPREAD_POINTS = 8;

/** Until the last pass, stability is asked of the core alone: no passive network can undo that, and it is quicker. */
type Pass = 'drawn' | 'corners' | 'last';

/** The frequencies of its deepest dips of stability, over the whole sweep. */
export const dipsOf = (board: Board, job: AmplifierJob): number[] =>
  stabilityDips(board, job)
    .filter(({ slack }) => slack < SAFE_SLACK)
    .slice(0, MOST_DIPS)
    .map(({ hz }) => hz);

function descent(
  board: Board,
  job: AmplifierJob,
  pass: Pass,
  parts: readonly PartKey[],
  iterations: number,
  dips: number[],
): Tuned {
  const all = job.goals.filter((goal) => !isStability(goal));
  const sampling = drawnSampling(pass === 'drawn' ? guidesOf(all) : all);
  const watched = risingUnique([...dips, ...job.bands.map(({ hz }) => hz), ...spreadFrequencies(job, SPREAD_POINTS)]);
  const costings = [
    drawnCosting(sampling, job),
    {
      ...stabilityCosting(
        watched,
        watched.map((hz) => marginAt(hz, job)),
      ),
      isOfCore: pass !== 'last',
    },
    ...(pass === 'drawn' ? [] : cornerCostings(board, sampling, pass === 'last', job)),
    ...(pass === 'last' ? stabilityCorners(board, dips.slice(0, CORNER_DIPS), job) : []),
  ];
  const reached = descend(board, job, { costings, parts, iterations, lengthPrice: PRICES.length });
  return { ...reached, cost: reached.cost + partsPrice(board, job) };
}

/** What a board costs as it is drawn, with no tuning. */
export const costAsDrawn = (board: Board, job: AmplifierJob, dips: number[]): number =>
  descent(board, job, 'drawn', [], 0, dips).cost;

const coreOf = (board: Board): Board => mapSections(board, dampingOf);

const faultsPrice = (board: Board): number => PRICES.fault * faultsOf(board).length;

/** An amplifier whose parts' values are still free. */
export interface Rough extends Tuned {
  dips: number[];
}

const ITERATIONS = { drawn: 12, first: 5, more: 10, last: 8, batch: 6 };
/** In decibels: how much the later iterations may be hoped to gain. */
const HOPE_DB = 1.5;

/**
 * Enough to tell a promising amplifier from a poor one. `dips` are those of a like one, and tuning is given up where it
 * has no hope of a cost under `bar`.
 */
export function roughlyTuned(
  board: Board,
  job: AmplifierJob,
  dips = dipsOf(coreOf(board), job),
  bar = Infinity,
): Rough | undefined {
  const parts = tunableParts(board, job);
  const drawn = descent(board, job, 'drawn', parts, ITERATIONS.drawn, dips);
  if (drawn.cost > bar + HOPE_DB) return undefined;
  const first = descent(drawn.board, job, 'corners', parts, ITERATIONS.first, dips);
  if (first.cost > bar + HOPE_DB) return undefined;
  const own = dipsOf(coreOf(first.board), job);
  const further = (from: Board) => descent(from, job, 'corners', parts, ITERATIONS.more, own).board;
  const tuned = withRoom(further(first.board), further);
  // Tuning has moved the worst corners, so they are found again.
  return { board: tuned, cost: descent(tuned, job, 'corners', [], 0, own).cost + faultsPrice(tuned), dips: own };
}

/** The parts are given standard values in this many batches, and the rest is tuned round each. */
const BATCHES = 3;

/** Takes a roughly tuned amplifier to its worst corners, to values that can be bought, and to the grid. It yields between descents. */
export function* finishedSteps(rough: Board, job: AmplifierJob): Generator<{ progress: number }, Board> {
  let free = tunableParts(rough, job);
  // The matching parts go last, so that they can still follow the others.
  const isMatching = (key: PartKey) => rough.components.some((each) => chipOf(each) && key.startsWith(`${each.id} `));
  const atCorners = (from: Board, iterations: number) =>
    descent(from, job, 'last', free, iterations, dipsOf(from, job)).board;
  let board = atCorners(atCorners(refitVias(rough), ITERATIONS.last), ITERATIONS.last);
  for (let batch = BATCHES; batch > 0; batch--) {
    yield { progress: 1 - batch / BATCHES };
    const fixed = free
      .toSorted((a, b) => Number(isMatching(a)) - Number(isMatching(b)))
      .slice(0, Math.ceil(free.length / batch));
    free = free.filter((key) => !fixed.includes(key));
    board = atCorners(withStandardValues(board, fixed, job), ITERATIONS.batch);
  }
  const roomy = withRoom(board, (moved) => atCorners(moved, ITERATIONS.last));
  const finished = mapPassives(refitVias(roomy), onGrid);
  // The price on size lets a little through, which moving a bend takes up.
  return bendCount(finished) && !isWithinRoom(finished, job) ? nudgedInto(finished, roomOf(job)) : finished;
}
