// An amplifier is designed a section at a time, each as a matching network, and then tuned as one circuit.
import { sectionResponse } from '../analysis/board-model.ts';
import { Simulator } from '../analysis/simulator.ts';
import { traceLength } from '../artwork/geometry.ts';
import { chooseStubDirections } from '../artwork/stub-directions.ts';
import { DRAIN_SUPPLY } from '../artwork/supplies.ts';
import type { Board, Passive, Strip } from '../circuit/circuit.ts';
import { sectionsOf, type Section } from '../circuit/sections.ts';
import { assess } from '../design/assess.ts';
import { bestOf } from '../design/optimise.ts';
import type { MatchJob } from '../design/job.ts';
import { newBoard, stripFor } from '../design/layout.ts';
import { propose, rankProposals, type Proposal } from '../design/ranking.ts';
import { searchBoards } from '../design/search.ts';
import { tune } from '../design/tuning.ts';
import { topFrequency } from '../goals/bands.ts';
import { harmonicGoal, specGoals } from '../goals/match-goals.ts';
import { sampledLoad, withFixture, type Spec } from '../goals/spec.ts';
import { abs, conj, type Complex } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { giveUp, Refusal } from '../outcome.ts';
import { impedance } from '../rf/reflection.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { conjugateLoad, maxGainDb, mu } from '../rf/stability.ts';
import { inputImpedance, inputReflection, type TwoPort } from '../rf/two-port.ts';
import { asPart } from '../steps.ts';
import type { Element } from '../synthesis/network.ts';
import type { Candidate } from '../synthesis/ranking.ts';
import { fixed, formatHz } from '../units/format.ts';
import {
  bypassEnd,
  drainFeed,
  feedsDrain,
  INPUT_SPACER,
  isSupplied,
  leadPad,
  portComponents,
  stabiliser,
  transistor,
} from './bias.ts';
import type { AmplifierDrafting, AmplifierJob } from './job.ts';
import type { GateNetwork } from './settings.ts';
import { proposeGate, stabilisedDevice } from './stabilise.ts';

export const SECTION_NAMES = ['Input', 'Output'] as const;
type SectionName = (typeof SECTION_NAMES)[number];

/** Networks that the user gives, from the device outward. A section without one is searched for. */
export type OwnNetworks = Partial<Record<SectionName, Element[]>>;

/** Under this, an amplifier is not worth building. */
const LEAST_GAIN_DB = 1;

/** Both sections number their components from one, so each takes its section's name. */
export const inSection = <T extends Passive>(name: SectionName, component: T): T => ({
  ...component,
  id: `${name.toLowerCase()}-${component.id}`,
  role: `${name} ${component.role.replace(/^(Line|Stub|Feed|Section|Pre-)/, (word) => word.toLowerCase())}`,
});

/** No via may touch a biased line, so a shorted stub is bypassed instead, and may then be the drain's feed. */
export function withoutVias(strip: Strip, feedsSupply: boolean, drafting: AmplifierDrafting): Strip {
  if (strip.kind === 'line' || strip.end.kind !== 'vias') return strip;
  const role = feedsSupply ? `${strip.role}, drain feed` : strip.role;
  return { ...strip, role, end: bypassEnd(drafting, feedsSupply ? DRAIN_SUPPLY : undefined) };
}

/** The network between its fixed neighbours, as a board of its own. */
function layOutSection(name: SectionName, elements: Element[], before: Section, job: AmplifierJob): Board {
  const needsSupply = name === 'Output' && !before.some(isSupplied);
  const firstShort = elements.findIndex(({ kind }) => kind === 'short-stub');
  const strips = elements.map((element, n) =>
    withoutVias(stripFor(element, n, job), needsSupply && n === firstShort, job),
  );
  const named = [...strips, ...portComponents(strips, job)].map((component) => inSection(name, component));
  return newBoard([...before, ...named], job.setup);
}

const pointed = (board: Board, { bands, maxSize }: AmplifierJob | MatchJob): Board =>
  chooseStubDirections(board, topFrequency(bands), maxSize.width);

/** The best board for one section, over each way of starting it at the device. */
function* searchSection(
  name: SectionName,
  sectionJob: MatchJob,
  starts: Section[],
  job: AmplifierJob,
): Generator<{ progress: number }, Section> {
  const stock = newBoard([], job.setup);
  const proposals: Proposal[] = [];
  let reason = '';
  for (const before of starts) {
    const beyond = withFixture(sectionJob.spec, (hz, load) =>
      inputImpedance(new Simulator(stock, [hz], job.data.parts).matrices(before)[0], load),
    );
    const isFed = (board: Board) => name === 'Input' || feedsDrain(sectionsOf(board)[0]);
    const realise = (network: Candidate): Proposal | undefined => {
      const untuned = layOutSection(name, network.elements, before, job);
      const board = isFed(untuned) && pointed(tune(pointed(untuned, job), sectionJob), job);
      return board && isFed(board) ? propose(network, board, sectionJob) : undefined;
    };
    try {
      const fixedParts = [...before, ...portComponents([], job)];
      proposals.push(...(yield* searchBoards(sectionJob, beyond, fixedParts, realise)).proposals);
    } catch (error) {
      if (!(error instanceof Refusal) || error.problem.kind === 'input') throw error;
      reason = error.message;
    }
  }
  if (!proposals.length) giveUp(`the ${name.toLowerCase()} cannot be matched: ${reason}`);
  return sectionsOf(rankProposals(proposals, sectionJob)[0].board)[0];
}

function checkGain({ data: { device }, bands }: AmplifierJob): void {
  for (const { hz } of bands) {
    const s = twoPortAt(device, hz);
    if (abs(s.s21) <= abs(s.s12) || maxGainDb(s) < LEAST_GAIN_DB) {
      giveUp(`${device.name} has no gain from port 1 to port 2 at ${formatHz(hz)}`);
    }
  }
}

/** The device and its gate network across the bands. Gives up unless that can be matched, and with gain to spare. */
function stableCore(gate: GateNetwork, frequencies: number[], job: AmplifierJob): TwoPort[] {
  const core = stabilisedDevice(job, frequencies)(gate);
  const unstable = core.findIndex((s) => mu(s) <= 1);
  if (unstable >= 0) {
    const where = `μ is ${fixed(mu(core[unstable]), 3)} at ${formatHz(frequencies[unstable])}`;
    giveUp(`with this gate network ${where}, so no stable match exists: add damping`);
  }
  const gain = least(core.map(maxGainDb));
  return gain < LEAST_GAIN_DB ? giveUp(`once stabilised, the device has only ${fixed(gain, 1)} dB of gain`) : core;
}

/** Lays an amplifier out. It is still to be tuned as a whole. */
export function* layOutAmplifier(job: AmplifierJob, own: OwnNetworks = {}): Generator<{ progress: number }, Board> {
  const { bands, data, setup, settings, target, goalDb, maxSize } = job;
  checkGain(job);
  const gate = settings.gate ?? proposeGate(job);
  yield { progress: 0.2 };
  const frequencies = job.frequencies.flat();
  const core = stableCore(gate, frequencies, job);
  const [device, damping] = [transistor(settings.footprint, setup.fabrication), stabiliser(gate, job)];

  const specFor = (gamma: (n: number) => Complex, harmonics: Spec['harmonics']): Spec => {
    const load = sampledLoad(frequencies, (_, n) => impedance(gamma(n), data.z0));
    return { z0: data.z0, bands: [...bands], load, sense: 'load', goalDb, harmonics };
  };
  const jobFor = (spec: Spec, length: number, goals = specGoals(spec)): MatchJob => ({
    ...job,
    spec,
    goals,
    maxSize: { ...maxSize, length },
  });
  const room = maxSize.length - device.length - traceLength(damping);

  // The output may take half of the length, and the input has what it leaves.
  const harmonics = job.harmonics.map((limit) => harmonicGoal(limit, data.z0));
  const outputJob = target
    ? jobFor(target.spec, room / 2, [...target.goals, ...harmonics])
    : jobFor(
        specFor((n) => conj(conjugateLoad(core[n])), job.harmonics),
        room / 2,
      );
  const [bare, fed] = [[leadPad('Drain', job)], [leadPad('Drain', job), ...drainFeed(job)]];
  const laidOut = (name: SectionName, elements: Element[], before: Section) =>
    sectionsOf(layOutSection(name, elements, before, job))[0];
  const output = own.Output
    ? laidOut('Output', own.Output, own.Output.some(({ kind }) => kind === 'short-stub') ? bare : fed)
    : yield* asPart(searchSection('Output', outputJob, job.options.noShorts ? [fed] : [fed, bare], job), 0.2, 0.65);

  const presented = sectionResponse(output, newBoard([], setup), frequencies, data);
  const inputJob = jobFor(
    specFor((n) => inputReflection(core[n], presented[n].s22), []),
    room - traceLength(output),
  );
  const input = own.Input
    ? laidOut('Input', own.Input, [INPUT_SPACER])
    : yield* asPart(searchSection('Input', inputJob, [[INPUT_SPACER]], job), 0.65, 0.95);
  return pointed(newBoard([...output.toReversed(), device, ...damping, ...input], setup), job);
}

export function* amplifierSteps(job: AmplifierJob): Generator<{ progress: number }, Board> {
  const laidOut = yield* layOutAmplifier(job);
  // Each section was chosen within the rules, and tuning the whole knows nothing of them.
  return bestOf([pointed(tune(laidOut, job), job), laidOut].map((board) => assess(board, job)));
}
