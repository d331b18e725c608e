// The whole search for an amplifier: its stabilising parts, then a network at each side, and then all of it tuned as one.
import type { Rung } from '../circuit/chips.ts';
import type { Board } from '../circuit/circuit.ts';
import { mapPassives, sectionsOf, withSections, type Section } from '../circuit/sections.ts';
import { onGrid } from '../circuit/sizes.ts';
import { boardModel } from '../analysis/board-model.ts';
import { abs } from '../math/complex.ts';
import { least } from '../math/numbers.ts';
import { giveUp } from '../outcome.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { maxGainDb } from '../rf/stability.ts';
import { asPart, finish } from '../steps.ts';
import { fixed, formatHz } from '../units/format.ts';
import type { AmplifierJob } from './job.ts';
import { tunableParts, withStandardValues } from './part-variables.ts';
import { proposeAmplifier, rankAmplifiers, type AmplifierProposal } from './ranking.ts';
import { layOutSection, pointed, searchSection, SECTION_NAMES, type SectionName } from './sections.ts';
import { partsPrice, stabilisedCores, VSWR_PRICES } from './stabilise.ts';
import { finishedSteps, roughlyTuned } from './tuning.ts';

/** Networks that the user gives, from the device outward. A section without one is searched for. */
export type OwnNetworks = Partial<Record<SectionName, Rung[]>>;

export interface AmplifierStep {
  progress: number;
  /** Best first, when that has changed. */
  proposals?: AmplifierProposal[];
}

/** Under this, an amplifier is not worth building. */
const LEAST_GAIN_DB = 1;

function checkGain({ data: { device }, bands }: AmplifierJob): void {
  for (const { hz } of bands) {
    const s = twoPortAt(device, hz);
    if (abs(s.s21) <= abs(s.s12) || maxGainDb(s) < LEAST_GAIN_DB) {
      giveUp(`${device.name} has no gain from port 1 to port 2 at ${formatHz(hz)}`);
    }
  }
}

function checkStableGain(core: Board, job: AmplifierJob): void {
  const gain = least(boardModel(core, job.frequencies.flat(), job.data)().map(({ s }) => maxGainDb(s)));
  if (gain < LEAST_GAIN_DB) giveUp(`once stabilised, the device has only ${fixed(gain, 1)} dB of gain`);
}

/** For each core, the pairings of networks that are tuned roughly; and of all those, the ones that are finished. */
const KEPT = { pairings: 4, finished: 3 };

/** Untuned amplifiers round one core, the likeliest first. The side with an aim of its own is matched first, and the other to the result. */
function* layOutAround(core: Board, job: AmplifierJob, own: OwnNetworks): Generator<{ progress: number }, Board[]> {
  const order = job.parts.objective === 'noise' && !job.target ? SECTION_NAMES : SECTION_NAMES.toReversed();
  const found: Partial<Record<SectionName, Section[]>> = {};
  let other: Section | undefined;
  for (const [n, name] of order.entries()) {
    const [given, damping] = [own[name], sectionsOf(core)[SECTION_NAMES.indexOf(name)]];
    const offers = given ? [] : yield* asPart(searchSection(name, core, other, job), n / 2, (n + 1) / 2);
    found[name] = given ? [layOutSection(name, damping, given, job)] : offers.map(({ section }) => section);
    [other] = found[name];
  }
  const { Input: inputs = [], Output: outputs = [] } = found;
  const count = Math.min(KEPT.pairings, Math.max(inputs.length, outputs.length));
  return Array.from({ length: count }, (_, n) =>
    pointed(withSections(core, [inputs[n] ?? inputs[0], outputs[n] ?? outputs[0]]), job),
  );
}

/** The shares of the progress at which the cores are found, and at which every pairing is roughly tuned. */
const PROGRESS = { cores: 0.2, rough: 0.75 };

export function* amplifierSteps(
  job: AmplifierJob,
  own: OwnNetworks = {},
): Generator<AmplifierStep, AmplifierProposal[]> {
  checkGain(job);
  const prices = job.settings.gate ? [VSWR_PRICES.sharp] : [VSWR_PRICES.sharp, VSWR_PRICES.damped];
  const cores = yield* asPart(stabilisedCores(job, prices), 0, PROGRESS.cores);
  checkStableGain(cores[0].board, job);

  const rough: { board: Board; cost: number }[] = [];
  for (const [n, core] of cores.entries()) {
    const at = (share: number) => PROGRESS.cores + ((PROGRESS.rough - PROGRESS.cores) * (n + share)) / cores.length;
    const boards = yield* asPart(layOutAround(core.board, job, own), at(0), at(0.6));
    for (const [k, board] of boards.entries()) {
      const tuned = roughlyTuned(board, job);
      rough.push({ board: pointed(tuned.board, job), cost: tuned.cost + partsPrice(board, job) });
      yield { progress: at(0.6 + (0.4 * (k + 1)) / boards.length) };
    }
  }

  const proposals: AmplifierProposal[] = [];
  for (const [n, { board }] of rough.sort((a, b) => a.cost - b.cost).entries()) {
    // The search goes on past its usual number only while it has no board that can be ordered.
    if (n >= KEPT.finished && proposals.some(({ verdict }) => verdict.met)) break;
    const progress = Math.min(1, PROGRESS.rough + ((1 - PROGRESS.rough) * n) / KEPT.finished);
    const steps = finishedSteps(board, job);
    let step = steps.next();
    for (; !step.done; step = steps.next()) yield { progress };
    proposals.push(proposeAmplifier(pointed(step.value, job), job));
    yield { progress, proposals: rankAmplifiers(proposals) };
  }
  return rankAmplifiers(proposals);
}

/** An amplifier with the user's own networks just as they are given, round stabilising parts of standard values. */
export function untunedAmplifier(job: AmplifierJob, own: OwnNetworks): Board {
  checkGain(job);
  const [{ board }] = finish(stabilisedCores(job, [VSWR_PRICES.damped]));
  const core = mapPassives(withStandardValues(board, tunableParts(board), job), onGrid);
  return finish(layOutAround(core, job, own))[0];
}

/** The same circuit with its unlocked strips and parts tuned, unless it is better as it stands. */
export function optimisedAmplifier(board: Board, job: AmplifierJob): Board {
  const tuned = finish(finishedSteps(roughlyTuned(board, job).board, job));
  return rankAmplifiers([tuned, board].map((each) => proposeAmplifier(each, job)))[0].board;
}
