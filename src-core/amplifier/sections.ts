// The matching network at each side of a stabilised transistor, found as any matching network is.
import { boardModel } from '../analysis/board-model.ts';
import { Simulator } from '../analysis/simulator.ts';
import { traceLength } from '../artwork/geometry.ts';
import { chooseStubDirections } from '../artwork/stub-directions.ts';
import { chipComponent, withLinks, type Rung } from '../circuit/chips.ts';
import { blocksDc, type Board, type Passive, type Strip } from '../circuit/circuit.ts';
import { sectionFault, sectionsOf, type Section } from '../circuit/sections.ts';
import type { MatchJob } from '../design/job.ts';
import { newBoard, stripFor } from '../design/layout.ts';
import { matchingSteps } from '../design/matching.ts';
import { tuneWithParts } from '../design/part-tuning.ts';
import { familyOf, leadersOf, propose } from '../design/ranking.ts';
import type { Frame } from '../design/search.ts';
import { topFrequency } from '../goals/bands.ts';
import { harmonicGoal, specGoals } from '../goals/match-goals.ts';
import { sampledLoad, withFixture, type Spec } from '../goals/spec.ts';
import { conj, type Complex } from '../math/complex.ts';
import { giveUp, Refusal } from '../outcome.ts';
import { parametersOf } from '../rf/noise.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS } from '../rf/s-parameters.ts';
import { conjugateLoad } from '../rf/stability.ts';
import { flipped, inputImpedance, inputReflection } from '../rf/two-port.ts';
import { bypassEnd, portComponents } from './bias.ts';
import { spacerAfter } from './damping.ts';
import type { AmplifierDrafting, AmplifierJob } from './job.ts';

export const SECTION_NAMES = ['Input', 'Output'] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

/** Both sections number their components from one, so each takes its section's name. */
export const inSection = <T extends Passive>(name: SectionName, component: T): T => ({
  ...component,
  id: `${name.toLowerCase()}-${component.id}`,
  role: `${name} ${component.role.replace(/^(Line|Stub|Feed|Launch|Section|Pre-)/, (word) => word.toLowerCase())}`,
});

/** No via may touch a biased line, so a shorted stub is bypassed instead, and may then carry a `supply`. */
export function withoutVias(strip: Strip, drafting: AmplifierDrafting, supply?: string): Strip {
  if (strip.kind === 'line' || strip.end.kind !== 'vias') return strip;
  return { ...strip, role: supply ? `${strip.role}, drain feed` : strip.role, end: bypassEnd(drafting, supply) };
}

/** A whole section: the stabilising parts, the network from the device outward, and the way to the connector. */
export function layOutSection(name: SectionName, damping: Section, rungs: Rung[], job: AmplifierJob): Section {
  const network: Passive[] = [];
  for (const [n, rung] of rungs.entries()) {
    if ('chip' in rung) network.push(chipComponent(rung.kind, rung.chip, `e${n + 1}`));
    else network.push(network.some(blocksDc) ? stripFor(rung, n, job) : withoutVias(stripFor(rung, n, job), job));
  }
  const isBlocked = network.some(blocksDc) && !job.settings.parts.vendor.block;
  const named = [...network, ...portComponents(network, job, isBlocked)].map((component) => inSection(name, component));
  return withLinks([...damping, spacerAfter(damping, name), ...named]);
}

export const pointed = (board: Board, { bands, maxSize }: Pick<MatchJob, 'bands' | 'maxSize'>): Board =>
  chooseStubDirections(board, topFrequency(bands), maxSize.width);

/** At each judged frequency, what each terminal is to be matched to, or for noise to be presented with the conjugate of. */
function terminalReflections(name: SectionName, core: Board, other: Section | undefined, job: AmplifierJob): Complex[] {
  const frequencies = job.frequencies.flat();
  const isInput = name === 'Input';
  const [input, output] = sectionsOf(core);
  const sides = isInput ? [input, other ?? output] : [other ?? input, output];
  const device = core.components.filter(({ kind }) => kind === 'device');
  const responses = boardModel(core, frequencies, job.data)([...sides[1].toReversed(), ...device, ...sides[0]]);
  return responses.flatMap(({ s, amplifier }) => {
    if (!amplifier) return [];
    const { sections, transistor } = amplifier;
    const noise = isInput && job.parts.objective === 'noise' ? amplifier.noise() : undefined;
    if (noise) {
      const optimum = reflection(impedance(parametersOf(noise).optimum, REFERENCE_OHMS), job.data.z0);
      return conj(inputReflection(flipped(sections.input), optimum));
    }
    // Until the other side has its network, it is taken to be conjugately matched.
    const far = isInput ? sections.output : sections.input;
    const presented = other ? far.s22 : inputReflection(flipped(far), conjugateLoad(isInput ? s : flipped(s)));
    return inputReflection(isInput ? transistor : flipped(transistor), presented);
  });
}

function sectionJob(name: SectionName, core: Board, other: Section | undefined, job: AmplifierJob): MatchJob {
  const { bands, data, target, goalDb, maxSize, options } = job;
  const harmonics = name === 'Output' ? job.harmonics : [];
  // The first side may take its own stabilising parts and half of what both leave, and the second has the rest.
  const [input, output] = sectionsOf(core).map(traceLength);
  const free = maxSize.length - job.settings.footprint.bodyLength;
  const length = other ? free - traceLength(other) : (free + (name === 'Input' ? input - output : output - input)) / 2;
  const common = {
    ...job,
    maxSize: { ...maxSize, length },
    parts: { ...job.parts, objective: 'match' as const },
    // Direct current must meet a capacitor before any via. A network of lines has no such place, and is bypassed instead.
    options: { ...options, noShorts: options.noShorts === true || job.parts.elements !== 'lines' },
  };
  if (name === 'Output' && target) {
    return {
      ...common,
      spec: target.spec,
      goals: [...target.goals, ...harmonics.map((each) => harmonicGoal(each, data.z0))],
    };
  }
  const gammas = terminalReflections(name, core, other, job);
  const load = sampledLoad(job.frequencies.flat(), (_, n) => impedance(gammas[n], data.z0));
  const sense = name === 'Input' && job.parts.objective === 'noise' ? 'target' : 'load';
  const spec: Spec = { z0: data.z0, bands: [...bands], load, sense, goalDb, harmonics };
  return { ...common, spec, goals: specGoals(spec) };
}

export interface SectionOffer {
  section: Section;
  family: string;
}

/** The best sections for one side of `core`, the best of each family among them. `other` is the other side's, once it has one. */
export function* searchSection(
  name: SectionName,
  core: Board,
  other: Section | undefined,
  job: AmplifierJob,
): Generator<{ progress: number }, SectionOffer[]> {
  const own = sectionJob(name, core, other, job);
  const damping = sectionsOf(core)[SECTION_NAMES.indexOf(name)];
  const held = damping.map((component) => ({ ...component, locked: true }));
  const before = [...held, spacerAfter(held, name)];
  const frame: Frame = {
    before,
    after: portComponents([], job),
    ideal: withFixture(own.spec, (hz, load) =>
      inputImpedance(new Simulator(core, [hz], job.data.parts, true).matrices(before)[0], load),
    ),
    realise(network) {
      const section = layOutSection(name, held, network.elements, job);
      if (sectionFault(section)) return undefined;
      const board = pointed(tuneWithParts(pointed(newBoard(section, job.setup), own), own), own);
      return propose({ ...network, elements: network.elements.filter((rung) => 'degrees' in rung) }, board, own);
    },
  };
  try {
    const { proposals } = yield* matchingSteps(own, frame);
    return [...new Set([...leadersOf(proposals, own), ...proposals])].map((proposal) => ({
      family: familyOf(proposal),
      section: sectionsOf(proposal.board)[0].map((component, n) =>
        n < damping.length ? { ...component, locked: damping[n].locked } : component,
      ),
    }));
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.kind === 'input') throw error;
    giveUp(`the ${name.toLowerCase()} cannot be matched: ${error.message}`);
  }
}
