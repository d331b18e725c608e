// Lowers a board's cost by moving its unlocked strips and any free parts together.
import { partsOf, type Board, type Component } from '../../circuit/circuit.ts';
import { complex, type Complex } from '../../math/complex.ts';
import { byDifferences } from '../../math/differences.ts';
import { radians } from '../../math/numbers.ts';
import { PricedMinimax } from '../../math/priced-minimax.ts';
import { sectionsOf } from '../../circuit/sections.ts';
import type { Job } from '../job.ts';
import { objectiveOf, type Evaluation } from './objective.ts';
import { partVariables, type PartKey } from './part-variables.ts';
import { overhangOf, stripVariables } from './strip-variables.ts';

export interface Descent {
  evaluations: readonly Evaluation[];
  /** Those whose values are free to be any, and not only ones that can be bought. */
  parts?: readonly PartKey[];
  /** Of the norm that stands in for each worst error. A low one finds the valley, and a high one its floor. */
  power: number;
  iterations: number;
  /** The limit on size is not held. */
  isUnlimited?: boolean;
  /** Margin is taken from wherever there is some, and given to the goal that has least. */
  isForVerdict?: boolean;
}

/** A board with what it costs the tuner, which is not comparable with the ranking's cost. */
export interface Tuned {
  board: Board;
  cost: number;
}

/** The root of the cost, for each metre over the limit on size and for each radian over that on length. */
const STIFFNESS = { size: 5000, angle: 60 };
/** A step is slow that gains less than every error's falling by this share would. */
const SLOW_STEP = 1e-3;
/** A strip's length follows its neighbours' widths, so it passes through this many other forms before it returns. */
const RECENT_FORMS = 5;

function isUnchanged(a: Component, b: Component): boolean {
  if (a === b) return true;
  if (a.kind === 'device' || b.kind === 'device')
    return a.kind === 'device' && b.kind === 'device' && a.degeneration?.length === b.degeneration?.length;
  if (a.width !== b.width || a.length !== b.length) return false;
  const others = partsOf(b);
  return partsOf(a).every((part, n) => part === others[n]);
}

export function descend(board: Board, job: Job, descent: Descent): Tuned {
  const strips = stripVariables(board, job);
  const parts = partVariables(board, descent.parts ?? [], job);
  const objective = objectiveOf(board, job, descent.evaluations, descent.isForVerdict);
  const overhang = descent.isUnlimited ? () => 0 : overhangOf(board, job);
  const isFree = board.components.map((each) => each.kind !== 'device' && each.kind !== 'parts' && !each.locked);
  // The limit on total length is for each matching network.
  const mostAngle = sectionsOf(board).length * radians(job.options.maxDegrees ?? Infinity);

  // The model recomputes only the components that are new objects, so each keeps its identity from step to step.
  const recent = board.components.map((component) => [component]);
  function componentsAt(x: Float64Array): Component[] {
    const components = strips.componentsAt(x);
    parts.apply(components, x.subarray(strips.start.length));
    return components.map((component, n) => {
      const known = recent[n].find((each) => isUnchanged(each, component)) ?? component;
      if (known !== recent[n][0])
        recent[n] = [known, ...recent[n].filter((each) => each !== known).slice(0, RECENT_FORMS)];
      return known;
    });
  }

  function errorsAt(x: Float64Array, base?: Float64Array): Complex[] {
    const components = componentsAt(x);
    const errors = objective.errorsOf(components, base);
    const tooLong = Math.max(0, strips.totalAngle(components) - mostAngle);
    errors.push(complex(STIFFNESS.size * overhang(components) + STIFFNESS.angle * tooLong));
    errors.push(complex(components.reduce((total, each, n) => total + (isFree[n] ? each.length : 0), 0)));
    return errors;
  }
  const groups = [
    ...objective.groups,
    { members: [objective.errorCount], price: (overLimits: number) => overLimits ** 2 },
    { members: [objective.errorCount + 1], price: (length: number) => (job.extras?.pricePerMetre ?? 0) * length },
  ];

  const x = Float64Array.from([...strips.start, ...parts.start]);
  const lower = [...strips.lower, ...parts.lower];
  const upper = [...strips.upper, ...parts.upper];
  const problem = byDifferences(errorsAt, objective.errorCount + 2, lower, upper);
  const cost = new PricedMinimax(problem, groups, descent.power).run(x, descent.iterations, SLOW_STEP);
  return { board: { ...board, components: componentsAt(x) }, cost };
}
