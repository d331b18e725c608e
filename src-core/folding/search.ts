// Finds the bends that fit a board into its room, by an iterated local search: a strip or two is given a new shape, the
// legs are shuffled until they settle, and the result is kept if it is better. Nothing here is simulated.
import { isBiasFeed, isStrip, type Board, type Component, type Strip } from '../circuit/circuit.ts';
import { turnedOver } from '../circuit/edits.ts';
import { foldFault, isFoldable, isFolded, straightened } from '../circuit/folds.ts';
import { junctionLengths, mapPassives, sectionsOf } from '../circuit/sections.ts';
import { onGrid } from '../circuit/sizes.ts';
import { sum } from '../math/numbers.ts';
import { byRatio, oneOf, seededRandom, type Random } from '../math/random.ts';
import { fitFor, type Fit, type Room } from './fit.ts';
import { evened, refolded, shuffled } from './shapes.ts';

interface Trial extends Fit {
  components: readonly Component[];
}

/** In bends, for each substrate height of misfit: while shapes are tried, and once one must be made to fit. */
const MISFIT_PRICE = { loose: 1.5, strict: 1e3 };
/** In substrate heights: the least and the most that a shuffle moves. */
const SHUFFLE_HEIGHTS = [0.05, 25];

/** The most new shapes to try, and how many that bring nothing end the search; and the shuffles after each, and at the end. */
const EFFORT = { shapes: 420, patience: 130, shuffles: 45, polish: 1500 };
/** In bends. A step this much for the worse is still taken, so that the search can leave a dead end. */
const LENIENCE = 1.5;
/** A new shape whose score is within this ratio of the last is shuffled further. */
const PROMISING = 1.3;
/** In bends: what even legs are worth. */
const NEATNESS = 0.1;

class Folder {
  private readonly fit: ReturnType<typeof fitFor>;
  private readonly board: Board;
  private readonly room: Room;
  private readonly random: Random;
  /** The places among the components of the strips that may be folded, and of the feeds with their least lengths. */
  private readonly free: number[];
  private readonly feeds: { at: number; least: number }[];

  constructor(board: Board, room: Room, seed: number, only?: string) {
    this.board = board;
    this.room = room;
    this.random = seededRandom(seed);
    this.fit = fitFor(board, room);
    const isFree = (each: Component) => isFoldable(each) && (only === undefined ? !each.locked : each.id === only);
    this.free = board.components.flatMap((each, n) => (isFree(each) ? n : []));
    this.feeds = sectionsOf(board).flatMap((section) =>
      section.flatMap((line, n) => {
        if (line.kind !== 'line' || line.purpose !== 'feed' || line.isSetByHand || only !== undefined) return [];
        const needed = Math.max(room.feedLength, junctionLengths(section)[n] + 2 * board.drawnForHeight);
        return { at: board.components.indexOf(line), least: Math.min(line.length, needed) };
      }),
    );
  }

  private score({ cost, misfit }: Fit, price: number): number {
    return cost + (price * misfit) / this.board.drawnForHeight;
  }

  private trial(components: readonly Component[]): Trial {
    return { components, ...this.fit(components) };
  }

  private shuffle(components: readonly Component[], focus: number[]): readonly Component[] | undefined {
    const { random, feeds } = this;
    const distance = this.board.drawnForHeight * byRatio(SHUFFLE_HEIGHTS, random);
    const folded = (random() < 0.7 ? focus : this.free).filter((n) => isFolded(components[n]));
    if (feeds.length && (!folded.length || random() < 0.1)) {
      const { at, least } = oneOf(feeds, random);
      const length = Math.max(least, components[at].length + oneOf([distance, -distance], random));
      return length === components[at].length ? undefined : components.with(at, { ...components[at], length });
    }
    const at = oneOf(folded, random);
    const moved = folded.length ? shuffled(components[at] as Strip, distance, random) : undefined;
    return moved && !foldFault(moved) ? components.with(at, moved) : undefined;
  }

  private settled(start: Trial, focus: number[], shuffles: number, price: number): Trial {
    let best = start;
    const isNoBetter = (fit: Fit) => this.score(fit, price) >= this.score(best, price);
    for (let step = 0; step < shuffles; step++) {
      const components = this.shuffle(best.components, focus);
      const fit = components && this.fit(components, isNoBetter);
      if (fit && !isNoBetter(fit)) best = { components, ...fit };
    }
    return best;
  }

  /** The longer a strip, the likelier. */
  private someStrip(components: readonly Component[]): number {
    let left = this.random() * sum(this.free.map((n) => components[n].length));
    return this.free.find((n) => (left -= components[n].length) <= 0) ?? this.free[0];
  }

  private reshaped(components: readonly Component[], at: number, mayTurn: boolean): readonly Component[] {
    const { random, board, room } = this;
    const strip = components[at] as Strip;
    const shape = random() < 0.15 ? straightened(strip) : refolded(strip, room.maxSize, board.drawnForHeight, random);
    const changed = shape && !foldFault(shape) ? components.with(at, shape) : components;
    const stubs = components.filter(({ kind }) => kind === 'stub');
    const stub = strip.kind === 'stub' && random() < 0.7 ? strip : oneOf(stubs, random);
    if (!(mayTurn && stub && random() < 0.4)) return changed;
    const turned = turnedOver({ ...board, components: [...changed] }, stub.id).components;
    return turned.some((each, n) => isBiasFeed(each) && each !== changed[n]) ? changed : turned;
  }

  polished(start = this.trial(this.board.components)): Trial {
    let best = this.settled(start, this.free, EFFORT.polish, MISFIT_PRICE.strict);
    for (const at of best.misfit ? [] : this.free) {
      for (const parity of [0, 1]) {
        const even = evened(best.components[at] as Strip, parity);
        const trial = even && this.trial(best.components.with(at, even));
        if (trial && !trial.misfit && trial.cost < best.cost + NEATNESS) best = trial;
      }
    }
    return best;
  }

  search(mayTurn: boolean, isWanted: (components: readonly Component[]) => boolean = () => true): Trial | undefined {
    const { loose, strict } = MISFIT_PRICE;
    let current = this.trial(this.board.components);
    let best = isWanted(current.components) ? current : undefined;
    for (let shape = 0, idle = 0; this.free.length && shape < EFFORT.shapes && idle < EFFORT.patience; shape++) {
      const focus = Array.from({ length: this.random() < 0.7 ? 1 : 2 }, () => this.someStrip(current.components));
      const components = focus.reduce((each, at) => this.reshaped(each, at, mayTurn), current.components);
      if (best?.misfit === 0) idle++;
      if (components === current.components || !isWanted(components)) continue;
      let trial = this.settled(this.trial(components), focus, EFFORT.shuffles, loose);
      const bar = this.score(current, loose);
      if (this.score(trial, loose) < PROMISING * bar)
        trial = this.settled(trial, this.free, 2 * EFFORT.shuffles, loose);
      if (this.score(trial, loose) < bar + LENIENCE * this.random()) current = trial;
      if (best && this.score(trial, loose) >= this.score(best, strict)) continue;
      const firm = trial === current || !best ? this.settled(trial, this.free, 2 * EFFORT.shuffles, strict) : trial;
      if (best && this.score(firm, strict) >= this.score(best, strict)) continue;
      if (best && this.score(firm, strict) < this.score(best, strict) - NEATNESS) idle = 0;
      best = firm;
    }
    return best && this.polished(best);
  }
}

const boardOf = (board: Board, { components }: Trial): Board =>
  mapPassives({ ...board, components: [...components] }, (each) =>
    isStrip(each) && !board.components.includes(each) ? onGrid(each) : each,
  );

/** The board with the fewest bends and the least coupling that fit its room, if any do. Its strips then need tuning. */
export function foldedInto(board: Board, room: Room, seed = 1): Board | undefined {
  const found = new Folder(board, room, seed).search(true);
  return found?.misfit === 0 ? boardOf(board, found) : undefined;
}

/** The same bends, moved to fit as well as they can. */
export const nudgedInto = (board: Board, room: Room): Board => boardOf(board, new Folder(board, room, 1).polished());

/** With one strip in another shape than it has, which fits as well as any can. Nothing, if it is too short to have one. */
export function withStripRefolded(board: Board, room: Room, id: string, seed: number): Board | undefined {
  const turnsOf = (components: readonly Component[]) => {
    const strip = components.find((each) => each.id === id);
    return strip && isStrip(strip) ? (strip.bends?.map(({ turn }) => turn).join() ?? '') : '';
  };
  const isNew = (components: readonly Component[]) => !['', turnsOf(board.components)].includes(turnsOf(components));
  const found = new Folder(board, room, seed, id).search(false, isNew);
  return found && boardOf(board, found);
}
