// The search for the stabilising parts. Many kinds are tried at both ports, each tuned on the board model to leave the
// most gain, or the least noise, while the transistor is unconditionally stable over its whole file.
import { boardModel } from '../analysis/board-model.ts';
import type { Board } from '../circuit/circuit.ts';
import { sectionsOf, type Section } from '../circuit/sections.ts';
import { newBoard } from '../design/layout.ts';
import { risingUnique } from '../goals/bands.ts';
import type { Response } from '../goals/goal.ts';
import { abs, type Complex } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { seededRandom } from '../math/random.ts';
import { giveUp } from '../outcome.ts';
import { parametersOf } from '../rf/noise.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { conjugateLoad, maxGainDb, mu } from '../rf/stability.ts';
import { flipped, type TwoPort } from '../rf/two-port.ts';
import { asPart } from '../steps.ts';
import { fixed, formatHz } from '../units/format.ts';
import { randomDamping, variedDamping } from './damping-forms.ts';
import { dampingSection, givenGateSection, TERMINALS, type Terminal } from './damping.ts';
import { descend, leaders, type Costing, type Tuned } from './descent.ts';
import { transistor } from './footprints.ts';
import type { AmplifierJob } from './job.ts';
import { tunableParts } from './part-variables.ts';
import { gainPricing, linearTerm, noisePrice, partsPrice, PRICES } from './prices.ts';
import { faultsOf } from './room.ts';
import { marginAt, spreadFrequencies, stabilityDips, stabilityTerms } from './watch.ts';

/** The transistor between its stabilising parts, as a board of its own. */
type Core = Tuned;

/** Each run has random starts, and then changes to one side of its best so far: this share of them to one branch only. */
const RUN = { starts: 24, changes: 40, slightChanges: 0.7, parents: 4 };
/** Runs are added until two agree on the best cost to within this many decibels. */
const RUNS = { most: 3, agreementDb: 0.2 };
const EFFORT = { glance: 5, iterations: 18, finalists: 3, rounds: 4, watched: 16 };

/** A trial that is this many decibels behind the best after its first few iterations is tuned no further. */
const HOPE_DB = 2;

/**
 * In decibels for each unit of the VSWR that the matching networks are left to take out. A high one is lossy to match,
 * and narrow. The first price suits single frequencies, and the second trades gain for a match that survives.
 */
export const VSWR_PRICES = { sharp: 0.02, damped: 0.2 };
/** Where there is no conjugate match, or next to none. */
const HIGHEST_REFLECTION = 0.985;

function vswrOf(s: TwoPort): number {
  const size = mu(s) > 1 ? Math.min(HIGHEST_REFLECTION, abs(conjugateLoad(s))) : HIGHEST_REFLECTION;
  return (1 + size) / (1 - size);
}

function costingOf(job: AmplifierJob, watched: number[], vswrPrice: number): Costing {
  const centres = job.bands.map(({ hz }) => hz);
  const gainTerms = centres.map((hz, band) => gainPricing(job, band, hz));
  const frequencies = [...centres, ...watched];
  const [margins, ofNoise] = [frequencies.map((hz) => marginAt(hz, job)), noisePrice(job)];
  const inBand = ({ s, amplifier }: Response, band: number): Complex[] => {
    const noise = ofNoise ? amplifier?.noise() : undefined;
    const vswr = (ofNoise ? 0 : vswrOf(flipped(s))) + (job.target ? 0 : vswrOf(s));
    return [
      gainTerms[band](maxGainDb(s)),
      linearTerm(ofNoise, noise ? parametersOf(noise).minimumDb : 0),
      linearTerm(vswrPrice / centres.length, vswr),
    ];
  };
  return {
    frequencies,
    terms: (responses) => [
      ...responses.slice(0, centres.length).flatMap(inBand),
      ...stabilityTerms(responses, margins),
    ],
  };
}

function tuned(board: Board, job: AmplifierJob, costing: Costing, iterations = EFFORT.iterations): Core {
  const descent = {
    costings: [costing],
    parts: tunableParts(board, job),
    iterations,
    lengthPrice: PRICES.length,
  };
  const reached = descend(board, job, descent);
  return { board: reached.board, cost: reached.cost + partsPrice(board, job) };
}

/** A dip may fall this far short of its margin before it is watched: the stiffness lets a little through. */
const TOLERATED_SHORTFALL = 0.02;

/** A given gate network whose K misses 1 by less than its layout can account for is helped at the output, and not refused. */
const LAYOUT_SLACK = 0.15;

function whyUnstable({ board }: Core, job: AmplifierJob): string {
  const { settings } = job;
  const [{ hz }] = stabilityDips(board, job).sort((a, b) => a.slack - b.slack);
  const [{ s }] = boardModel(board, [hz], job.data)();
  const where =
    mu(s) < 1
      ? `μ is ${fixed(mu(s), 3)} at ${formatHz(hz)}`
      : `a loop round the transistor has gain at ${formatHz(hz)}`;
  const bare = twoPortAt(job.data.device, hz);
  const active = (['s11', 's22'] as const)
    .filter((entry) => abs(bare[entry]) >= 1)
    .map((entry) => `|${entry.toUpperCase()}|`);
  const cause = active.length ? `${active.join(' and ')} is 1 or more at ${formatHz(hz)}, and ` : '';
  if (settings.gate) return `${cause}with this gate network ${where}, so no stable match exists: add damping`;
  const remedy = settings.damping && settings.damping !== 'both' ? ': allow damping at both ports' : '';
  return `no stabilising parts were found for this device: ${cause}at best ${where}${remedy}`;
}

const CLOSE_SECOND_DB = 0.4;

/** For each price of VSWR, the best core. Its parts' values are still free, since the whole amplifier is yet to be tuned. */
export function* stabilisedCores(job: AmplifierJob, vswrPrices: number[]): Generator<{ progress: number }, Core[]> {
  const { settings, setup } = job;
  const random = seededRandom(job.options.seed ?? 1);
  const device = transistor(settings.footprint, setup.fabrication);
  function drawn(terminal: Terminal, from?: Section): Section {
    if (terminal === 'Gate' && settings.gate) return from ?? givenGateSection(settings.gate, job);
    return from && random() < RUN.slightChanges
      ? variedDamping(terminal, from, job, random)
      : dampingSection(terminal, randomDamping(terminal, job, random), job);
  }
  const coreOf = ([input, output]: Section[]) =>
    newBoard([...output.toReversed(), device, ...input], { ...setup, connector: false });

  let watched = spreadFrequencies(job, EFFORT.watched);
  /** Tunes it until no frequency of the sweep is found wanting, and goes on watching those that were. */
  function settled(core: Core, vswrPrice: number): Core & { slack: number } {
    let reached = tuned(core.board, job, costingOf(job, watched, vswrPrice));
    for (let round = 0; ; round++) {
      const dips = stabilityDips(reached.board, job);
      const wanting = dips.filter(({ hz, shortfall }) => shortfall > TOLERATED_SHORTFALL && !watched.includes(hz));
      if (!wanting.length || round === EFFORT.rounds)
        return { ...reached, slack: least(dips.map(({ slack }) => slack)) };
      watched = risingUnique([...watched, ...wanting.slice(0, 2).map(({ hz }) => hz)]);
      reached = tuned(reached.board, job, costingOf(job, watched, vswrPrice));
    }
  }

  // With a gate network given and nothing else to damp with, only the drain's feed is left to choose.
  const isSlight = settings.gate !== undefined && (settings.damping ?? 'input') === 'input';
  const [trials, mostRuns] = isSlight ? [RUN.starts / 3, 1] : [RUN.starts + RUN.changes, RUNS.most];
  function* run(price: number): Generator<{ progress: number }, Core[]> {
    let found: Core[] = [];
    watched = spreadFrequencies(job, EFFORT.watched);
    for (let trial = 0; trial < trials; trial++) {
      if (trial === RUN.starts) found = leaders(found, RUN.parents).map((each) => settled(each, price));
      const parents = trial < RUN.starts ? [] : leaders(found, RUN.parents);
      const changed = settings.gate ? 'Drain' : TERMINALS[trial % TERMINALS.length];
      const parent = parents.at(Math.floor(random() ** 2 * parents.length));
      const sides = TERMINALS.map((terminal, n) => {
        const own = parent && sectionsOf(parent.board)[n];
        return own && terminal !== changed ? own : drawn(terminal, own);
      });
      const costing = costingOf(job, watched, price);
      const glance = tuned(coreOf(sides), job, costing, EFFORT.glance);
      const isHopeful = glance.cost < least(found.map(({ cost }) => cost)) + HOPE_DB;
      const core = isHopeful ? tuned(glance.board, job, costing) : glance;
      // One that may lead is checked in full, or the search would thrive between the frequencies that it watches.
      const mayLead = parent && core.cost < parents[parents.length - 1].cost;
      found.push(mayLead ? settled(core, price) : core);
      yield { progress: trial / trials };
    }
    return leaders(found, EFFORT.finalists);
  }

  const runs: Core[][] = [];
  const isAgreed = () => {
    const [first, second = Infinity] = runs.map(([{ cost }]) => cost).sort((a, b) => a - b);
    return second - first < RUNS.agreementDb;
  };
  while (runs.length < mostRuns && !isAgreed()) {
    runs.push(yield* asPart(run(vswrPrices[0]), runs.length / mostRuns, (runs.length + 1) / mostRuns));
  }
  const found = runs.flat();

  const cores: Core[] = [];
  for (const price of vswrPrices) {
    const finalists = leaders(found, EFFORT.finalists)
      .map((each) => settled(each, price))
      .sort((a, b) => a.cost - b.cost);
    const stable = finalists.filter(({ slack }) => slack > 0);
    const isNearly = settings.gate && !settings.damping && finalists[0].slack > -LAYOUT_SLACK;
    if (!stable.length && isNearly)
      return yield* stabilisedCores({ ...job, settings: { ...settings, damping: 'both' } }, vswrPrices);
    if (!stable.length && cores.length) continue;
    if (!stable.length) giveUp(whyUnstable(finalists[0], job));
    const sound = stable.filter(({ board }) => !faultsOf(board).length);
    const [first = stable[0], second] = sound;
    // A core's cost knows nothing of the networks round it, so a close second is worth matching too.
    const isClose = !cores.length && sound.length > 1 && second.cost < first.cost + CLOSE_SECOND_DB;
    cores.push(first, ...(isClose ? [second] : []));
  }
  return cores;
}
