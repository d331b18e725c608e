import type { Board, Item } from '../circuit/circuit.ts';
import {
  assess,
  searchDesigns,
  topFrequency,
  tuningLimits,
  type Design,
  type DesignOptions,
  type DesignStep,
} from '../design/search.ts';
import { sizeElements } from '../design/layout.ts';
import type { PartData } from '../circuit/parts.ts';
import { rankDesigns } from '../design/ranking.ts';
import { chooseSides } from '../artwork/stub-directions.ts';
import { boardModel, Simulator } from '../analysis/simulator.ts';
import { tune } from '../design/tuning.ts';
import { least } from '../math/numbers.ts';
import { giveUp, Refusal } from '../outcome.ts';
import { abs, conj, type Complex } from '../math/complex.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { conjugateLoad, maxGainDb, mu } from '../rf/stability.ts';
import { flipped, inputImpedance, inputReflection, type TwoPort } from '../rf/two-port.ts';
import type { Candidate } from '../synthesis/ranking.ts';
import { reportedFrequencies, sampledLoad, specBehind, type Spec } from '../goals/spec.ts';
import { fixed, formatHz } from '../units/format.ts';
import type { Amplifier } from './assembly.ts';
import {
  bypassEnd,
  DRAIN_SUPPLY,
  drainFeed,
  drainPad,
  GATE_LINE_WIDTH,
  gateItems,
  isGateItem,
  pad,
  portItems,
  type Context,
} from './bias.ts';
import { feedsDrain } from './dc-check.ts';
import type { GateNetwork } from './settings.ts';
import { proposeGate, stabilisedDevice } from './stabilise.ts';

export interface AmplifierJob extends Context {
  spec: Pick<Spec, 'bands' | 'z0' | 'goalDb'>;
  device: SParameters;
  /** What the output should present, from load-pull; without it, both sides are conjugately matched. */
  target?: Spec;
  options: DesignOptions;
  partData: PartData;
}

type SideName = 'Input' | 'Output';

/** Under this, an amplifier is not worth building. */
const LEAST_GAIN_DB = 1;

/** The device and its gate network across the bands, and a spec for any load that follows from them. */
function coreOf(gate: GateNetwork, job: AmplifierJob) {
  const frequencies = reportedFrequencies(job.spec);
  const core = stabilisedDevice(job.device, frequencies, job, job.partData)(gate);
  const specFor = (gamma: (s: TwoPort, n: number) => Complex): Spec => ({
    ...job.spec,
    load: sampledLoad(frequencies, (_, n) => impedance(gamma(core[n], n), REFERENCE_OHMS)),
    sense: 'load',
    harmonics: [],
  });
  const presented = (board: Board) =>
    boardModel(board, frequencies, job.spec.z0, job.partData)().map(({ s22 }) => impedance(s22, job.spec.z0));
  const facing = (other: Board, turn: (s: TwoPort) => TwoPort): Spec => {
    const ohms = presented(other);
    return specFor((s, n) => inputReflection(turn(s), reflection(ohms[n], REFERENCE_OHMS)));
  };
  return {
    frequencies,
    core,
    firstOutputSpec: () => job.target ?? specFor((s) => conj(conjugateLoad(s))),
    inputSpec: (output: Board) => facing(output, (s) => s),
    outputSpec: (input: Board) => job.target ?? facing(input, flipped),
  };
}

/** The network between its fixed neighbours. No via may touch a biased line, so shorted stubs are bypassed. */
function layOutSide(side: SideName, network: Candidate, before: Item[], job: AmplifierJob): Board {
  let fed = side === 'Input' || before.some(({ kind }) => kind === 'stub');
  const strips = sizeElements(network.elements, job.spec, job.setup).map((strip): Item => {
    if (strip.kind === 'line' || strip.end.kind === 'open') return strip;
    const supply = fed ? undefined : DRAIN_SUPPLY;
    fed = true;
    return { ...strip, role: supply ? `${strip.role}, drain feed` : strip.role, end: bypassEnd(job, supply) };
  });
  const named = [...strips, ...portItems(strips, job)].map((item) => ({
    ...item,
    id: `${side.toLowerCase()}-${item.id}`,
    role: `${side} ${item.role.replace(/^(Line|Stub|Feed|Section|Pre-)/, (word) => word.toLowerCase())}`,
  }));
  const { substrate, fabrication, connector } = job.setup;
  return { substrate, fabrication, connector, items: [...before, ...named] };
}

const tuneSide = (board: Board, spec: Spec, job: AmplifierJob): Board =>
  tune(board, spec, { ...tuningLimits(spec, job.setup, job.options), partData: job.partData });

/** The best board for one side, over each way of starting it at the device. */
function* matchSide(side: SideName, spec: Spec, starts: Item[][], job: AmplifierJob): Generator<DesignStep, Board> {
  const designs: Design[] = [];
  let reason = '';
  for (const before of starts) {
    const behind = specBehind(spec, (hz, load) =>
      inputImpedance(new Simulator(job.setup, [hz], job.partData).matrices(before)[0], load),
    );
    const realise = (network: Candidate): Design | undefined => {
      const untuned = layOutSide(side, network, before, job);
      if (side === 'Output' && !feedsDrain(untuned)) return undefined;
      const board = chooseSides(tuneSide(untuned, spec, job), topFrequency(spec));
      const design = assess(network, board, spec, job.partData);
      return Number.isFinite(design.expectedDb) && (side === 'Input' || feedsDrain(board)) ? design : undefined;
    };
    try {
      designs.push(...(yield* searchDesigns(spec, behind, job.setup, job.options, realise)).designs);
    } catch (error) {
      if (!(error instanceof Refusal) || error.problem.kind === 'input') throw error;
      reason = error.message;
    }
  }
  return designs.length
    ? rankDesigns(designs, spec)[0].board
    : giveUp(`the ${side.toLowerCase()} cannot be matched: ${reason}`);
}

/** Tunes each side in turn against what the other really presents, with every part in place. */
export function tuneAmplifier(amplifier: Amplifier, job: AmplifierJob): Amplifier {
  const { inputSpec, outputSpec } = coreOf(amplifier.gate, job);
  const gate = amplifier.input.items.filter(isGateItem);
  let { output } = amplifier;
  let input = { ...amplifier.input, items: amplifier.input.items.slice(gate.length) };
  for (let round = 0; round < (job.target ? 1 : 4); round++) {
    output = tuneSide(output, outputSpec(input), job);
    input = tuneSide(input, inputSpec(output), job);
  }
  return { gate: amplifier.gate, input: { ...input, items: [...gate, ...input.items] }, output };
}

function* share<T>(steps: Generator<DesignStep, T>, from: number, to: number): Generator<{ progress: number }, T> {
  let reached = 0;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    reached = Math.max(reached, step.value.progress);
    yield { progress: from + (to - from) * reached };
  }
}

export function* amplifierSteps(job: AmplifierJob): Generator<{ progress: number }, Amplifier> {
  const { device, spec, settings } = job;
  for (const { hz } of spec.bands) {
    const s = twoPortAt(device, hz);
    if (abs(s.s21) <= abs(s.s12) || maxGainDb(s) < LEAST_GAIN_DB)
      giveUp(`${device.name} has no gain from port 1 to port 2 at ${formatHz(hz)}`);
  }
  const gate = settings.gate ?? proposeGate(device, job, job.partData);
  yield { progress: 0.2 };
  const { frequencies, core, firstOutputSpec, inputSpec } = coreOf(gate, job);
  const unstable = core.findIndex((s) => mu(s) <= 1);
  if (unstable >= 0) {
    giveUp(
      `with this gate network μ is ${fixed(mu(core[unstable]), 3)} at ${formatHz(frequencies[unstable])}, so no stable match exists: add damping`,
    );
  }
  const gain = least(core.map(maxGainDb));
  if (gain < LEAST_GAIN_DB) giveUp(`once stabilised, the device has only ${fixed(gain, 1)} dB of gain`);

  const drainStarts = [[drainPad(job), ...drainFeed(job)], ...(job.options.noShorts ? [] : [[drainPad(job)]])];
  const output = yield* share(matchSide('Output', firstOutputSpec(), drainStarts, job), 0.2, 0.65);
  const seam = pad('input-start', 'Input start pad', GATE_LINE_WIDTH, 2.5e-3);
  const matched = yield* share(matchSide('Input', inputSpec(output), [[seam]], job), 0.65, 0.95);
  const tuned = tuneAmplifier(
    { gate, input: { ...matched, items: [...gateItems(gate, job), ...matched.items] }, output },
    job,
  );
  return {
    gate,
    input: chooseSides(tuned.input, topFrequency(spec)),
    output: chooseSides(tuned.output, topFrequency(spec)),
  };
}
