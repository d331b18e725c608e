// Adjusts a board's unlocked widths and lengths, on the full lossy model, to drive down its goals' errors.
import { boardModel } from '../analysis/board-model.ts';
import { drawCircuit, extentOf, geometryOf, OUTLINE_GRID, outlineOf } from '../artwork/geometry.ts';
import { isStrip, type Board, type Component, type Passive, type Strip } from '../circuit/circuit.ts';
import { armsOf, junctionLengths, mapPassives, nodesOf, sectionsOf, type Section } from '../circuit/sections.ts';
import { onGrid, refitVias } from '../circuit/sizes.ts';
import { MEASURES, type Goal } from '../goals/goal.ts';
import { errorsOf, evenly, guidesOf, sample } from '../goals/sampling.ts';
import { abs, complex } from '../math/complex.ts';
import { byDifferences } from '../math/differences.ts';
import { Minimiser } from '../math/minimiser.ts';
import { clamp, least, most, radians, sum } from '../math/numbers.ts';
import { microstrip, widthFor } from '../microstrip/line.ts';
import { judgeResponses } from './assess.ts';
import type { Job } from './job.ts';
import { widthLimits } from './layout.ts';

/** Widths change more reluctantly than lengths, which keeps a tuned network recognisable. */
const WIDTH_SCALE = 0.5;
/** The error, against the goals' largest at the start, for each radian over a limit on length or size. */
const LIMIT_STIFFNESS = 30;
/** A limit on size is aimed at from this far inside, in metres, since the stiffness lets a little through. */
const SIZE_RESERVE = 0.1e-3;

/** The widths that tuning may use: what can be drawn, within the impedance limits. */
function tunableWidths(board: Board, { bands, options }: Job): [number, number] {
  const [narrowest, widest] = widthLimits(board, bands);
  const width = (ohms?: number) => (ohms === undefined ? undefined : widthFor(ohms, board.substrate, bands[0].hz));
  const low = Math.max(board.fabrication.minTrace, width(options.maxOhms) ?? narrowest);
  return [low, Math.max(low, width(options.minOhms) ?? widest)];
}

/** The least length outside its junctions at which a strip still behaves as the models assume. */
function leastFreeLength(strip: Strip, atLoad: boolean, { substrate, fabrication, drill }: Board): number {
  const plain = Math.max((atLoad ? 0.5 : 1.5) * substrate.height, fabrication.minGap);
  return strip.kind === 'stub' && strip.end.kind !== 'open' ? plain + 2 * drill : plain;
}

function insideJunctions(components: readonly Component[]): number[] {
  const at = components.findIndex(({ kind }) => kind === 'device');
  if (at < 0) return junctionLengths(components as Section);
  return [...insideJunctions(components.slice(0, at)), 0, ...insideJunctions(components.slice(at + 1))];
}

/** The widest that a strip may be before its junctions swallow a locked neighbour, which cannot grow to make room. */
function roomToWiden(strip: Strip, board: Board): number {
  const nodes = sectionsOf(board).flatMap(nodesOf);
  const own = nodes.filter((node) => armsOf(node).includes(strip));
  const takenElsewhere = (line: Passive) =>
    most([
      0,
      ...nodes.flatMap((node) =>
        !own.includes(node) && armsOf(node).includes(line) ? node.stubs.map(({ width }) => width / 2) : [],
      ),
    ]);
  const crossed = own.flatMap((node): Passive[] =>
    strip.kind === 'stub' ? [node.towardDevice, node.towardPort] : node.stubs,
  );
  const spare = crossed
    .filter(({ locked }) => locked)
    .map((other) => other.length - (other.kind === 'stub' ? 0 : takenElsewhere(other)));
  return 2 * (least(spare) - board.fabrication.minGap);
}

/** The unlocked strips as the minimiser's variables: each one's log width, and its angle outside its junctions. */
function variablesOf(board: Board, job: Job) {
  const free = board.components.flatMap((strip, index) => {
    if (!isStrip(strip) || strip.locked) return [];
    return [{ strip, index, beta: microstrip(strip.width, board.substrate)(job.bands[0].hz).beta }];
  });
  const ofWidth = (width: number) => WIDTH_SCALE * Math.log(width);
  const [narrowest, widest] = tunableWidths(board, job);
  const inside = insideJunctions(board.components);
  return {
    start: free.flatMap(({ strip, index, beta }) => [ofWidth(strip.width), (strip.length - inside[index]) * beta]),
    lower: free.flatMap(({ strip, index, beta }) => [
      ofWidth(narrowest),
      leastFreeLength(strip, index === 0, board) * beta,
    ]),
    upper: free.flatMap(({ strip }) => [ofWidth(clamp(roomToWiden(strip, board), narrowest, widest)), Infinity]),
    componentsAt(x: Float64Array): Component[] {
      const components = [...board.components];
      const strips = free.map(({ strip }, k) => ({ ...strip, width: Math.exp(x[2 * k] / WIDTH_SCALE) }));
      free.forEach(({ index }, k) => (components[index] = strips[k]));
      const covered = insideJunctions(components);
      free.forEach(({ index, beta }, k) => (strips[k].length = covered[index] + x[2 * k + 1] / beta));
      return components;
    },
    totalAngle: (components: Component[]) => sum(free.map(({ index, beta }) => components[index].length * beta)),
    beta: most(free.map(({ beta }) => beta)),
  };
}

/** In metres, how far a board is over its limits on size. Unlike the outline, this does not move in steps. */
function overhang(board: Board, { maxSize }: Job): number {
  const { x1, y0, y1 } = extentOf(drawCircuit(board), board);
  const width = y1 - y0 + 2 * OUTLINE_GRID;
  return Math.max(0, x1 + SIZE_RESERVE - maxSize.length) + Math.max(0, width - maxSize.width);
}

/** One descent: on these frequencies of these goals, to the least p-norm of their errors. */
interface Descent {
  goals: readonly Goal[];
  pick: (goal: Goal) => number[];
  power: number;
  iterations: number;
}

function descend(board: Board, job: Job, { goals, pick, power, iterations }: Descent, holdSize: boolean): Board {
  const variables = variablesOf(board, job);
  if (!variables.start.length) return board;
  const sampling = sample(goals, pick);
  const model = boardModel(board, sampling.frequencies, job.data);
  const atStart = errorsOf(sampling, model());
  const stiffness = LIMIT_STIFFNESS * Math.max(1, most(atStart.map(abs)));
  const errors = (x: Float64Array) => {
    const components = variables.componentsAt(x);
    const tooLong = Math.max(0, variables.totalAngle(components) - radians(job.options.maxDegrees ?? Infinity));
    const tooLarge = holdSize ? variables.beta * overhang({ ...board, components }, job) : 0;
    return [...errorsOf(sampling, model(components)), complex(stiffness * (tooLong + tooLarge))];
  };
  const x = Float64Array.from(variables.start);
  new Minimiser(byDifferences(errors, atStart.length + 1, variables.lower, variables.upper)).run(
    x,
    power,
    iterations,
    2e-3,
  );
  return { ...board, components: variables.componentsAt(x) };
}

/** A margin at which a match at single frequencies needs no more work. */
const AMPLE_MARGIN_DB = 15;

function tuneOnce(board: Board, job: Job, holdSize: boolean): Board {
  const goals = job.goals.filter(({ measure }) => MEASURES[measure].tunable);
  const guides = guidesOf(goals);
  const run = (from: Board, descent: Descent) => descend(from, job, descent, holdSize);
  let tuned: Board;
  if (goals.every(({ frequencies }) => frequencies.length === 1)) {
    // Least squares finds an exact match soonest; where there is none, the worst case is what counts.
    const spot = { goals: guides, pick: ({ frequencies }: Goal) => frequencies };
    tuned = run(board, { ...spot, power: 2, iterations: 40 });
    const isExact = judgeResponses(tuned, job, sample(guides, spot.pick)).marginDb > AMPLE_MARGIN_DB;
    if (!isExact) tuned = run(tuned, { ...spot, power: 24, iterations: 20 });
  } else {
    tuned = run(board, { goals: guides, pick: (goal) => evenly(goal, 3), power: 4, iterations: 20 });
    // Measured data can be at its worst between any even points, so each goal's worst so far is added.
    const worst = judgeResponses(
      tuned,
      job,
      sample(guides, ({ frequencies }) => frequencies),
    ).judgements;
    const pick = (goal: Goal) => [...evenly(goal, 5), worst[guides.indexOf(goal)].hz ?? goal.frequencies[0]];
    tuned = run(tuned, { goals: guides, pick, power: 24, iterations: 20 });
  }
  if (goals.some(({ guide }) => guide)) {
    tuned = run(tuned, { goals, pick: (goal) => evenly(goal, 5), power: 64, iterations: 30 });
  }
  return mapPassives(tuned, onGrid);
}

/** A new width can call for another number of vias, and that for more tuning; this settles within a round or two. */
function tuneWithVias(board: Board, job: Job, holdSize: boolean): Board {
  let tuned = refitVias(board);
  for (let round = 0; round < 3; round++) {
    const result = tuneOnce(tuned, job, holdSize);
    tuned = refitVias(result);
    if (tuned === result) break;
  }
  return tuned;
}

/** The nearest best board. One that comes out too large is tuned again within the size limit, if it can be. */
export function tune(board: Board, job: Job): Board {
  const isWithin = (trial: Board) => {
    const { length, width } = outlineOf(geometryOf(trial));
    return length <= job.maxSize.length && width <= job.maxSize.width;
  };
  if (!board.components.some((component) => isStrip(component) && !component.locked)) return refitVias(board);
  const free = tuneWithVias(board, job, false);
  if (isWithin(free)) return free;
  const held = tuneWithVias(free, job, true);
  return isWithin(held) ? held : free;
}
