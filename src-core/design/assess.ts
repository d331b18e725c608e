// A board put before the judge: as drawn, and at the corners of its tolerances.
import { boardModel } from '../analysis/board-model.ts';
import { asMade } from '../analysis/tolerances.ts';
import { geometryOf, outlineOf, type Geometry } from '../artwork/geometry.ts';
import { checkArtwork } from '../artwork/clearances.ts';
import { checkDimensions } from '../artwork/rules.ts';
import { checkSupplies } from '../artwork/supplies.ts';
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { topFrequency } from '../goals/bands.ts';
import type { Response } from '../goals/goal.ts';
import { judge, marginOf, slackOf, type Verdict } from '../goals/judge.ts';
import { evenly, sample, sampleAll, type Sampling } from '../goals/sampling.ts';
import { best, least } from '../math/numbers.ts';
import { brokenRules, errorsFirst, type Finding } from '../outcome.ts';
import { cornersOf } from './corners.ts';
import type { Job } from './job.ts';

export interface Assessment {
  board: Board;
  geometry: Geometry;
  findings: Finding[];
  /** Of the board as drawn. This is the verdict. */
  verdict: Verdict;
  /** The same judgements, each at its worst over the tolerance corners. */
  atCorners: Verdict;
  /** The frequencies that decide the verdict, for analysing many variants of the board. */
  critical: Sampling;
}

/** For each goal: evenly spaced points, and the deepest dips of its margin on the board as drawn. */
const CRITICAL = { even: 9, dips: 6 };

function criticalSampling({ checks }: Sampling, responses: readonly Response[]): Sampling {
  const dips = new Map(
    checks.map(({ goal, probes }) => {
      const readings = probes.map((probe) => probe.read(responses));
      const margins = readings.map((reading) => slackOf(goal, reading));
      const worst = best([...readings.keys()], (n) => -marginOf(goal, readings[n].value));
      const lows = [...margins.keys()].filter((n) => !(margins[n - 1] <= margins[n] || margins[n + 1] < margins[n]));
      const deepest = lows.sort((a, b) => margins[a] - margins[b]).slice(0, CRITICAL.dips);
      return [goal, [worst, ...deepest].map((n) => probes[n].hz)];
    }),
  );
  return sample([...dips.keys()], (goal) => [...evenly(goal, CRITICAL.even), ...(dips.get(goal) ?? [])]);
}

function worstOf(drawn: Verdict, corners: Verdict[]): Verdict {
  const all = [drawn, ...corners];
  const judgements = drawn.judgements.map((_, n) =>
    best(
      all.flatMap((verdict) => verdict.judgements[n] ?? []),
      ({ margin = -Infinity }) => -margin,
    ),
  );
  const marginDb = least(all.map((verdict) => verdict.marginDb));
  return { ...drawn, met: all.every(({ met }) => met), judgements, marginDb };
}

/** The verdict on a board's responses alone, without its size and rules. */
export function judgeResponses(board: Board, { goals, data }: Job, sampling = sampleAll(goals)): Verdict {
  return judge(sampling, boardModel(board, sampling.frequencies, data)());
}

/** `more` are findings that the caller has made of the board, which count like the rest. */
export function assess(board: Board, job: Job, more: Finding[] = []): Assessment {
  const geometry = geometryOf(board);
  const findings = errorsFirst([
    ...checkArtwork(geometry, board),
    ...checkDimensions(board, topFrequency(job.bands)),
    ...(deviceOf(board) ? checkSupplies(geometry, board) : []),
    ...more,
  ]);
  const sampling = sampleAll(job.goals);
  const responses = boardModel(board, sampling.frequencies, job.data)();
  const make = { outline: outlineOf(geometry), maxSize: job.maxSize, brokenRules: brokenRules(findings).length };
  const verdict = judge(sampling, responses, make);
  const critical = criticalSampling(sampling, responses);
  const corners = cornersOf(board, job, critical).map((corner) =>
    judgeResponses(asMade(board, job.tolerances, corner), job, critical),
  );
  return { board, geometry, findings, verdict, atCorners: worstOf(verdict, corners), critical };
}
