// The search for the stabilising parts. Many kinds are tried at both ports, each tuned on the board model to leave the
// most gain, or the least noise, while the transistor is unconditionally stable over its whole file.
import { boardModel } from '../analysis/board-model.ts';
import { copperFaults } from '../artwork/clearances.ts';
import { drawCircuit } from '../artwork/geometry.ts';
import type { Board, Passive } from '../circuit/circuit.ts';
import { sectionsOf } from '../circuit/sections.ts';
import { newBoard } from '../design/layout.ts';
import { middleFrequency, risingUnique } from '../goals/bands.ts';
import type { Response } from '../goals/goal.ts';
import { abs, type Complex } from '../math/complex.ts';
import { best, clamp, least } from '../math/numbers.ts';
import { byRatio, seededRandom, type Random } from '../math/random.ts';
import { microstrip } from '../microstrip/line.ts';
import { giveUp } from '../outcome.ts';
import { valueOfReactance, type Chip } from '../parts/chip.ts';
import { parametersOf } from '../rf/noise.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { conjugateLoad, maxGainDb, mu } from '../rf/stability.ts';
import { flipped, type TwoPort } from '../rf/two-port.ts';
import { fixed, formatHz } from '../units/format.ts';
import { dampingSection, givenGateSection, TERMINALS, type Branch, type Damping, type Terminal } from './damping.ts';
import { descend, leaders, type Costing, type Tuned } from './descent.ts';
import { transistor } from './footprints.ts';
import type { AmplifierJob } from './job.ts';
import { choicesOf, tunableParts } from './part-variables.ts';
import { availableGainDb, gainTerm, linearTerm, partsPrice, PRICES, weightsOf } from './prices.ts';
import { capacitor, resistor } from './settings.ts';
import { drainAmps, MOST_CHOKE_AMPS } from './supply.ts';
import { marginAt, spreadFrequencies, stabilityDips, stabilityTerms } from './watch.ts';

/** The transistor between its stabilising parts, as a board of its own. */
type Core = Tuned;

/** Random starts, and then changes to one side of the best so far. */
const EFFORT = { starts: 28, changes: 40, parents: 4, iterations: 18, finalists: 3, rounds: 4, watched: 16 };

/**
 * In decibels for each unit of the VSWR that the matching networks are left to take out. A high one is lossy to match,
 * and narrow. The first price suits single frequencies, and the second trades gain for a match that survives.
 */
export const VSWR_PRICES = { sharp: 0.03, damped: 0.2 };
/** Where there is no conjugate match, or next to none. */
const HIGHEST_REFLECTION = 0.985;

function vswrOf(s: TwoPort): number {
  const size = mu(s) > 1 ? Math.min(HIGHEST_REFLECTION, abs(conjugateLoad(s))) : HIGHEST_REFLECTION;
  return (1 + size) / (1 - size);
}

function costingOf(job: AmplifierJob, watched: number[], vswrPrice: number): Costing {
  const centres = job.bands.map(({ hz }) => hz);
  const ceilings = centres.map((hz) => availableGainDb(job, hz));
  const frequencies = [...centres, ...watched];
  const [margins, weights] = [frequencies.map((hz) => marginAt(hz, job)), weightsOf(job)];
  const inBand = ({ s, amplifier }: Response, band: number): Complex[] => {
    const weight = weights[band];
    const noise = weight.noise ? amplifier?.noise() : undefined;
    const vswr = (weight.noise ? 0 : vswrOf(flipped(s))) + (job.target ? 0 : vswrOf(s));
    return [
      gainTerm(weight.gain, ceilings[band] - maxGainDb(s)),
      linearTerm(weight.noise, noise ? parametersOf(noise).minimumDb : 0),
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

/** The ranges that starting values are drawn from: resistances, and reactances in the middle of the bands. */
const START = {
  seriesOhms: [4, 80],
  shuntOhms: [15, 300],
  chokeOhms: [25, 400],
  acrossOhms: [5, 80],
  degrees: [6, 80],
};

function randomDamping(terminal: Terminal, job: AmplifierJob, random: Random): Damping {
  const { settings, bands, setup } = job;
  const [isGate, hz] = [terminal === 'Gate', middleFrequency(bands)];
  const among = (range: number[]) => byRatio(range, random);
  const chance = (share: number) => random() < share;
  const inductors = choicesOf('inductor', job);
  const inductor = (ohms: number[]): Chip | undefined => {
    const wanted = valueOfReactance('inductor', among(ohms), hz);
    return best(inductors, ({ value }) => -Math.abs(Math.log(value / wanted)));
  };
  const farads = (ohms: number) => clamp(valueOfReactance('capacitor', ohms, hz), 0.2e-12, 1e-9);
  const perDegree = Math.PI / 180 / microstrip(setup.substrate.height, setup.substrate)(hz).beta;
  const branch = (hasChoke: boolean, hasResistor: boolean): Branch => ({
    length: Math.min(job.maxSize.width / 4, perDegree * (hasChoke ? START.degrees[0] : among(START.degrees))),
    choke: hasChoke ? inductor(START.chokeOhms) : undefined,
    resistor: hasResistor ? resistor(among(START.shuntOhms), settings) : undefined,
  });

  const places = settings.damping ?? (settings.gate ? 'input' : 'both');
  const mayDamp = places === 'both' || places === (isGate ? 'input' : 'output');
  const hasVendor = isGate && settings.parts.vendor.gate !== undefined;
  const feed = branch(chance(isGate || drainAmps(settings) <= MOST_CHOKE_AMPS ? 0.6 : 0.2), isGate);
  const across =
    hasVendor || chance(0.65)
      ? capacitor(isGate ? 'gate' : undefined, farads(among(START.acrossOhms)), settings)
      : chance(0.5) && inductors.some(({ size }) => size === settings.size) && inductor(START.acrossOhms);
  const parts = [resistor(among(START.seriesOhms), settings), ...(across ? [across] : [])];
  const series = mayDamp && (hasVendor || chance(0.6)) ? { parts, isFirst: isGate && chance(0.5) } : undefined;
  const blocking = capacitor(undefined, farads(among([1, 200])), settings);
  const damper =
    mayDamp && chance(isGate ? 0.2 : 0.55) ? { ...branch(chance(0.4), true), capacitor: blocking } : undefined;
  return { feed, series, damper };
}

function tuned(board: Board, job: AmplifierJob, costing: Costing): Core {
  const descent = {
    costings: [costing],
    parts: tunableParts(board, job),
    iterations: EFFORT.iterations,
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
  if (settings.gate) return `with this gate network ${where}, so no stable match exists: add damping`;
  const bare = twoPortAt(job.data.device, hz);
  const active = (['s11', 's22'] as const)
    .filter((entry) => abs(bare[entry]) >= 1)
    .map((entry) => `|${entry.toUpperCase()}|`);
  const cause = active.length ? `${active.join(' and ')} is 1 or more at ${formatHz(hz)}, and ` : '';
  const remedy = settings.damping && settings.damping !== 'both' ? ': allow damping at both ports' : '';
  return `no stabilising parts were found for this device: ${cause}at best ${where}${remedy}`;
}

/** For each price of VSWR, the best core. Its parts' values are still free, since the whole amplifier is yet to be tuned. */
export function* stabilisedCores(job: AmplifierJob, vswrPrices: number[]): Generator<{ progress: number }, Core[]> {
  const { settings, setup } = job;
  const random = seededRandom(job.options.seed ?? 1);
  const device = transistor(settings.footprint, setup.fabrication);
  const fresh = (terminal: Terminal): readonly Passive[] =>
    terminal === 'Gate' && settings.gate
      ? givenGateSection(settings.gate, job)
      : dampingSection(terminal, randomDamping(terminal, job, random), job);
  const coreOf = ([input, output]: (readonly Passive[])[]) =>
    newBoard([...output.toReversed(), device, ...input], setup);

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

  const found: Core[] = [];
  const trials =
    (settings.gate && (settings.damping ?? 'input') === 'input' ? 0.1 : 1) * (EFFORT.starts + EFFORT.changes);
  for (let trial = 0; trial < trials; trial++) {
    const parents = trial < EFFORT.starts ? [] : leaders(found, EFFORT.parents);
    const parent = parents.at(Math.floor(random() * parents.length));
    const changed = Math.floor(random() * TERMINALS.length);
    const sides = TERMINALS.map((terminal, n) =>
      parent && n !== changed ? sectionsOf(parent.board)[n] : fresh(terminal),
    );
    const core = tuned(coreOf(sides), job, costingOf(job, watched, vswrPrices[0]));
    // One that may lead is checked in full, or the search would thrive between the frequencies that it watches.
    const mayLead = parent && core.cost < parents[parents.length - 1].cost;
    found.push(mayLead ? settled(core, vswrPrices[0]) : core);
    if (trial === EFFORT.starts - 1) {
      found.splice(0, Infinity, ...leaders(found, EFFORT.parents + 2).map((each) => settled(each, vswrPrices[0])));
    }
    yield { progress: trial / trials };
  }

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
    cores.push(stable.find(({ board }) => !copperFaults(drawCircuit(board), board).length) ?? stable[0]);
  }
  return cores;
}
