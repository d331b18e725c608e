// A seeded search over ladders, one size after another: many quick descents on a few frequencies, from the closed
// forms, from random starts and from changes to the best so far; then minimax polishing of the few that lead.
import { clamp, degrees } from '../math/numbers.ts';
import { seededRandom } from '../math/random.ts';
import { Minimiser } from '../math/minimiser.ts';
import { returnLossOfRatio } from '../rf/reflection.ts';
import { LadderResiduals, LINE, OPEN, pack, SHORT, type Packed } from './ladder-residuals.ts';
import { KINDS, type Network } from './network.ts';
import { atEffort, type SynthesisOptions } from './options.ts';
import { ENOUGH_DB, EXACT_DB } from './ranking.ts';
import { POINTS_PER_BAND } from '../goals/bands.ts';
import { isSpot, type Spec } from '../goals/spec.ts';
import { weightedPoints } from './weighted-points.ts';

interface Scored extends Packed {
  cost: number;
}

export interface SearchStep {
  progress: number;
  /** The best of the size just searched; empty on the way. */
  found: Network[];
}

const POOL = 24;
const STARTS_PER_STEP = 100;

/** The norm of S11 / S21 under which a match is exact, and what then stands for it for each radian of line. */
const EXACT_COST = 1e-5;
const COST_A_RADIAN = 1e-7;
/** A start gets a short descent and then a long one. After each it is dropped if it is this far from joining the pool. */
const LEAST_SQUARES = [
  { iterations: 10, tolerance: 0.02, timesPoolCost: 2.5, spareCost: 0.02 },
  { iterations: 40, tolerance: 0.004, timesPoolCost: 1.5, spareCost: EXACT_COST },
];
const NEAR_MINIMAX = { power: 8, iterations: 15, tolerance: 0.004 };
/** Two ladders of one shape are the same solution if every element is within these. */
const TWINS = { radians: 0.25, logOhms: 0.6 };

const isAngle = (variable: number): boolean => variable % 2 === 1;

class SizeSearch {
  readonly pool: Scored[] = [];
  private readonly size: number;
  private readonly spec: Spec;
  private readonly options: SynthesisOptions;
  private readonly random: () => number;
  private readonly coarse: LadderResiduals;
  private readonly descender: Minimiser;

  constructor(size: number, spec: Spec, options: SynthesisOptions, random: () => number) {
    this.size = size;
    this.spec = spec;
    this.options = options;
    this.random = random;
    this.coarse = this.residuals(spec.load.kind === 'swept' ? 5 : 3);
    this.descender = new Minimiser(this.coarse);
  }

  private residuals(perBand: number): LadderResiduals {
    const { spec } = this;
    return new LadderResiduals(this.size, weightedPoints(spec, perBand), spec.bands[0].hz, spec.z0, this.options);
  }

  private reroll({ kinds, x }: Packed, index: number, longest: number): void {
    const { random, coarse } = this;
    const stub = this.options.noShorts || random() < 0.5 ? OPEN : SHORT;
    kinds[index] = random() < (index > 0 && kinds[index - 1] !== LINE ? 0.8 : 0.45) ? LINE : stub;
    x[2 * index] = coarse.lower[0] + random() * (coarse.upper[0] - coarse.lower[0]);
    x[2 * index + 1] = random() * longest;
  }

  /** A random ladder, or one of the best with an element replaced, or a smaller one with an element added. */
  propose(smaller: Scored[], settled: boolean): Packed {
    const { size, random, pool } = this;
    const next = { kinds: new Uint8Array(size), x: new Float64Array(2 * size) };
    const pick = (from: Scored[]) => from[Math.floor(random() ** 2 * from.length)];
    const choice = random();
    const index = Math.floor(random() * size);
    const longest = Math.PI * (isSpot(this.spec) ? 0.15 + 0.85 * random() ** 2 : 0.5 + 0.5 * random());
    if (settled && pool.length && choice < 0.45) {
      const parent = pick(pool);
      next.kinds.set(parent.kinds);
      next.x.set(parent.x);
      this.reroll(next, index, Math.PI);
      if (random() < 0.5) this.reroll(next, Math.floor(random() * size), Math.PI);
    } else if (smaller.length && choice > 0.8) {
      const parent = pick(smaller);
      next.kinds.set(parent.kinds);
      next.kinds.copyWithin(index + 1, index);
      next.x.set(parent.x);
      next.x.copyWithin(2 * index + 2, 2 * index);
      this.reroll(next, index, longest);
    } else {
      for (let each = 0; each < size; each++) this.reroll(next, each, longest);
    }
    // A node has two sides, so it holds at most two stubs.
    for (let each = 2; each < size; each++) {
      if (next.kinds[each] && next.kinds[each - 1] && next.kinds[each - 2]) next.kinds[each - 1] = LINE;
    }
    return next;
  }

  descend({ kinds, x }: Packed): void {
    const { pool, descender } = this;
    this.coarse.kinds = kinds;
    const costToJoinPool = pool.length < POOL ? Infinity : pool[POOL - 1].cost;
    let cost = Infinity;
    for (const { iterations, tolerance, timesPoolCost, spareCost } of LEAST_SQUARES) {
      cost = descender.run(x, 2, iterations, tolerance);
      if (cost > timesPoolCost * costToJoinPool + spareCost) return;
    }
    // Least squares would favour a ladder that is good at most points over one that is fair at all.
    if (!isSpot(this.spec)) {
      descender.run(x, NEAR_MINIMAX.power, NEAR_MINIMAX.iterations, NEAR_MINIMAX.tolerance);
      cost = descender.peak * Math.sqrt(this.coarse.points);
    }
    // Exact matches tie, and then the shorter is the better.
    if (cost < EXACT_COST) cost = COST_A_RADIAN * x.reduce((total, value, k) => total + (isAngle(k) ? value : 0), 0);
    if (!(cost < costToJoinPool)) return;
    const twin = pool.findIndex(
      (other) =>
        other.kinds.every((kind, e) => kind === kinds[e]) &&
        other.x.every((value, k) => Math.abs(value - x[k]) < (isAngle(k) ? TWINS.radians : TWINS.logOhms)),
    );
    if (twin >= 0 && pool[twin].cost <= cost) return;
    pool[twin >= 0 ? twin : Math.min(pool.length, POOL - 1)] = { kinds, x, cost };
    pool.sort((a, b) => a.cost - b.cost);
  }

  /** The leaders, polished toward the best worst case; `cost` is then that worst case. */
  finalists(): Scored[] {
    const polish = (ladders: Scored[], perBand: number, powers: number[]): Scored[] => {
      const residuals = this.residuals(perBand);
      const minimiser = new Minimiser(residuals);
      const polished = ladders.map(({ kinds, x: start }) => {
        const x = start.slice();
        residuals.kinds = kinds;
        for (const power of powers) minimiser.run(x, power, 60, 3e-4);
        return { kinds, x, cost: minimiser.peak };
      });
      return polished.sort((a, b) => a.cost - b.cost);
    };
    if (isSpot(this.spec)) return polish(this.pool, 1, [2, 16]);
    const count = this.options.breadth + 1;
    const leaders = polish(this.pool.slice(0, 2 * count + 2), 5, [8]);
    return polish(leaders.slice(0, count), this.spec.load.kind === 'swept' ? POINTS_PER_BAND : 13, [32, 128]);
  }
}

function toNetwork({ kinds, x }: Packed, { minOhms, maxOhms }: SynthesisOptions): Network {
  const elements = Array.from(kinds, (kind, e) => ({
    kind: KINDS[kind],
    ohms: clamp(Math.exp(x[2 * e]), minOhms, maxOhms),
    degrees: degrees(x[2 * e + 1]),
  }));
  return { topology: 'ladder', elements };
}

/** One or two single frequencies have exact matches everywhere, and random starts alone find them. */
const isEasy = (spec: Spec): boolean => isSpot(spec) && spec.bands.length <= 2;

/** The starts to try, for each square of the size. A measured load makes the most rugged landscape. */
function startsPerSquare(spec: Spec, matchedAlready: boolean): number {
  if (isEasy(spec)) return 12;
  if (matchedAlready) return 20;
  return spec.load.kind === 'swept' && !isSpot(spec) ? 200 : 45;
}

/** Stops one size after the match is good enough, since further elements would only rank lower. */
export function* search(spec: Spec, options: SynthesisOptions, seeds: Network[]): Generator<SearchStep> {
  const random = seededRandom(options.seed);
  const spot = isSpot(spec);
  let smaller: Scored[] = [];
  let enough = false;
  for (let size = 1; size <= options.maxElements; size++) {
    const stage = new SizeSearch(size, spec, options, random);
    for (const { elements } of seeds) if (elements.length === size) stage.descend(pack(elements));
    const starts = atEffort(startsPerSquare(spec, enough) * Math.min(size, 6) ** 2, options);
    for (let start = 1; start <= starts; start++) {
      stage.descend(stage.propose(smaller, !isEasy(spec) && start > 0.3 * starts));
      const progress = ((size - 1 + start / starts) / options.maxElements) ** 2;
      if (start % STARTS_PER_STEP === 0) yield { progress, found: [] };
    }
    const finalists = stage.finalists().filter(({ cost }) => cost < Infinity);
    yield { progress: (size / options.maxElements) ** 2, found: finalists.map((each) => toNetwork(each, options)) };
    if (enough) return;
    enough = finalists.some(
      ({ cost }) => returnLossOfRatio(cost) >= (spot ? EXACT_DB : Math.max(ENOUGH_DB, spec.goalDb)),
    );
    smaller = stage.pool;
  }
}
