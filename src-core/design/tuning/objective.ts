// What the tuner looks at, and what a variant of the board then costs. It is the ranking's cost, on a few frequencies and corners.
import { evaluator } from '../../analysis/evaluate.ts';
import type { Deviation } from '../../analysis/tolerances.ts';
import type { Board, Component } from '../../circuit/circuit.ts';
import { dampingOf, sectionsOf } from '../../circuit/sections.ts';
import { isStability, type Goal, type Response } from '../../goals/goal.ts';
import type { Sampling } from '../../goals/sampling.ts';
import { add, complex, scale, sub, type Complex } from '../../math/complex.ts';
import type { PricedGroup } from '../../math/priced-minimax.ts';
import { poolsOf } from '../cost.ts';
import type { Job } from '../job.ts';

/** Some goals at some frequencies, on the board as drawn or at one corner. */
export interface Evaluation {
  sampling: Sampling;
  corner?: Deviation;
  /** An estimate of the opposite corner is added, with the errors taken as linear. Its frequencies must be evaluated as drawn too. */
  isMirrored?: boolean;
  /** Of an amplifier's core alone, so that a change in its matching networks costs nothing here. */
  isOfCore?: boolean;
}

export interface Objective {
  errorCount: number;
  groups: PricedGroup[];
  /** `base` is given for a slope's step: the errors that it is from, as pairs. A mirrored corner then moves as the drawn board does. */
  errorsOf(components: readonly Component[], base?: Float64Array): Complex[];
}

function simulationOf(board: Board, job: Job, { sampling, corner, isOfCore }: Evaluation) {
  const model = evaluator(board, job, sampling.frequencies, corner);
  if (!isOfCore) return model;
  const at = board.components.findIndex(({ kind }) => kind === 'device');
  const [input, output] = sectionsOf(board).map((section) => dampingOf(section).length);
  let last: { core: readonly Component[]; responses: Response[] } | undefined;
  return (components: readonly Component[]) => {
    const core = components.slice(at - output, at + 1 + input);
    if (!last?.core.every((each, n) => each === core[n])) last = { core, responses: model(core) };
    return last.responses;
  };
}

/** Stability costs nothing with so little error, so its slopes are not needed. */
const IDLE_STABILITY_ERROR = 0.75;

/** For each neper of the worst error among the goals that decide the verdict. It outweighs every other price. */
const VERDICT_PRICE = 1000;

/** `evaluations` of the board as drawn come first. With `isForVerdict`, next to nothing counts but the least margin. */
export function objectiveOf(
  board: Board,
  job: Job,
  evaluations: readonly Evaluation[],
  isForVerdict = false,
): Objective {
  const slots: { goal: Goal; hz: number; isAtCorner: boolean }[] = [];
  const readers = evaluations.map((evaluation) => {
    const { sampling, corner, isMirrored } = evaluation;
    const probes = sampling.checks.flatMap(({ goal, probes: own }) =>
      own.map((probe) => {
        const slot = { goal, hz: probe.hz, isAtCorner: corner !== undefined };
        const drawnAt = isMirrored ? slots.findIndex((each) => each.goal === goal && each.hz === slot.hz) : -1;
        slots.push(...(drawnAt < 0 ? [slot] : [slot, slot]));
        return { probe, drawnAt };
      }),
    );
    return {
      simulate: simulationOf(board, job, evaluation),
      probes,
      isMirrored: isMirrored && probes.every(({ drawnAt }) => drawnAt >= 0),
      isOfStability: sampling.checks.every(({ goal }) => isStability(goal)),
    };
  });
  const groups = poolsOf([...new Set(slots.map(({ goal }) => goal))]).flatMap(({ members, asDrawn, atCorners }) =>
    [asDrawn, atCorners].flatMap((price, isAtCorner) => {
      const own = slots.flatMap((slot, n) =>
        members.includes(slot.goal) && slot.isAtCorner === !!isAtCorner ? n : [],
      );
      return price && own.length ? { members: own, price } : [];
    }),
  );
  const deciding = slots.flatMap(({ goal, isAtCorner }, n) =>
    goal.origin === 'objective' || goal.waiverLimit !== undefined || isAtCorner ? [] : n,
  );
  if (isForVerdict && deciding.length)
    groups.push({ members: deciding, price: (error) => VERDICT_PRICE * Math.log(error) });
  return {
    errorCount: slots.length,
    groups,
    errorsOf(components, base) {
      const errors: Complex[] = [];
      const baseAt = (n: number) => complex(base?.[2 * n] ?? 0, base?.[2 * n + 1] ?? 0);
      for (const { simulate, probes, isMirrored, isOfStability } of readers) {
        const from = errors.length;
        if (base && isOfStability && probes.every((_, n) => base[2 * (from + n)] < IDLE_STABILITY_ERROR)) {
          probes.forEach((_, n) => errors.push(baseAt(from + n)));
          continue;
        }
        const responses = base && isMirrored ? undefined : simulate(components);
        for (const { probe, drawnAt } of probes) {
          const error = responses
            ? probe.read(responses).error
            : add(baseAt(errors.length), sub(errors[drawnAt], baseAt(drawnAt)));
          errors.push(error);
          if (drawnAt >= 0) errors.push(sub(scale(errors[drawnAt], 2), error));
        }
      }
      return errors;
    },
  };
}
