// Options that were given and cannot act. Each is named in a warning, with the reason.
import { gateNetworkOf } from '../../src-core/amplifier/bias.ts';
import { sectionsOf } from '../../src-core/circuit/sections.ts';
import { loadKindOf, type Project } from '../../src-core/project/project.ts';
import type { Inspection } from '../../src-core/workflow/inspect.ts';
import { optionNamed, type Flags } from './flags.ts';
import { say, type Streams } from './output.ts';

/** Options, whether they are idle, and why they then are. */
type Rule = [names: (keyof Flags)[], isIdle: boolean, reason: string];

function broken(flags: Flags, rules: Rule[]): string[] {
  const reasons = new Map<keyof Flags, string>();
  for (const [names, isIdle, reason] of rules) {
    for (const name of names) if (isIdle && flags[name] !== undefined && !reasons.has(name)) reasons.set(name, reason);
  }
  const typed = (name: keyof Flags) =>
    flags[name] === false ? optionNamed(name).replace('--', '--no-') : optionNamed(name);
  return [...reasons].map(([name, reason]) => `${typed(name)} has no effect: ${reason}`);
}

export function sayIdle(streams: Streams, messages: string[]): void {
  for (const message of messages) say(streams, 'warning', message);
}

/** Those that the project's other settings leave idle. */
export function idleSettings(flags: Flags, project: Project): string[] {
  const { mode, bands, setup, circuit } = project;
  const [isAmplifier, loads] = [mode === 'amplifier', loadKindOf(project)];
  const gate = isAmplifier && circuit ? gateNetworkOf(sectionsOf(circuit)[0]) : project.amplifier.gate;
  const gateCapacitor = Boolean(flags.gate?.parallelFarads);
  const partly = 'its capacitor is not fitted, since';
  return [
    ...broken(flags, [
      [['erAt'], setup.substrate.dielectric === 'constant', 'the dielectric model is constant with frequency'],
      [['roughness'], setup.substrate.copper === 0, 'the copper is a perfect conductor'],
      [['bandwidth'], Boolean(flags.band?.every(({ byEdges }) => byEdges)), 'every band is given by its edges'],
      [['reference', 'columns', 'side'], loads !== 'loadpull', 'there is no load-pull file or table'],
      [['target', 'asLoad'], loads === 'conjugate', 'the output is conjugately matched, with no impedances given'],
      [['side'], isAmplifier && flags.side === 'source', 'an amplifier takes load-pull data for its output only'],
      [['goal'], flags.within !== undefined && flags.goal !== 'efficiency', '--within aims at efficiency'],
      [['lead'], isAmplifier, 'an amplifier’s lead pads are those of its footprint'],
      [['dcPath'], isAmplifier && flags.dcPath === true, 'an amplifier’s lines carry its supplies'],
      [['esr', 'esl'], flags.idealParts === true, '--ideal-parts sets it to zero'],
      [['gateFile'], gate?.seriesOhms === 0, 'the gate network has no series resistor to put a capacitor across'],
      [['tl2'], bands.length !== 2, 'the Pi-section serves two bands'],
    ]),
    ...(gateCapacitor && gate?.seriesOhms === 0 ? [`--gate: ${partly} there is no series resistor`] : []),
    ...(gateCapacitor && project.amplifier.parts.vendor.gate ? [`--gate: ${partly} a vendor’s takes its place`] : []),
  ];
}

/** What a command did to get its circuit. */
export interface Work {
  searched: boolean;
  tuned: boolean;
  /** Whether it lists candidates, with their bandwidths. */
  listed?: boolean;
}

/** Those that the work done leaves idle. */
export function idleInWork(flags: Flags, { mode, synthesis: { topologies } }: Project, work: Work): string[] {
  const unsearched = 'no search is run, since the circuit is given';
  const isRandom = (work.searched ? topologies.includes('ladder') : work.tuned) || flags.yield === true;
  return broken(flags, [
    [['topology', 'maxElements', 'tl2'], !work.searched, unsearched],
    [['vias', 'dcPath'], !work.searched && mode === 'amplifier', unsearched],
    [['zmin', 'zmax', 'maxDegrees'], !work.searched && !work.tuned, 'the circuit is neither searched for nor tuned'],
    [['tl2'], !topologies.includes('pi') && !topologies.includes('pre-pi'), 'no Pi-section is among the topologies'],
    [['seed'], !isRandom, 'nothing here is random'],
    [['level'], !work.listed, 'it only measures the bandwidths that synth and the app list'],
    [['retune'], work.searched, 'a new circuit was searched for and tuned'],
  ]);
}

export function idleInInspection(flags: Flags, found: Inspection): string[] {
  const hasSweeps = found.kind === 'loadpull' && found.sweeps.length > 0;
  return broken(flags, [
    [['target', 'asLoad', 'reference', 'columns', 'side'], found.kind === 'touchstone', 'this is a Touchstone file'],
    [['drive', 'compression'], !hasSweeps, 'there is no power sweep'],
  ]);
}
