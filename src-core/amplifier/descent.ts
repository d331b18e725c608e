// Lowers a cost of the whole amplifier by moving its strips and parts together, on the board model at several corners.
import { boardModel } from '../analysis/board-model.ts';
import { asMade, etched, type Deviation } from '../analysis/tolerances.ts';
import { mapParts, partsOf, type Board, type Component } from '../circuit/circuit.ts';
import { drifted, typeOf } from '../circuit/parts.ts';
import { dampingOf, sectionsOf } from '../circuit/sections.ts';
import { overhangOf, stripVariables } from '../design/strip-variables.ts';
import type { Response } from '../goals/goal.ts';
import { complex, type Complex } from '../math/complex.ts';
import { byDifferences } from '../math/differences.ts';
import { Minimiser } from '../math/minimiser.ts';
import { radians } from '../math/numbers.ts';
import type { AmplifierJob } from './job.ts';
import { partVariables, type PartKey } from './part-variables.ts';

/** A deviation whose parts are found by their component, since tuning can change which of them have a tolerance. */
export type Corner = Omit<Deviation, 'parts'> & { shares: ReadonlyMap<string, number[]> };

/** What one board costs, in decibels of gain: the sum of its terms' squared sizes. */
export interface Costing {
  /** Without one, the board as drawn. */
  corner?: Corner;
  /** Leaves out the matching networks, so that a change in them costs nothing here. */
  isOfCore?: boolean;
  frequencies: number[];
  /** `drawn` are the responses of the descent's first costing. */
  terms(responses: Response[], drawn: Response[]): Complex[];
}

export interface Tuned {
  board: Board;
  /** In decibels of gain, from no particular zero. */
  cost: number;
}

export interface Descent {
  costings: Costing[];
  parts: readonly PartKey[];
  iterations: number;
  /** In decibels for each metre of its unlocked strips. */
  lengthPrice: number;
}

/** The term for each metre over the limit on size, and for each radian over that on length. */
const STIFFNESS = { size: 1500, angle: 30 };
/** A step that gains less than this share of the cost is slow, and three of those end the descent. */
const SLOW_STEP = 1.5e-3;

/** A strip's length follows its neighbours' widths, so it passes through this many other forms before it returns. */
const RECENT = 5;
/** The limit on total length is for each matching network. */
const SECTIONS = 2;

function isUnchanged(a: Component, b: Component): boolean {
  if (a === b || a.kind === 'device' || b.kind === 'device') return a === b;
  const [own, other] = [partsOf(a), partsOf(b)];
  return a.width === b.width && a.length === b.length && own.every((part, n) => part === other[n]);
}

function modelAt(board: Board, job: AmplifierJob, { corner, frequencies }: Costing) {
  if (!corner) return boardModel(board, frequencies, job.data);
  const model = boardModel(asMade(board, job.tolerances, corner), frequencies, job.data);
  const made = new Map<Component, Component>();
  const make = (component: Component): Component => {
    if (component.kind === 'device') return component;
    const shares = [...(corner.shares.get(component.id) ?? [])];
    const off = mapParts(component, (part) => drifted(part, shares.shift() ?? 0));
    const known = etched(off, corner.etch * job.tolerances.etch);
    made.set(component, known);
    return known;
  };
  return (components: readonly Component[]) => model(components.map((each) => made.get(each) ?? make(each)));
}

function readerOf(board: Board, job: AmplifierJob, costing: Costing): (components: Component[]) => Response[] {
  const model = modelAt(board, job, costing);
  if (!costing.isOfCore) return model;
  const at = board.components.findIndex(({ kind }) => kind === 'device');
  const [input, output] = sectionsOf(board).map((section) => dampingOf(section).length);
  let last: { core: Component[]; responses: Response[] } | undefined;
  return (components) => {
    const core = components.slice(at - output, at + 1 + input);
    if (!last?.core.every((each, n) => each === core[n])) last = { core, responses: model(core) };
    return last.responses;
  };
}

export function descend(board: Board, job: AmplifierJob, descent: Descent): Tuned {
  const { costings, iterations, lengthPrice } = descent;
  const [strips, parts] = [stripVariables(board, job), partVariables(board, descent.parts, job)];
  const readers = costings.map((costing) => readerOf(board, job, costing));
  const overhang = overhangOf(board, job);
  const isFree = board.components.map((each) => each.kind !== 'device' && each.kind !== 'parts' && !each.locked);

  // The model recomputes only the components that are new objects, so each keeps its identity from step to step.
  const recent = board.components.map((component) => [component]);
  function componentsAt(x: Float64Array): Component[] {
    const components = strips.componentsAt(x);
    parts.apply(components, x.subarray(strips.start.length));
    return components.map((component, n) => {
      const known = recent[n].find((each) => isUnchanged(each, component)) ?? component;
      if (known !== recent[n][0]) recent[n] = [known, ...recent[n].filter((each) => each !== known).slice(0, RECENT)];
      return known;
    });
  }

  function terms(x: Float64Array): Complex[] {
    const components = componentsAt(x);
    const length = components.reduce((total, each, n) => total + (isFree[n] ? each.length : 0), 0);
    const tooLong = strips.totalAngle(components) - SECTIONS * radians(job.options.maxDegrees ?? Infinity);
    const all = [
      complex(STIFFNESS.size * overhang(components) + STIFFNESS.angle * Math.max(0, tooLong)),
      complex(Math.sqrt(lengthPrice * length)),
    ];
    const responses = readers.map((read) => read(components));
    costings.forEach((costing, n) => all.push(...costing.terms(responses[n], responses[0])));
    return all;
  }

  const x = Float64Array.from([...strips.start, ...parts.start]);
  const problem = byDifferences(
    terms,
    terms(x).length,
    [...strips.lower, ...parts.lower],
    [...strips.upper, ...parts.upper],
  );
  const norm = new Minimiser(problem).run(x, 2, x.length ? iterations : 0, SLOW_STEP / 2);
  return { board: { ...board, components: componentsAt(x) }, cost: norm * norm };
}

export const shapeOf = ({ board }: Tuned): string =>
  board.components
    .map((each) => `${each.kind === 'stub' ? each.end.kind : each.kind} ${partsOf(each).map(typeOf).join()}`)
    .join();

/** The best of each shape, the best first. */
export function leaders<T extends Tuned>(all: readonly T[], count: number): T[] {
  const ranked = all.toSorted((a, b) => a.cost - b.cost);
  const shapes = ranked.map(shapeOf);
  return ranked.filter((_, n) => shapes.indexOf(shapes[n]) === n).slice(0, count);
}
