// The search for the stabilising parts. Many kinds are tried at both ports, each tuned on the board model to leave the
// most gain, or the least noise, while the transistor is unconditionally stable at every frequency and spread.
import { evaluate } from '../analysis/evaluate.ts';
import { LIKELY_SPREADS, NOMINAL, SPREADS } from '../analysis/tolerances.ts';
import type { Board } from '../circuit/circuit.ts';
import { mapSections, type Section } from '../circuit/sections.ts';
import { TERMINAL_WORDS } from '../circuit/terminals.ts';
import { byCost, improved, leadersByShape } from '../design/improve.ts';
import { newBoard } from '../design/layout.ts';
import { hardwareCost } from '../design/ranking.ts';
import { distinctPeaks, isSameWatch, SPREAD_SEARCH, spreadPeaks, type Watch } from '../design/stability-corners.ts';
import { descend, type Tuned } from '../design/tuning/descent.ts';
import { drawnEvaluations } from '../design/tuning/evaluations.ts';
import { tunableParts } from '../design/tuning/part-variables.ts';
import { isStability } from '../goals/goal.ts';
import { errorPeaks, sampleAll } from '../goals/sampling.ts';
import { abs } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { oneOf, seededRandom, type Random } from '../math/random.ts';
import { covers, twoPortAt } from '../rf/s-parameters.ts';
import { mu } from '../rf/stability.ts';
import { fixed, formatHz } from '../units/format.ts';
import { coreGoals, VSWR_PRICES } from './core-goals.ts';
import { randomDamping, randomTransistor, variedDamping } from './damping-forms.ts';
import { dampingSection, givenGateSection, TERMINALS, type Terminal } from './damping.ts';
import type { AmplifierJob } from './job.ts';

/** The transistor between its stabilising parts, as a board of its own. */
type Core = Tuned;
/** With the largest error of stability that is left. */
export type SettledCore = Core & { error: number };

/** Each run has random starts, and then changes to one side of its best so far: this share of them to one branch only. */
const RUN = { starts: 12, changes: 18, slightChanges: 0.7, parents: 4 };
/** The random starts of a core that is found in haste. */
const QUICK_STARTS = 6;
const ITERATIONS = { glance: 5, full: 18, further: 10 };
/** Of the norm that stands in for the least stable frequency. */
const POWER = 24;
/** Of a run. Only the best is tuned for the further prices of VSWR. */
const FINALISTS = 2;
/** Stability is tuned at this many frequencies evenly and as many by ratio, and in so many rounds at more where the sweep finds it wanting. */
const STABILITY = { points: 8, rounds: 4, addedARound: 3, remembered: 12 };

/** A trial that costs this much more than the best after its first few iterations is tuned no further. */
const HOPED_GAIN = 2;

/** The error of stability where K is 1.03. Tuning leaves less wherever it looks, so a frequency with more has been missed. */
const WANTING_ERROR = 0.93;

/** Over the whole sweep, the highest first. A core that is unstable as drawn is not looked at further. */
function stabilityPeaks(board: Board, job: AmplifierJob): (Watch & { error: number })[] {
  const { frequencies, checks } = sampleAll(job.goals);
  const responses = evaluate(board, job, frequencies);
  const drawn = checks.flatMap((check) => (isStability(check.goal) ? errorPeaks(check, responses) : []));
  const atSpreads = drawn.some(({ error }) => error > 1)
    ? []
    : spreadPeaks(board, job, LIKELY_SPREADS, SPREAD_SEARCH.stride);
  return [...drawn, ...distinctPeaks(atSpreads, STABILITY.addedARound)].sort((a, b) => b.error - a.error);
}

export function whyUnstable({ board }: Core, job: AmplifierJob): string {
  const { settings } = job;
  const [{ hz, spread }] = stabilityPeaks(board, job);
  const [{ s }] = evaluate(board, job, [hz], {
    ...NOMINAL,
    spread: spread === undefined ? undefined : SPREADS[spread],
  });
  const where =
    mu(s) < 1
      ? `μ is ${fixed(mu(s), 3)} at ${formatHz(hz)}`
      : `a loop round the transistor has gain at ${formatHz(hz)}`;
  const bare = covers(job.data.device, hz) && twoPortAt(job.data.device, hz);
  const active = (['s11', 's22'] as const)
    .filter((entry) => bare && abs(bare[entry]) >= 1)
    .map((entry) => `|${entry.toUpperCase()}|`);
  const cause = active.length ? `${active.join(' and ')} is 1 or more at ${formatHz(hz)}, and ` : '';
  if (settings.gate)
    return `${cause}with this ${TERMINAL_WORDS[settings.kind].gate} network ${where}, so no stable match exists: add damping`;
  const remedy = settings.damping && settings.damping !== 'both' ? ': allow damping at both ports' : '';
  return `no stabilising parts were found for this device: ${cause}at best ${where}${remedy}`;
}

/** Tunes cores for one price of VSWR. It remembers the last frequencies at which any of them was found wanting. */
class CoreTuner {
  private readonly job: AmplifierJob;
  private readonly sweepJob: AmplifierJob;
  private readonly watched: Watch[];

  constructor(job: AmplifierJob, vswrPrice: number, watched: Watch[] = []) {
    this.job = { ...job, goals: coreGoals(job, vswrPrice) };
    this.sweepJob = { ...job, goals: job.goals.filter(isStability) };
    this.watched = watched;
  }

  tuned(board: Board, iterations = ITERATIONS.full): Core {
    const { job } = this;
    const peaks = { ofStability: this.watched };
    const evaluations = drawnEvaluations(job, { goals: job.goals, points: STABILITY.points, peaks, isFinal: true });
    const reached = descend(board, job, { evaluations, parts: tunableParts(board, job), power: POWER, iterations });
    return { board: reached.board, cost: reached.cost + hardwareCost(board, job) };
  }

  /** Tuned until no frequency of the sweep is found wanting. */
  settled({ board }: Core): SettledCore {
    let reached = this.tuned(board, ITERATIONS.further);
    for (let round = 0; ; round++) {
      const peaks = stabilityPeaks(reached.board, this.sweepJob);
      const wanting = peaks.filter((peak, n) => {
        const isIt = (other: Watch) => isSameWatch(other, peak);
        return (
          peak.error > (peak.spread === undefined ? WANTING_ERROR : 1) &&
          !this.watched.some(isIt) &&
          peaks.findIndex(isIt) === n
        );
      });
      if (!wanting.length || round === STABILITY.rounds) return { ...reached, error: peaks[0].error };
      this.watched.push(...wanting.slice(0, STABILITY.addedARound).map(({ hz, spread }) => ({ hz, spread })));
      this.watched.splice(0, this.watched.length - STABILITY.remembered);
      reached = this.tuned(reached.board, ITERATIONS.further);
    }
  }

  /** A first look, and more only if it may come near the cost to beat. */
  tried(board: Board, costToBeat: number): Core {
    const glance = this.tuned(board, ITERATIONS.glance);
    return glance.cost < costToBeat + HOPED_GAIN ? this.tuned(glance.board) : glance;
  }
}

/** Draws cores at random, and changes one side of one. */
function coreDrawing(job: AmplifierJob, random: Random) {
  const { settings, setup } = job;
  function drawn(terminal: Terminal, from?: Section): Section {
    if (terminal === 'Gate' && settings.gate) return from ?? givenGateSection(settings.gate, job);
    return from && random() < RUN.slightChanges
      ? variedDamping(terminal, from, job, random)
      : dampingSection(terminal, randomDamping(terminal, job, random), job);
  }
  return {
    fresh(): Board {
      const [input, output] = TERMINALS.map((each) => drawn(each));
      return newBoard([...output.toReversed(), randomTransistor(job, random), ...input], {
        ...setup,
        connector: false,
      });
    },
    changed({ board }: Core): Board {
      const side = settings.gate ? 'Drain' : oneOf(TERMINALS, random);
      return mapSections(board, (own, n) => (TERMINALS[n] === side ? drawn(side, own) : own));
    },
  };
}

function* randomStarts(count: number, fresh: () => Board, tuner: CoreTuner): Generator<{ progress: number }, Core[]> {
  const tried: Core[] = [];
  for (let start = 0; start < count; start++) {
    tried.push(tuner.tried(fresh(), least(tried.map(({ cost }) => cost))));
    yield { progress: 0 };
  }
  return tried.sort(byCost);
}

/** It need not be stable. */
export function* quickCore(job: AmplifierJob): Generator<{ progress: number }, Board> {
  const tuner = new CoreTuner(job, VSWR_PRICES.damped);
  const { fresh } = coreDrawing(job, seededRandom(job.options.seed ?? 1));
  const [best] = yield* randomStarts(QUICK_STARTS, fresh, tuner);
  return tuner.settled(best).board;
}

/** With a gate network given and nothing else to damp with, only the drain's feed is left to choose. */
export const hasLittleChoice = ({ settings }: AmplifierJob): boolean =>
  settings.gate !== undefined && (settings.damping ?? 'input') === 'input';

/** One search from a seed: for each price of VSWR, its best cores. Their parts' values are still free. */
export function* coreRun(
  { seed, vswrPrices }: { seed: number; vswrPrices: number[] },
  job: AmplifierJob,
): Generator<{ progress: number }, SettledCore[][]> {
  const random = seededRandom(seed);
  const drawing = coreDrawing(job, random);
  const watched: Watch[] = [];
  const tuner = new CoreTuner(job, vswrPrices[0], watched);
  const tried = yield* randomStarts(RUN.starts, drawing.fresh, tuner);
  const found = yield* improved<Core>(
    leadersByShape(tried, byCost, RUN.parents).map((each) => tuner.settled(each)),
    {
      compare: byCost,
      change: drawing.changed,
      tune(board, _, parents) {
        const core = tuner.tried(board, parents[0].cost);
        // One that may lead is checked in full, or the search would thrive between the frequencies that it looks at.
        return core.cost < parents[parents.length - 1].cost ? tuner.settled(core) : core;
      },
      parents: RUN.parents,
      changes: hasLittleChoice(job) ? 0 : RUN.changes,
    },
    random,
  );
  const finalists = leadersByShape(found, byCost, FINALISTS);
  return vswrPrices.map((price, n) =>
    finalists.slice(0, n ? 1 : FINALISTS).map((each) => new CoreTuner(job, price, watched).settled(each)),
  );
}
