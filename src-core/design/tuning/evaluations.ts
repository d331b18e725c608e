// Which frequencies and corners the tuner evaluates. The judge looks at hundreds of frequencies; the tuner at a few even
// ones, and at those where the judge's look has found a goal's error to peak.
import { evaluate } from '../../analysis/evaluate.ts';
import { CORNERS } from '../../analysis/tolerances.ts';
import { deviceOf, type Board } from '../../circuit/circuit.ts';
import { dampingOf, mapSections } from '../../circuit/sections.ts';
import { risingUnique } from '../../goals/bands.ts';
import { isStability, type Goal } from '../../goals/goal.ts';
import { evenly, sample, sampleAll, withFrequencies } from '../../goals/sampling.ts';
import { driftingParts, vendorFrequencies } from '../../circuit/chips.ts';
import { spaced } from '../../math/numbers.ts';
import { errorPeaks } from '../assess.ts';
import { likelyWorstCorners, opposite } from '../corners.ts';
import { poolsOf } from '../cost.ts';
import type { Job } from '../job.ts';
import type { Evaluation } from './objective.ts';

/** For each goal, the frequencies at which its error has been found to peak, the highest first. */
export type Peaks = ReadonlyMap<Goal, readonly number[]>;

export const NO_PEAKS: Peaks = new Map();

const MOST_PEAKS = { inBand: 3, ofStability: 7 };
/** A lower peak than this, where K is about 1.5, is in no danger at a corner. */
const SAFE_STABILITY_ERROR = 0.33;

/** Of a goal's own frequencies, evenly picked. */
function thinned(goal: Goal, count: number): Goal {
  const { frequencies } = goal;
  const picked = () => spaced(0, frequencies.length - 1, count).map((at) => frequencies[Math.round(at)]);
  return frequencies.length > count ? { ...goal, frequencies: picked() } : goal;
}

/** A glance looks at no more than `mostPoints` of each goal's frequencies. Otherwise all are looked at that the judge will. */
export function peaksOf(board: Board, job: Job, goals: readonly Goal[], mostPoints?: number): Peaks {
  const own = goals.filter(({ frequencies }) => frequencies.length > 1);
  if (!own.length) return NO_PEAKS;
  const measured = mostPoints ? [] : vendorFrequencies(board, job.data.parts);
  const looked = mostPoints ? own.map((goal) => thinned(goal, mostPoints)) : own;
  const { frequencies, checks } = sampleAll(measured.length ? withFrequencies(looked, measured) : looked);
  const responses = evaluate(board, job, frequencies);
  const peaks = checks.map((check) => errorPeaks(check, responses));
  // The goals of stability are all read from one response, so they share their frequencies.
  const ofStability = peaks
    .flatMap((each, n) => (isStability(own[n]) ? each : []))
    .filter(({ error }) => error > SAFE_STABILITY_ERROR)
    .sort((a, b) => b.error - a.error);
  const highest = (all: { hz: number }[], count: number) => [...new Set(all.map(({ hz }) => hz))].slice(0, count);
  return new Map(
    own.map((goal, n) => [
      goal,
      isStability(goal) ? highest(ofStability, MOST_PEAKS.ofStability) : highest(peaks[n], MOST_PEAKS.inBand),
    ]),
  );
}

export const coreOf = (board: Board): Board => mapSections(board, dampingOf);

/** No passive network can undo the stability of an amplifier's core, which is quicker to sweep than the whole. */
export const corePeaksOf = (board: Board, job: Job): Peaks =>
  deviceOf(board) ? peaksOf(coreOf(board), job, job.goals.filter(isStability)) : NO_PEAKS;

/** Tuning pushes one peak down and another up, so the earlier ones are kept. */
export const mergedPeaks = (newer: Peaks, older: Peaks): Peaks =>
  new Map(
    [...new Set([...newer.keys(), ...older.keys()])].map((goal) => [
      goal,
      [...new Set([...(newer.get(goal) ?? []), ...(older.get(goal) ?? [])])],
    ]),
  );

export interface Scrutiny {
  goals: readonly Goal[];
  /** Evenly across each goal. */
  points: number;
  peaks: Peaks;
  /** Stability is asked of the whole amplifier and at its corners, and each opposite corner is simulated and not estimated. */
  isFinal?: boolean;
}

/** Evenly in frequency, and as many again by ratio. */
const STABILITY_POINTS = 4;

export function drawnEvaluations({ bands }: Job, { goals, points, peaks, isFinal }: Scrutiny): Evaluation[] {
  const inBands = sample(
    goals.filter((goal) => !isStability(goal)),
    (goal) => [...evenly(goal, points), ...(peaks.get(goal) ?? [])],
  );
  const ofStability = sample(goals.filter(isStability), (goal) => [
    ...evenly(goal, Math.max(points, STABILITY_POINTS)),
    ...bands.map(({ hz }) => hz),
    ...(peaks.get(goal) ?? []),
  ]);
  return [{ sampling: inBands }, ...(ofStability.checks.length ? [{ sampling: ofStability, isOfCore: !isFinal }] : [])];
}

/** Of each goal's peaks, those that are evaluated at the corners too. */
const CORNER_PEAKS = { inBand: 2, ofStability: 4 };
/** A corner moves a peak of stability a little, so its flanks are evaluated too, this many points of the sweep away. */
const FLANK_POINTS = 3;

/** Each peak at the corner that is worst for it. */
function stabilityCorners(board: Board, job: Job, { goals, peaks }: Scrutiny): Evaluation[] {
  const own = goals.filter(isStability);
  const [first] = own;
  const watched = (own.length && peaks.get(first)?.slice(0, CORNER_PEAKS.ofStability)) || [];
  if (!watched.length) return [];
  const atEach = watched.map((hz): Goal => ({ ...first, frequencies: [hz] }));
  return likelyWorstCorners(board, job, sampleAll(atEach)).map((corner, n) => {
    const at = first.frequencies.findIndex((hz) => hz >= watched[n]);
    const flanks = [-1, 1].flatMap((way) => first.frequencies[at + way * FLANK_POINTS] ?? []);
    return { corner, sampling: sample(own, () => [watched[n], ...flanks]) };
  });
}

/** Each goal at its own worst corner and at the opposite one, without which tuning would only lean away from the first. */
export function cornerEvaluations(board: Board, job: Job, scrutiny: Scrutiny): Evaluation[] {
  const { goals, peaks, isFinal } = scrutiny;
  const priced = poolsOf(goals.filter((goal) => !isStability(goal))).flatMap(({ members, atCorners }) =>
    atCorners ? members : [],
  );
  const pick = (goal: Goal) =>
    risingUnique([...evenly(goal, 2), ...(peaks.get(goal)?.slice(0, CORNER_PEAKS.inBand) ?? [])]);
  // A bare board has few corners. Tuned at two of them only, it would give away more at the others than it gained.
  if (isFinal && !driftingParts(board).length && !deviceOf(board)) {
    const sampling = sample(priced, pick);
    return CORNERS.map((corner) => ({ sampling, corner }));
  }
  const inBands = likelyWorstCorners(board, job, sample(priced, pick)).flatMap((worst, n): Evaluation[] => {
    const sampling = sample([priced[n]], pick);
    return isFinal
      ? [worst, opposite(worst)].map((corner) => ({ sampling, corner }))
      : [{ sampling, corner: worst, isMirrored: true }];
  });
  return [...inBands, ...(isFinal ? stabilityCorners(board, job, scrutiny) : [])];
}
