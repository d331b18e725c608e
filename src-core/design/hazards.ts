// Where an amplifier comes nearest to oscillating, by a sweep of every spread at every corner of its laminate. Far above the
// bands a sharp resonance can be harmless at each of those alone, and reach the transistor's at both together.
import { evaluate } from '../analysis/evaluate.ts';
import { CAUSES, CORNERS, SPREADS, type Deviation } from '../analysis/tolerances.ts';
import type { Board } from '../circuit/circuit.ts';
import { topFrequency } from '../goals/bands.ts';
import { isStability } from '../goals/goal.ts';
import { judge, type Judgement } from '../goals/judge.ts';
import { errorsOf, sampleAll } from '../goals/sampling.ts';
import { abs } from '../math/complex.ts';
import { best, most } from '../math/numbers.ts';
import { climbed, CornerModel, type Shares } from './corners.ts';
import type { Job } from './job.ts';
import { distinctPeaks, isSameResonance, peaksAt, sampleAt } from './stability-corners.ts';

export interface Hazard {
  hz: number;
  /** That frequency and its neighbours in the sweep, which a change of the board may move it to. */
  around: number[];
  /** With its spread, and with the parts at their worst too. */
  corner: Deviation;
  error: number;
}

/**
 * Under `from` times the lowest band, the copper is too short for the laminate to matter. Above `sharpFrom` times the highest,
 * its resonances are sharp. The finest steps, as ratios, are for below that and above it.
 */
const SWEEP = { from: 0.3, sharpFrom: 2, broadStep: 1.035, sharpStep: 1.009 };
/** The resonances at which the parts' worst values are looked for, the worst corners of each, and the points either side of it. */
const CLIMB = { resonances: 8, corners: 2, neighbours: 2 };

function sweptFrequencies(all: readonly number[], { bands }: Job): number[] {
  const kept: number[] = [];
  for (const hz of all.filter((each) => each > SWEEP.from * bands[0].hz)) {
    const step = hz > SWEEP.sharpFrom * topFrequency(bands) ? SWEEP.sharpStep : SWEEP.broadStep;
    if (hz > step * (kept.at(-1) ?? 0)) kept.push(hz);
  }
  return kept;
}

/** The worst first. It takes most of a second. */
export function hazardsOf(board: Board, job: Job): Hazard[] {
  const goals = job.goals.filter(isStability);
  if (!goals.length) return [];
  const all = sampleAll(goals).frequencies;
  const sweep = sampleAt(goals, new Set(sweptFrequencies(all, job)));
  const peaks = CORNERS.flatMap((corner) =>
    peaksAt(board, job, SPREADS, sweep, corner).map((peak) => ({ ...peak, corner })),
  ).sort((a, b) => b.error - a.error);

  function climbedFrom({ hz, spread, corner }: (typeof peaks)[number]): Hazard {
    const at = all.indexOf(hz);
    const around = all.slice(Math.max(0, at - CLIMB.neighbours), at + CLIMB.neighbours + 1);
    const sampling = sampleAt(goals, new Set(around));
    const model = new CornerModel(board, job, sampling.frequencies, SPREADS[spread]);
    const harmAt = (shares: Shares) => most(errorsOf(sampling, model.responsesAt(shares)).map(abs));
    const start = Array.from({ length: model.toleranceCount }, (_, n) => (n < CAUSES.length ? corner[CAUSES[n]] : 1));
    const worst = climbed(start, harmAt);
    return { hz, around, corner: model.deviationOf(worst), error: harmAt(worst) };
  }
  const hazards = distinctPeaks(peaks, CLIMB.resonances).map((resonance) => {
    const own = peaks.filter((each) => isSameResonance(each, resonance));
    return best(own.slice(0, CLIMB.corners).map(climbedFrom), ({ error }) => error);
  });
  return hazards.sort((a, b) => b.error - a.error);
}

/** The worst hazards, at whose corners the whole sweep is judged. */
const JUDGED_HAZARDS = 3;

export function hazardJudgements(board: Board, job: Job): Judgement[] {
  return hazardsOf(board, job)
    .slice(0, JUDGED_HAZARDS)
    .flatMap(({ corner }) => {
      const whole = sampleAll(job.goals.filter(isStability));
      return judge(whole, evaluate(board, job, whole.frequencies, corner)).judgements;
    });
}
