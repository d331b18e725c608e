// An amplifier's core: its stabilising parts at both ports, tuned on the board model to leave the
// most gain, or the least noise, while the transistor is unconditionally stable at every frequency and spread.
import { evaluate } from '../analysis/evaluate.ts';
import { LIKELY_SPREADS, NOMINAL, SPREADS } from '../analysis/tolerances.ts';
import type { Board } from '../circuit/circuit.ts';
import { mapSections, type Section } from '../circuit/sections.ts';
import { TERMINAL_WORDS } from '../circuit/terminals.ts';
import { byCost, leadersByShape } from '../design/improve.ts';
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
import { fixed, formatRoughHz } from '../units/format.ts';
import { coreGoals } from './core-goals.ts';
import { randomDamping, randomTransistor, variedDamping } from './damping-forms.ts';
import { dampingSection, givenGateSection, TERMINALS, type Terminal } from './damping.ts';
import type { AmplifierJob } from './job.ts';

/** The transistor between its stabilising parts, as a board of its own. Its parts' values are still free. */
export interface Core extends Tuned {
  /** Where its stability, or that of the cores that it came from, was last found wanting. */
  watched: Watch[];
  /** The largest error of stability that is left, once the whole sweep has been looked at. */
  error?: number;
}

/** The share of the changes to one side of a core that are to one branch only. */
const SLIGHT_CHANGES = 0.7;
const ITERATIONS = { glance: 5, full: 18, further: 10 };
/** Of the norm that stands in for the least stable frequency. */
const POWER = 24;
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
      ? `μ is ${fixed(mu(s), 3)} at ${formatRoughHz(hz)}`
      : `a loop round the transistor has gain at ${formatRoughHz(hz)}`;
  const bare = covers(job.data.device, hz) && twoPortAt(job.data.device, hz);
  const active = (['s11', 's22'] as const)
    .filter((entry) => bare && abs(bare[entry]) >= 1)
    .map((entry) => `|${entry.toUpperCase()}|`);
  const cause = active.length ? `${active.join(' and ')} is 1 or more at ${formatRoughHz(hz)}, and ` : '';
  if (settings.gate)
    return `${cause}with this ${TERMINAL_WORDS[settings.kind].gate} network ${where}, so no stable match exists: add damping`;
  const remedy = settings.damping && settings.damping !== 'both' ? ': allow damping at both ports' : '';
  return `no stabilising parts were found for this device: ${cause}at best ${where}${remedy}`;
}

const jobs = new WeakMap<AmplifierJob, Map<number, Record<'tuning' | 'sweeping', AmplifierJob>>>();

function jobsAt(vswrPrice: number, job: AmplifierJob) {
  const known = jobs.get(job) ?? new Map<number, Record<'tuning' | 'sweeping', AmplifierJob>>();
  const own = known.get(vswrPrice) ?? {
    tuning: { ...job, goals: coreGoals(job, vswrPrice) },
    sweeping: { ...job, goals: job.goals.filter(isStability) },
  };
  jobs.set(job, known.set(vswrPrice, own));
  return own;
}

type Untuned = Pick<Core, 'board' | 'watched'>;

function tuned({ board, watched }: Untuned, job: AmplifierJob, iterations: number): Core {
  const scrutiny = { goals: job.goals, points: STABILITY.points, peaks: { ofStability: watched }, isFinal: true };
  const evaluations = drawnEvaluations(job, scrutiny);
  const reached = descend(board, job, { evaluations, parts: tunableParts(board, job), power: POWER, iterations });
  return { board: reached.board, cost: reached.cost + hardwareCost(board, job), watched };
}

/** Tuned until no frequency of the sweep is found wanting, or until it has no hope of coming under `costToBeat`. */
function settled(start: Core, vswrPrice: number, job: AmplifierJob, costToBeat = Infinity): Core {
  const { tuning, sweeping } = jobsAt(vswrPrice, job);
  let core = start;
  for (let round = 0; core.cost < costToBeat; round++) {
    const { watched } = core;
    const peaks = stabilityPeaks(core.board, sweeping);
    const wanting = peaks.filter((peak, n) => {
      const isIt = (other: Watch) => isSameWatch(other, peak);
      const isHigh = peak.error > (peak.spread === undefined ? WANTING_ERROR : 1);
      return isHigh && !watched.some(isIt) && peaks.findIndex(isIt) === n;
    });
    if (!wanting.length) return { ...core, error: peaks[0].error };
    const added = wanting.slice(0, STABILITY.addedARound).map(({ hz, spread }) => ({ hz, spread }));
    const next = { board: core.board, watched: [...watched, ...added].slice(-STABILITY.remembered) };
    // What is left unmended must still be paid for.
    if (round === STABILITY.rounds) return { ...tuned(next, tuning, 0), error: peaks[0].error };
    core = tuned(next, tuning, ITERATIONS.further);
  }
  return core;
}

/** A first look, and more only if it may come near the cost to beat. */
function tried(start: Untuned, job: AmplifierJob, costToBeat: number): Core {
  const glance = tuned(start, job, ITERATIONS.glance);
  return glance.cost < costToBeat + HOPED_GAIN ? tuned(glance, job, ITERATIONS.full) : glance;
}

function drawnSide(terminal: Terminal, job: AmplifierJob, random: Random, from?: Section): Section {
  const { gate } = job.settings;
  if (terminal === 'Gate' && gate) return from ?? givenGateSection(gate, job);
  return from && random() < SLIGHT_CHANGES
    ? variedDamping(terminal, from, job, random)
    : dampingSection(terminal, randomDamping(terminal, job, random), job);
}

/** With the stabilising parts of one side changed at random. */
export function changedCore({ board }: Core, job: AmplifierJob, random: Random): Board {
  const side = job.settings.gate ? 'Drain' : oneOf(TERMINALS, random);
  return mapSections(board, (own, n) => (TERMINALS[n] === side ? drawnSide(side, job, random, own) : own));
}

/** The best few of some cores that are drawn at random. */
export function* randomCores(
  { seed, starts, kept, vswrPrice }: { seed: number; starts: number; kept: number; vswrPrice: number },
  job: AmplifierJob,
): Generator<{ progress: number }, Core[]> {
  const random = seededRandom(seed);
  const found: Core[] = [];
  for (let start = 0; start < starts; start++) {
    const [input, output] = TERMINALS.map((each) => drawnSide(each, job, random));
    const components = [...output.toReversed(), randomTransistor(job, random), ...input];
    const board = newBoard(components, { ...job.setup, connector: false });
    found.push(tried({ board, watched: [] }, jobsAt(vswrPrice, job).tuning, least(found.map(({ cost }) => cost))));
    yield { progress: start / starts };
  }
  return leadersByShape(found, byCost, kept).map((each) => settled(each, vswrPrice, job));
}

export interface CoreTrial extends Untuned {
  vswrPrice: number;
  /** Only one that stays under this is checked in full. */
  costToBeat: number;
}

export function* tunedCore(
  { vswrPrice, costToBeat, ...start }: CoreTrial,
  job: AmplifierJob,
): Generator<{ progress: number }, Core> {
  const core = tried(start, jobsAt(vswrPrice, job).tuning, costToBeat);
  yield { progress: 1 };
  return settled(core, vswrPrice, job, costToBeat);
}
