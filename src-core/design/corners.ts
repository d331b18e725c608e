// The tolerance corners to judge a board at.
import { boardModel } from '../analysis/board-model.ts';
import { asMade, CAUSES, CORNERS, NOMINAL, type Deviation } from '../analysis/tolerances.ts';
import { chipsOf } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import { errorsOf, type Sampling } from '../goals/sampling.ts';
import { abs, add, polar, scale, sub } from '../math/complex.ts';
import { best } from '../math/numbers.ts';
import type { Job } from './job.ts';

/** The directions in which an error is pushed as far as it will go. */
const DIRECTIONS = Array.from({ length: 12 }, (_, n) => polar(1, (n * Math.PI) / 6));

/**
 * Without parts, all eight. Each part doubles their number, so then the errors are taken as linear in the tolerances
 * to find each goal's worst corner, and that one and its opposite are simulated in full.
 */
export function cornersOf(board: Board, job: Job, sampling: Sampling): Deviation[] {
  const parts = chipsOf(board).map(() => 0);
  if (!parts.length) return CORNERS;
  const singles: Deviation[] = [
    ...CAUSES.map((cause) => ({ ...NOMINAL, [cause]: 1 })),
    ...parts.map((_, n) => ({ ...NOMINAL, parts: parts.with(n, 1) })),
  ];
  const [nominal, ...varied] = [NOMINAL, ...singles].map((deviation) =>
    boardModel(asMade(board, job.tolerances, deviation), sampling.frequencies, job.data)(),
  );
  const worstSigns = sampling.checks.flatMap((check) => {
    const [drawn, ...others] = [nominal, ...varied].map((responses) =>
      errorsOf({ ...sampling, checks: [check] }, responses),
    );
    const pushed = drawn.flatMap((error, probe) => {
      const changes = others.map((errors) => sub(errors[probe] ?? error, error));
      return DIRECTIONS.map((way) => {
        const signs = changes.map(({ re, im }) => (re * way.re + im * way.im < 0 ? -1 : 1));
        return { signs, size: abs(changes.reduce((total, change, n) => add(total, scale(change, signs[n])), error)) };
      });
    });
    return pushed.length ? [best(pushed, ({ size }) => size).signs] : [];
  });
  const all = worstSigns.flatMap((signs) => [signs, signs.map((sign) => -sign)]);
  return [...new Map(all.map((signs) => [signs.join(), signs])).values()].map(([er, height, etch, ...own]) => ({
    er,
    height,
    etch,
    parts: own,
  }));
}
