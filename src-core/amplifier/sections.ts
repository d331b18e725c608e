// The matching network at each side of a stabilised transistor, found as any matching network is.
import { evaluate } from '../analysis/evaluate.ts';
import { Simulator } from '../analysis/simulator.ts';
import { traceLength } from '../artwork/geometry.ts';
import { chipComponent, withLinks, type Rung } from '../circuit/chips.ts';
import { blocksDc, isStrip, type Board, type Passive, type Strip } from '../circuit/circuit.ts';
import { mapSections, sectionFault, sectionsOf, withSections, type Section } from '../circuit/sections.ts';
import { toGrid } from '../circuit/sizes.ts';
import { TERMINAL_WORDS } from '../circuit/terminals.ts';
import type { MatchJob } from '../design/job.ts';
import { newBoard, stripFor, withStubsPointed } from '../design/layout.ts';
import { seedingSteps } from '../design/matching.ts';
import { propose, technologyLeaders } from '../design/proposals.ts';
import type { Surroundings } from '../design/search.ts';
import { tunedAsDrawn } from '../design/tuning/as-drawn.ts';
import { topFrequency } from '../goals/bands.ts';
import { harmonicGoal, specGoals } from '../goals/match-goals.ts';
import { sampledLoad, withFixture, type Spec } from '../goals/spec.ts';
import { conj, type Complex } from '../math/complex.ts';
import { most, radians } from '../math/numbers.ts';
import { microstrip } from '../microstrip/line.ts';
import { giveUp, unwrap } from '../outcome.ts';
import { parametersOf } from '../rf/noise.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { conjugateLoad } from '../rf/stability.ts';
import { flipped, inputImpedance, reversed } from '../rf/two-port.ts';
import { attemptSteps, progressOnly } from '../steps.ts';
import { bypassEnd, fixedLine, isSupplied, portComponents } from './bias.ts';
import type { AmplifierDrafting, AmplifierJob } from './job.ts';

export const SECTION_NAMES = ['Input', 'Output'] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

/** Both sections number their components from one, so each takes its section's name. */
export const inSection = <T extends Passive>(name: SectionName, component: T): T => ({
  ...component,
  id: `${name.toLowerCase()}-${component.id}`,
  label: `${name} ${component.label.replace(/^(Line|Stub|Feed|Launch|Section|Pre-)/, (word) => word.toLowerCase())}`,
});

/** No via may touch a biased line, so a shorted stub is bypassed instead, and may then carry a `supply`. */
export function withoutVias(strip: Strip, drafting: AmplifierDrafting, supply?: string): Strip {
  if (strip.kind === 'line' || strip.end.kind !== 'vias') return strip;
  return {
    ...strip,
    label: supply ? `${strip.label}, ${TERMINAL_WORDS[drafting.settings.kind].drain} feed` : strip.label,
    end: bypassEnd(drafting, supply),
  };
}

export const componentOf = (rung: Rung, index: number, job: AmplifierJob): Passive =>
  'chip' in rung ? chipComponent(rung.kind, rung.chip, `e${index + 1}`) : stripFor(rung, index, job);

/** From the stabilising parts to the edge of a first stub, which may then still widen in tuning. */
const STUB_CLEARANCE = 1.2e-3;

/** A first line this many times as wide as the trace before it stands beside the feed as a stub would. */
const WIDE_LINE = 3;

function spacerLength(damping: Section, network: readonly Passive[]): number {
  const onward = network.findIndex(({ kind }) => kind !== 'stub');
  const stubs = network.slice(0, onward < 0 ? undefined : onward).filter(isStrip);
  if (stubs.length) return most(stubs.map(({ width }) => width / 2)) + STUB_CLEARANCE;
  const isWide = network[0]?.kind === 'line' && network[0].width > WIDE_LINE * damping[damping.length - 1].width;
  return isWide ? STUB_CLEARANCE : 0;
}

/** A whole section: the stabilising parts, the network from the device outward, and the way to the connector. */
export function layOutSection(
  name: SectionName,
  damping: Section,
  network: readonly Passive[],
  job: AmplifierJob,
): Section {
  const isBlockedAt = (index: number) => network.slice(0, index).some(blocksDc);
  const own = network.map((component, n) =>
    isStrip(component) && !isBlockedAt(n) ? withoutVias(component, job) : component,
  );
  const length = spacerLength(damping, own);
  const spacer = length ? [fixedLine('start', 'start pad', 'spacer', damping[damping.length - 1].width, length)] : [];
  const ports = portComponents(own, job, isBlockedAt(own.length) && !job.settings.parts.vendor.block);
  return withLinks([...damping, ...[...spacer, ...own, ...ports].map((component) => inSection(name, component))]);
}

export const layOutRungs = (name: SectionName, damping: Section, rungs: Rung[], job: AmplifierJob): Section =>
  layOutSection(
    name,
    damping,
    rungs.map((rung, n) => componentOf(rung, n, job)),
    job,
  );

/** At each judged frequency, the reflection that one end of the core is to be matched to. `other` is the far side's whole section. */
function coreReflections(name: SectionName, core: Board, other: Section | undefined, job: AmplifierJob): Complex[] {
  const isInput = name === 'Input';
  const board = other ? withSections(core, sectionsOf(core).with(isInput ? 1 : 0, other)) : core;
  return evaluate(board, job, job.frequencies.flat()).map(({ s, amplifier }) => {
    const noise = isInput && job.parts.objective === 'noise' ? amplifier?.noise() : undefined;
    if (noise) return conj(reflection(impedance(parametersOf(noise).optimum, REFERENCE_OHMS), job.data.z0));
    if (other) return isInput ? s.s11 : s.s22;
    // Until the other side has its network, it is taken to be conjugately matched.
    return conj(conjugateLoad(isInput ? flipped(s) : s));
  });
}

/** In metres. */
const CORE_EDGE = 1e-6;

/** A seed needs only enough elements to match each band and harmonic, and few of each topology: the search goes on from it. */
const SEED = { elementsAnAim: 2, breadth: 2, effort: 0.35 };

/** A section's job, and what the section begins with. */
function sectionJob(
  name: SectionName,
  core: Board,
  other: Section | undefined,
  job: AmplifierJob,
): [MatchJob, Section] {
  const { bands, data, target, maxSize, options } = job;
  const goalDb = job.goalsDb[name === 'Input' ? 'input' : 'output'];
  const side = SECTION_NAMES.indexOf(name);
  const [damping, opposite] = [side, 1 - side].map((n) => sectionsOf(core)[n]);
  // Each side may take half of the length that the core leaves, and the second also what the first has not used.
  const free = maxSize.length - job.settings.footprint.bodyLength - traceLength(damping);
  const room = other ? free - traceLength(other) : (free - traceLength(opposite)) / 2;
  const mostElements = SEED.elementsAnAim * (bands.length + (name === 'Output' ? job.harmonics.length : 0));
  const common = (before: Section) => ({
    ...job,
    extras: undefined,
    maxSize: { ...maxSize, length: room + traceLength(before) },
    parts: { ...job.parts, objective: 'match' as const, most: Math.min(job.parts.most, mostElements) },
    // Direct current must meet a capacitor before any via. A network of lines has no such place, and is bypassed instead.
    options: {
      ...options,
      breadth: SEED.breadth,
      effort: SEED.effort * (options.effort ?? 1),
      maxElements: Math.min(options.maxElements ?? Infinity, mostElements + 1),
      noShorts: options.noShorts === true || job.parts.elements !== 'lines',
    },
  });

  // What is asked at the drain itself is asked through the stabilising parts.
  const held = damping.map((component) => ({ ...component, locked: true }));
  if (name === 'Output' && target) {
    const goals = [...target.goals, ...job.harmonics.map((each) => harmonicGoal(each, data.z0))];
    return [{ ...common(held), spec: target.spec, goals }, held];
  }
  if (name === 'Output' && job.harmonics.length) {
    const gammas = coreReflections(name, core, other, job);
    // The drain's load is what the stabilising parts make of the one that matches the core.
    const inward = (hz: number, n: number) => {
      const [matrix] = new Simulator(core, [hz], data.parts, true).matrices(held);
      return conj(inputImpedance(reversed(matrix), impedance(conj(gammas[n]), data.z0)));
    };
    const load = sampledLoad(job.frequencies.flat(), inward);
    const spec: Spec = { z0: data.z0, bands: [...bands], load, sense: 'target', goalDb, harmonics: job.harmonics };
    return [{ ...common(held), spec, goals: specGoals(spec) }, held];
  }
  // Otherwise the core is the load, and a mere edge of its last line gives the first junction its width.
  const edge = [{ ...held[held.length - 1], length: CORE_EDGE }];
  const gammas = coreReflections(name, core, other, job);
  const load = sampledLoad(job.frequencies.flat(), (_, n) => impedance(gammas[n], data.z0));
  const sense = name === 'Input' && job.parts.objective === 'noise' ? 'target' : 'load';
  const spec: Spec = { z0: data.z0, bands: [...bands], load, sense, goalDb, harmonics: [] };
  return [{ ...common(edge), spec, goals: specGoals(spec) }, edge];
}

const seenThrough =
  (section: Section, core: Board, { data }: AmplifierJob) =>
  (hz: number, load: Complex) =>
    inputImpedance(new Simulator(core, [hz], data.parts, true).matrices(section)[0], load);

function* sectionsFor(
  name: SectionName,
  core: Board,
  other: Section | undefined,
  job: AmplifierJob,
): Generator<{ progress: number }, Section[]> {
  const [own, before] = sectionJob(name, core, other, job);
  const damping = sectionsOf(core)[SECTION_NAMES.indexOf(name)];
  let laidOut = 0;
  const surroundings: Surroundings = {
    before,
    isSeed: true,
    after: portComponents([], job),
    ideal: withFixture(own.spec, seenThrough(before, core, job)),
    realise(network) {
      const section = layOutRungs(name, before, network.elements, job);
      if (sectionFault(section) || ++laidOut > (job.mostLaidOut ?? Infinity)) return undefined;
      const board = withStubsPointed(tunedAsDrawn(withStubsPointed(newBoard(section, job.setup), own), own), own);
      return propose({ ...network, elements: network.elements.filter((rung) => 'degrees' in rung) }, board, own);
    },
  };
  const outcome = yield* attemptSteps(progressOnly(seedingSteps(own, surroundings)));
  if (!outcome.ok && outcome.problem.kind !== 'input')
    giveUp(`the ${name.toLowerCase()} cannot be matched: ${outcome.problem.message}`);
  const { proposals } = unwrap(outcome);
  return [...new Set([...technologyLeaders(proposals), ...proposals])].map(({ board }) => [
    ...damping,
    ...sectionsOf(board)[0].slice(before.length),
  ]);
}

/** A closed form has no solution for some loads. Then the core's last line and its feed are lengthened, by degrees in the highest band. */
const TURNS = [0, 60, 130].flatMap((feed) => [0, 25, 60].map((line) => ({ feed, line }))).slice(1);

function turned(core: Board, name: SectionName, turn: (typeof TURNS)[number], { bands }: AmplifierJob): Board {
  const longer = (strip: Passive, degrees: number): Passive => {
    const { beta } = microstrip(strip.width, core.substrate)(topFrequency(bands));
    return { ...strip, length: toGrid(strip.length + radians(degrees) / beta) };
  };
  return mapSections(core, (section, side) =>
    SECTION_NAMES[side] === name
      ? section.map((each, n) => longer(each, n === section.length - 1 ? turn.line : isSupplied(each) ? turn.feed : 0))
      : section,
  );
}

export const isClosedForm = ({ parts, options }: AmplifierJob): boolean =>
  parts.elements === 'lines' && !(options.topologies?.includes('ladder') ?? true);

/** The best sections for one side of `core`, the best of each technology among them. `other` is the other side's, once it has one. */
export function* searchSection(
  name: SectionName,
  core: Board,
  other: Section | undefined,
  job: AmplifierJob,
): Generator<{ progress: number }, Section[]> {
  const direct = yield* attemptSteps(sectionsFor(name, core, other, job));
  for (const turn of !direct.ok && isClosedForm(job) ? TURNS : []) {
    const outcome = yield* attemptSteps(sectionsFor(name, turned(core, name, turn, job), other, job));
    if (outcome.ok) return outcome.value;
  }
  return unwrap(direct);
}
