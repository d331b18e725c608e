// The tolerance corners to judge a board at.
import { boardModel } from '../analysis/board-model.ts';
import { asMade, CAUSES, CORNERS, NOMINAL, type Deviation } from '../analysis/tolerances.ts';
import { driftingParts } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import type { Goal, Reading } from '../goals/goal.ts';
import { slackOf } from '../goals/judge.ts';
import type { Sampling } from '../goals/sampling.ts';
import { abs, add, polar, scale, sub, type Complex } from '../math/complex.ts';
import { best, sum } from '../math/numbers.ts';
import type { Job } from './job.ts';

/** The directions in which an error is pushed as far as it will go. */
const DIRECTIONS = Array.from({ length: 12 }, (_, n) => polar(1, (n * Math.PI) / 6));

interface Push {
  signs: number[];
  harm: number;
}

/** `varied` has a reading for each tolerance at its upper limit. */
function pushedErrors(error: Complex, varied: Reading[]): Push[] {
  const changes = varied.map((reading) => sub(reading.error ?? error, error));
  return DIRECTIONS.map((way) => {
    const signs = changes.map(({ re, im }) => (re * way.re + im * way.im < 0 ? -1 : 1));
    return { signs, harm: abs(changes.reduce((total, change, n) => add(total, scale(change, signs[n])), error)) };
  });
}

/** The same for a goal that has no error, such as gain or stability. */
function pushedSlack(goal: Goal, drawn: Reading, varied: Reading[]): Push[] {
  const slack = slackOf(goal, drawn);
  const changes = varied.map((reading) => slackOf(goal, reading) - slack);
  const harm = sum(changes.map(Math.abs)) - slack;
  return Number.isFinite(harm) ? [{ signs: changes.map((change) => (change > 0 ? -1 : 1)), harm }] : [];
}

/** For each check, the corner that does it the most harm, with the errors taken as linear in the tolerances. */
export function worstCorners(board: Board, job: Job, sampling: Sampling): (Deviation | undefined)[] {
  const parts = driftingParts(board).map(() => 0);
  const singles: Deviation[] = [
    ...CAUSES.map((cause) => ({ ...NOMINAL, [cause]: 1 })),
    ...parts.map((_, n) => ({ ...NOMINAL, parts: parts.with(n, 1) })),
  ];
  const all = [NOMINAL, ...singles].map((deviation) =>
    boardModel(asMade(board, job.tolerances, deviation), sampling.frequencies, job.data)(),
  );
  return sampling.checks.map(({ goal, probes }) => {
    const pushed = probes.flatMap((probe) => {
      const [drawn, ...others] = all.map((responses) => probe.read(responses));
      return drawn.error ? pushedErrors(drawn.error, others) : pushedSlack(goal, drawn, others);
    });
    if (!pushed.length) return undefined;
    const [er, height, etch, ...own] = best(pushed, ({ harm }) => harm).signs;
    return { er, height, etch, parts: own };
  });
}

export const opposite = ({ er, height, etch, parts }: Deviation): Deviation => ({
  ...{ er: -er, height: -height, etch: -etch },
  parts: parts?.map((sign) => -sign),
});

/** Without parts, all eight. Each part doubles their number, so then each goal's worst and its opposite stand for them. */
export function cornersOf(board: Board, job: Job, sampling: Sampling): Deviation[] {
  if (!driftingParts(board).length) return CORNERS;
  const all = worstCorners(board, job, sampling).flatMap((corner) => (corner ? [corner, opposite(corner)] : []));
  return [...new Map(all.map((corner) => [JSON.stringify(corner), corner])).values()];
}
