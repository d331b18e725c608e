// The search for the stabilising parts. Many kinds are tried at both ports, each tuned on the board model to leave the
// most gain, or the least noise, while the transistor is unconditionally stable over its whole file.
import { evaluate } from '../analysis/evaluate.ts';
import { LIKELY_SPREADS, NOMINAL } from '../analysis/tolerances.ts';
import type { Board, Spread } from '../circuit/circuit.ts';
import { sectionsOf, type Section } from '../circuit/sections.ts';
import { TERMINAL_WORDS } from '../circuit/terminals.ts';
import { byCost, improved, leadersByShape } from '../design/improve.ts';
import { newBoard } from '../design/layout.ts';
import { hardwareCost } from '../design/ranking.ts';
import { distinctPeaks, SPREAD_SEARCH, spreadPeaks } from '../design/stability-corners.ts';
import { faultsOf } from '../design/tuning/clearance.ts';
import { descend, type Tuned } from '../design/tuning/descent.ts';
import { bySpread, drawnEvaluations } from '../design/tuning/evaluations.ts';
import { tunableParts } from '../design/tuning/part-variables.ts';
import { isStability } from '../goals/goal.ts';
import { errorPeaks, sampleAll } from '../goals/sampling.ts';
import { abs } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { oneOf, seededRandom } from '../math/random.ts';
import { giveUp } from '../outcome.ts';
import { covers, twoPortAt } from '../rf/s-parameters.ts';
import { mu } from '../rf/stability.ts';
import { asPart } from '../steps.ts';
import { atEffort } from '../synthesis/options.ts';
import { fixed, formatHz } from '../units/format.ts';
import { drawnTransistor } from './bias.ts';
import { coreGoals } from './core-goals.ts';
import { randomDamping, variedDamping } from './damping-forms.ts';
import { dampingSection, givenGateSection, TERMINALS, type Terminal } from './damping.ts';
import type { AmplifierJob } from './job.ts';

/** The transistor between its stabilising parts, as a board of its own. */
type Core = Tuned;

/** Each run has random starts, and then changes to one side of its best so far: this share of them to one branch only. */
const RUN = { starts: 24, changes: 40, slightChanges: 0.7, parents: 4 };
/** Runs are added until two agree on the best cost to within this. */
const RUNS = { most: 3, agreement: 0.2 };
const ITERATIONS = { glance: 5, full: 18 };
/** Of the norm that stands in for the least stable frequency. */
const POWER = 24;
const FINALISTS = 3;
/** Stability is tuned at this many frequencies evenly and as many by ratio, and in so many rounds at more where the sweep finds it wanting. */
const STABILITY = { points: 8, rounds: 6, addedARound: 2 };

/** A trial that costs this much more than the best after its first few iterations is tuned no further. */
const HOPED_GAIN = 2;

/** The error of stability where K is 1.03. Tuning leaves less wherever it looks, so a frequency with more has been missed. */
const WANTING_ERROR = 0.93;
/** A given gate network with no more than this error, a K of 0.85, may fail only by its layout. It is helped at the output, and not refused. */
const LAYOUT_ERROR = 1.4;

/** Where stability is looked at: as drawn, unless at a spread. */
interface Watch {
  hz: number;
  spread?: Spread;
}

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

function whyUnstable({ board }: Core, job: AmplifierJob): string {
  const { settings } = job;
  const [{ hz, spread }] = stabilityPeaks(board, job);
  const [{ s }] = evaluate(board, job, [hz], { ...NOMINAL, spread });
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

/** Tunes cores for one price of VSWR. It remembers the frequencies at which any of them was found wanting. */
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
    const asDrawn = this.watched.flatMap(({ hz, spread }) => (spread ? [] : hz));
    const atSpreads = bySpread(this.watched.flatMap(({ hz, spread }) => (spread ? { hz, spread } : [])));
    const peaks = new Map([...this.sweepJob.goals.map((goal) => [goal, asDrawn] as const), ...atSpreads]);
    const evaluations = drawnEvaluations(job, { goals: job.goals, points: STABILITY.points, peaks, isFinal: true });
    const reached = descend(board, job, { evaluations, parts: tunableParts(board, job), power: POWER, iterations });
    return { board: reached.board, cost: reached.cost + hardwareCost(board, job) };
  }

  /** Tuned until no frequency of the sweep is found wanting, with the largest error of stability that is left. */
  settled({ board }: Core): Core & { error: number } {
    let reached = this.tuned(board);
    for (let round = 0; ; round++) {
      const peaks = stabilityPeaks(reached.board, this.sweepJob);
      const wanting = peaks.filter((peak, n) => {
        const isIt = ({ hz, spread }: Watch) => hz === peak.hz && spread === peak.spread;
        return (
          peak.error > (peak.spread ? 1 : WANTING_ERROR) && !this.watched.some(isIt) && peaks.findIndex(isIt) === n
        );
      });
      if (!wanting.length || round === STABILITY.rounds) return { ...reached, error: peaks[0].error };
      this.watched.push(...wanting.slice(0, STABILITY.addedARound));
      reached = this.tuned(reached.board);
    }
  }

  /** A first look, and more only if it may come near the cost to beat. */
  tried(board: Board, costToBeat: number): Core {
    const glance = this.tuned(board, ITERATIONS.glance);
    return glance.cost < costToBeat + HOPED_GAIN ? this.tuned(glance.board) : glance;
  }
}

/** A second core is matched too if it costs no more than this over the first. */
const CLOSE_SECOND = 0.4;

/** For each price of VSWR, the best core. Its parts' values are still free, since the whole amplifier is yet to be tuned. */
export function* stabilisedCores(job: AmplifierJob, vswrPrices: number[]): Generator<{ progress: number }, Core[]> {
  const { settings, setup, options } = job;
  const random = seededRandom(options.seed ?? 1);
  const device = drawnTransistor(job);
  function drawn(terminal: Terminal, from?: Section): Section {
    if (terminal === 'Gate' && settings.gate) return from ?? givenGateSection(settings.gate, job);
    return from && random() < RUN.slightChanges
      ? variedDamping(terminal, from, job, random)
      : dampingSection(terminal, randomDamping(terminal, job, random), job);
  }
  const coreOf = ([input, output]: Section[]) =>
    newBoard([...output.toReversed(), device, ...input], { ...setup, connector: false });
  function changed({ board }: Core): Board {
    const side = settings.gate ? 'Drain' : oneOf(TERMINALS, random);
    return coreOf(sectionsOf(board).map((own, n) => (TERMINALS[n] === side ? drawn(side, own) : own)));
  }

  // With a gate network given and nothing else to damp with, only the drain's feed is left to choose.
  const isSlight = settings.gate !== undefined && (settings.damping ?? 'input') === 'input';
  const starts = atEffort(isSlight ? RUN.starts / 3 : RUN.starts, options);
  const changes = isSlight ? 0 : atEffort(RUN.changes, options);
  const mostRuns = isSlight ? 1 : atEffort(RUNS.most, options);
  let watched: Watch[] = [];
  function* run(): Generator<{ progress: number }, Core[]> {
    watched = [];
    const tuner = new CoreTuner(job, vswrPrices[0], watched);
    const tried: Core[] = [];
    for (let start = 0; start < starts; start++) {
      tried.push(tuner.tried(coreOf(TERMINALS.map((each) => drawn(each))), least(tried.map(({ cost }) => cost))));
      yield { progress: start / (starts + changes) };
    }
    if (!changes) return leadersByShape(tried, byCost, FINALISTS);
    const search = improved<Core>(
      leadersByShape(tried, byCost, RUN.parents).map((each) => tuner.settled(each)),
      {
        compare: byCost,
        change: changed,
        tune(board, _, parents) {
          const core = tuner.tried(board, parents[0].cost);
          // One that may lead is checked in full, or the search would thrive between the frequencies that it looks at.
          return core.cost < parents[parents.length - 1].cost ? tuner.settled(core) : core;
        },
        parents: RUN.parents,
        changes,
      },
      random,
    );
    return leadersByShape(yield* asPart(search, starts / (starts + changes), 1), byCost, FINALISTS);
  }

  const runs: Core[][] = [];
  const isAgreed = () => {
    const [first, second = Infinity] = runs.map(([{ cost }]) => cost).sort((a, b) => a - b);
    return second - first < RUNS.agreement;
  };
  while (runs.length < mostRuns && !isAgreed()) {
    runs.push(yield* asPart(run(), runs.length / mostRuns, (runs.length + 1) / mostRuns));
  }

  const cores: Core[] = [];
  for (const price of vswrPrices) {
    const tuner = new CoreTuner(job, price, watched);
    const finalists = leadersByShape(runs.flat(), byCost, FINALISTS)
      .map((each) => tuner.settled(each))
      .sort(byCost);
    const stable = finalists.filter(({ error }) => error < 1);
    const isNearly = settings.gate && !settings.damping && finalists[0].error < LAYOUT_ERROR;
    if (!stable.length && isNearly)
      return yield* stabilisedCores({ ...job, settings: { ...settings, damping: 'both' } }, vswrPrices);
    if (!stable.length && cores.length) continue;
    if (!stable.length) giveUp(whyUnstable(finalists[0], job));
    const sound = stable.filter(({ board }) => !faultsOf(board).length);
    const [first = stable[0], second] = sound;
    // A core's cost knows nothing of the networks round it, so a close second is worth matching too.
    const isClose = !cores.length && sound.length > 1 && second.cost < first.cost + CLOSE_SECOND;
    cores.push(first, ...(isClose ? [second] : []));
  }
  return cores;
}
