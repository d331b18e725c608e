import { microstrip } from '../microstrip/line.ts';
import { radians, sum } from '../math/numbers.ts';
import { complex } from '../math/complex.ts';
import { Minimiser } from '../math/minimiser.ts';
import { EXACT_DB } from '../synthesis/ranking.ts';
import { isSpot, matchPoints, type Spec } from '../goals/spec.ts';
import { junctionLengths, type Board, type Item } from '../circuit/circuit.ts';
import { byDifferences } from '../math/differences.ts';
import { widthLimits } from './layout.ts';
import type { PartData } from '../circuit/parts.ts';
import { evaluate, tuningError } from '../goals/figures.ts';
import { boardModel } from '../analysis/simulator.ts';
import { refitVias, toGrid } from '../circuit/sizes.ts';

export interface TuningOptions {
  /** The narrowest and widest strips allowed; by default `widthLimits`. */
  widths?: [number, number];
  /** On the lengths of the unlocked strips added up, at f1. */
  maxDegrees?: number;
  partData?: PartData;
}

/** Widths change more reluctantly than lengths, which keeps a tuned network recognisable. */
const WIDTH_SCALE = 0.5;

/** The least length outside its junctions at which a strip still behaves as the models assume. */
function leastFreeLength(item: Item, index: number, { substrate, fabrication }: Board): number {
  const least = Math.max((index === 0 ? 0.5 : 1.5) * substrate.height, fabrication.minGap);
  return item.kind === 'stub' && item.end.kind !== 'open' ? least + 2 * fabrication.minDrill : least;
}

/** For each item, the one whose width it keeps: lines that are equally wide stay so, and a locked one holds the rest. */
const widthLeaders = (items: Item[]): number[] =>
  items.map((item, n) => {
    const twin = (other: Item) => item.kind === 'line' && other.kind === 'line' && other.width === item.width;
    return (
      [items.findIndex((other) => twin(other) && other.locked), items.findIndex(twin), n].find((index) => index >= 0) ??
      n
    );
  });

function tuneOnce(board: Board, spec: Spec, options: TuningOptions, leaders: number[]): Board {
  const [narrowest, widest] = options.widths ?? widthLimits(board, spec);
  const free = board.items.flatMap((item, index) => (item.locked || item.kind === 'gap' ? [] : [{ item, index }]));
  const betas = free.map(({ item }) => microstrip(item.width, board.substrate)(spec.bands[0].hz).beta);
  const inside = junctionLengths(board.items);
  const variable = (width: number) => WIDTH_SCALE * Math.log(width);

  // A length is tuned as the part outside its junctions, so that a simple bound keeps the junctions apart.
  const itemsAt = (x: Float64Array): Item[] => {
    const items = board.items.map((item) => ({ ...item }));
    free.forEach(({ index }, k) => (items[index].width = Math.exp(x[2 * k] / WIDTH_SCALE)));
    free.forEach(({ index }) => (items[index].width = items[leaders[index]].width));
    const covered = junctionLengths(items);
    free.forEach(({ index }, k) => (items[index].length = covered[index] + x[2 * k + 1] / betas[k]));
    return items;
  };
  const x = Float64Array.from(
    free.flatMap(({ item, index }, k) => [variable(item.width), (item.length - inside[index]) * betas[k]]),
  );
  const lower = free.flatMap(({ item, index }, k) => [
    variable(narrowest),
    leastFreeLength(item, index, board) * betas[k],
  ]);
  const upper = free.flatMap(() => [variable(widest), Infinity]);

  const descend = (perBand: number, powers: number[], iterations: number): void => {
    const points = matchPoints(spec, perBand);
    const model = boardModel(
      board,
      points.map(({ hz }) => hz),
      spec.z0,
      options.partData,
    );
    const errors = (at: Float64Array) => {
      const items = itemsAt(at);
      const over =
        sum(free.map(({ index }, k) => items[index].length * betas[k])) - radians(options.maxDegrees ?? Infinity);
      return [...model(items).map((s, n) => tuningError(s, points[n], spec.z0)), complex(10 * Math.max(0, over))];
    };
    const minimiser = new Minimiser(byDifferences(errors, points.length + 1, lower, upper));
    for (const power of powers) minimiser.run(x, power, iterations, 2e-3);
  };
  if (isSpot(spec)) descend(1, [2], 40);
  else {
    descend(3, [4], 20);
    descend(spec.load.kind === 'swept' ? 7 : 5, [24], 20);
  }
  return {
    ...board,
    items: itemsAt(x).map((item) => ({ ...item, width: toGrid(item.width), length: toGrid(item.length) })),
  };
}

function tuneWithVias(board: Board, spec: Spec, options: TuningOptions, leaders: number[]): Board {
  let tuned = refitVias(board);
  for (let round = 0; round < 3; round++) {
    const result = tuneOnce(tuned, spec, options, leaders);
    tuned = refitVias(result);
    if (tuned === result) break;
  }
  return tuned;
}

/** Adjusts the unlocked widths and lengths, on the full lossy model, for the best worst case over the bands. */
export function tune(board: Board, spec: Spec, options: TuningOptions = {}): Board {
  const leaders = widthLeaders(board.items);
  const tied = tuneWithVias(board, spec, options, leaders);
  const own = leaders.map((_, n) => n);
  const hampered =
    leaders.some((leader, n) => leader !== n && !board.items[n].locked) &&
    isSpot(spec) &&
    evaluate(tied, spec, options.partData).meritDb < EXACT_DB;
  return hampered ? tuneWithVias(tied, spec, options, own) : tied;
}
