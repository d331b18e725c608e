// An amplifier as five two-ports: each matching network, the stabilising parts at each side, and the transistor.
import { deviceOf, type Board, type Component } from '../circuit/circuit.ts';
import { dampingOf, sectionsOf, type Section } from '../circuit/sections.ts';
import type { Sample } from '../devices/extrapolation.ts';
import type { Response } from '../goals/goal.ts';
import { referred, thermalNoise, together, type Correlation } from '../rf/noise.ts';
import {
  cascade,
  connect,
  deembedded,
  flipped,
  inputReflection,
  reversed,
  shifted,
  toAbcd,
  toScattering,
  type Abcd,
  type TwoPort,
} from '../rf/two-port.ts';
import { Chain } from './chain.ts';
import type { Residual } from './correction.ts';
import type { Simulator } from './simulator.ts';
import { mountedNoise, mountedTransistor, type TransistorData } from './transistor.ts';

/** One section at one frequency, each part with its port toward the connector at 1. */
interface Side {
  damping: TwoPort;
  network: TwoPort;
  whole: TwoPort;
  inner: Abcd;
  outer: Abcd;
}

function sideModel(simulator: Simulator, z0: number): (section: Section) => Side[] {
  const chains = [new Chain(simulator, true), new Chain(simulator, false)];
  // A slope's step changes one chain and then returns, so the last two results of each are kept.
  const recent = chains.map((): { matrices: Abcd[]; scattered: TwoPort[] }[] => []);
  function scatter(matrices: Abcd[], k: number): TwoPort[] {
    const known = recent[k].find((each) => each.matrices === matrices) ?? {
      matrices,
      scattered: matrices.map((each) => toScattering(each, z0)),
    };
    if (known !== recent[k][0]) recent[k] = [known, ...recent[k].slice(0, 1)];
    return known.scattered;
  }
  let last: { section: Section; sides: Side[] } | undefined;
  return (section) => {
    const { length } = dampingOf(section);
    if (last?.section.length === section.length && last.section.every((each, n) => each === section[n]))
      return last.sides;
    const own = chains[0].matrices(section.slice(0, length));
    const outer = chains[1].matrices(section.slice(length - 1));
    const inner = simulator.coupling(section)?.map((coupling, n) => cascade(own[n], coupling)) ?? own;
    const dampings = scatter(inner, 0);
    const networks = scatter(outer, 1);
    const sides = dampings.map((damping, n) => {
      return { damping, network: networks[n], whole: connect(networks[n], damping), inner: inner[n], outer: outer[n] };
    });
    last = { section, sides };
    return sides;
  };
}

function withResidual(side: Side, residual: TwoPort, z0: number): Side {
  const damping = shifted(side.damping, residual);
  return { ...side, damping, inner: toAbcd(damping, z0), whole: connect(side.network, damping) };
}

/** The transistor and its footprint are those of `circuit`, whatever the variant. `residuals` are by frequency. */
export function amplifierModel(
  circuit: Board,
  simulator: Simulator,
  data: TransistorData,
  residuals: (Residual | undefined)[],
) {
  const { frequencies } = simulator;
  const { z0 } = data;
  const device = deviceOf(circuit);
  const grounds = device && simulator.ground(device, sectionsOf(circuit)[0][0].width);
  const mounted = (sample?: Sample) => frequencies.map((hz, n) => mountedTransistor(data, hz, grounds?.[n], sample));
  const transistors = mounted(circuit.spread);
  const noises = new Map<number, Correlation | undefined>();
  const models = [sideModel(simulator, z0), sideModel(simulator, z0)];

  function noiseOf(n: number, sides: Side[]): Correlation | undefined {
    if (!noises.has(n)) noises.set(n, mountedNoise(data.device, frequencies[n], z0, grounds?.[n]));
    const own = noises.get(n);
    if (!own) return undefined;
    const [before, after] = sides.map(({ inner, outer }) => cascade(outer, inner));
    const beyond = referred(toAbcd(transistors[n], z0), thermalNoise(reversed(after)));
    return together(thermalNoise(before), referred(before, together(own, beyond)));
  }

  return (components: readonly Component[], sample?: Sample): Response[] => {
    const [inputs, outputs] = sectionsOf({ components }).map((section, side) => models[side](section));
    return (sample ? mounted(sample) : transistors).map((transistor, n) => {
      const residual = residuals[n];
      const input = residual?.dampings ? withResidual(inputs[n], residual.dampings[0], z0) : inputs[n];
      const output = residual?.dampings ? withResidual(outputs[n], residual.dampings[1], z0) : outputs[n];
      const core = connect(connect(input.damping, transistor), flipped(output.damping));
      const s = shifted(connect(connect(input.network, core), flipped(output.network)), residual?.s);
      const stages = {
        input: {
          s: input.network,
          gamma: residual ? deembedded(input.network, s.s11) : inputReflection(core, output.network.s22),
        },
        output: {
          s: output.network,
          gamma: residual ? deembedded(output.network, s.s22) : inputReflection(flipped(core), input.network.s22),
        },
      };
      const sections = { input: input.whole, output: output.whole };
      return {
        s,
        amplifier: { stages, core, sections, transistor, noise: () => noiseOf(n, [input, output]) },
      };
    });
  };
}
