// Amplifiers that are drawn without a search, for tests of their bias. Their S-parameters are the synthetic FET's.
import { spawnSync } from 'node:child_process';
import { drawnTransistor } from '../../src-core/amplifier/bias.ts';
import { dampingSection, TERMINALS } from '../../src-core/amplifier/damping.ts';
import { layOutSection, SECTION_NAMES } from '../../src-core/amplifier/sections.ts';
import { resistor } from '../../src-core/amplifier/settings.ts';
import { newBoard } from '../../src-core/design/layout.ts';
import { syntheticFet } from '../../src-core/examples/synthetic.ts';
import { draftingOf } from '../../src-core/project/job.ts';
import { circuitOf, embed, newBand, newProject } from '../../src-core/project/project.ts';
import { onDisk } from './environment.js';

export const transistorFile = (name, comment = '') => ({ name, text: `! ${comment}\n${syntheticFet().text}` });

/** With no board. */
export function stageProject(amplifier = {}, file = transistorFile('BFP640.s2p', 'VCE = 3.0 V, IC = 6.0 mA')) {
  const project = { ...newProject('amplifier'), bands: [newBand(1.575e9)] };
  project.amplifier = { ...project.amplifier, device: embed(project, file), ...amplifier };
  return project;
}

/** The project with a board that has no matching networks. Each feed is `{ length, ohms }`, and `seriesOhms` is at the input's lead. */
export function drawn(project, { input = {}, output = {}, seriesOhms } = {}) {
  const drafting = draftingOf(project);
  const { settings, setup } = drafting;
  const choke = { kind: 'chip', type: 'inductor', value: 22e-9, size: settings.size };
  const sections = [{ ohms: 47, ...input }, output].map(({ length = 1.4e-3, ohms }, side) => {
    const feed = { length, choke, resistor: ohms && resistor(ohms, settings) };
    const series = seriesOhms && !side ? { parts: [resistor(seriesOhms, settings)], isFirst: true } : undefined;
    const damping = dampingSection(TERMINALS[side], { feed, series }, drafting);
    return layOutSection(SECTION_NAMES[side], damping, [], drafting);
  });
  const board = newBoard([...sections[1].toReversed(), drawnTransistor(drafting), ...sections[0]], setup);
  return { ...project, circuit: circuitOf(board, 'edited') };
}

const THERMAL_VOLTS = 0.025865;

/** The collector's current and voltage by ngspice, from the parts and nets of a design.json and a Gummel-Poon transistor. */
export function biasInSpice(ngspice, { parts }, { supplyVolts, beta, baseVolts, nearAmps }) {
  const node = ({ net }) => (net === 'GND' ? 0 : net);
  const cards = parts.map(({ reference, value, pads }) => `${reference} ${pads.map(node).join(' ')} ${value || 1e-3}`);
  const deck = [
    'bias',
    ...cards,
    `V1 VCC 0 ${supplyVolts}`,
    'Vsense COLLECTOR c 0',
    'Q1 c BASE 0 npn',
    `.model npn NPN(IS=${nearAmps * Math.exp(-baseVolts / THERMAL_VOLTS)} BF=${beta} VAF=200 IKF=0.5 RB=8 RE=0.5 RC=3)`,
    'Rin SOURCE 0 50',
    'Rout LOAD 0 50',
    ...['.control', 'op', 'print i(vsense) v(c)', '.endc', '.end'],
  ];
  const { stdout } = spawnSync(ngspice, ['-b', onDisk({ name: 'bias.cir', text: deck.join('\n') })], {
    encoding: 'utf8',
  });
  const [collectorAmps, collectorVolts] = [...stdout.matchAll(/^[iv]\(\w+\) = (\S+)$/gm)].map(([, value]) => +value);
  return { collectorAmps, collectorVolts };
}
