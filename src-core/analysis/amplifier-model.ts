// An amplifier as five two-ports: each matching network, the stabilising parts at each side, and the transistor.
import { deviceOf, type Board, type Component, type Device } from '../circuit/circuit.ts';
import { dampingOf, sectionsOf, type Section } from '../circuit/sections.ts';
import type { Sample } from '../devices/extrapolation.ts';
import type { AmplifierResponse, Response } from '../goals/goal.ts';
import { add, ZERO } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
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
  withCommonLead,
  type Abcd,
  type TwoPort,
} from '../rf/two-port.ts';
import { Chain } from './chain.ts';
import type { Residual } from './correction.ts';
import type { Simulator } from './simulator.ts';
import { bareTransistor, commonLeadAdmittance, mountedNoise, type TransistorData } from './transistor.ts';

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

/** The transistor on its ground, at one frequency. */
interface Mounting extends Pick<AmplifierResponse, 'transistor' | 'commonLead'> {
  noise: () => Correlation | undefined;
}

function mountingsOf(
  simulator: Simulator,
  data: TransistorData,
  residuals: (Residual | undefined)[],
  padWidth: number,
): (device: Device, sample?: Sample) => Mounting[] {
  const { frequencies } = simulator;
  const { z0 } = data;
  const bares = new Map<Sample | undefined, TwoPort[]>();
  // A slope's step changes the device and then returns, so the last two are kept.
  let recent: { device: Device; sample?: Sample; mountings: Mounting[] }[] = [];
  function mounted(device: Device, sample?: Sample): Mounting[] {
    const own = bares.get(sample) ?? frequencies.map((hz) => bareTransistor(data, hz, sample));
    bares.set(sample, own);
    const grounds = simulator.ground(device, padWidth);
    return own.map((bare, n) => {
      const ohms = grounds && add(grounds[n], residuals[n]?.groundOhms ?? ZERO);
      let noise: Correlation | undefined;
      return {
        transistor: ohms ? withCommonLead(bare, ohms, z0) : bare,
        commonLead: ohms && { ohms, siemens: commonLeadAdmittance(bare, z0) },
        noise: () => (noise ??= mountedNoise(data.device, frequencies[n], z0, ohms)),
      };
    });
  }
  return (device, sample) => {
    const known = recent.find((each) => each.device === device && each.sample === sample) ?? {
      device,
      sample,
      mountings: mounted(device, sample),
    };
    if (known !== recent[0]) recent = [known, ...recent.slice(0, 1)];
    return known.mountings;
  };
}

function noiseOf({ noise, transistor }: Mounting, sides: Side[], z0: number): Correlation | undefined {
  const own = noise();
  if (!own) return undefined;
  const [before, after] = sides.map(({ inner, outer }) => cascade(outer, inner));
  const beyond = referred(toAbcd(transistor, z0), thermalNoise(reversed(after)));
  return together(thermalNoise(before), referred(before, together(own, beyond)));
}

/** The transistor's lead pads are those of `circuit`, whatever the variant. `residuals` are by frequency. */
export function amplifierModel(
  circuit: Board,
  simulator: Simulator,
  data: TransistorData,
  residuals: (Residual | undefined)[],
) {
  const { z0 } = data;
  const mountings = mountingsOf(simulator, data, residuals, sectionsOf(circuit)[0][0].width);
  const models = [sideModel(simulator, z0), sideModel(simulator, z0)];

  return (components: readonly Component[], sample: Sample | undefined = circuit.spread): Response[] => {
    const [inputs, outputs] = sectionsOf({ components }).map((section, side) => models[side](section));
    const device = deviceOf({ components }) ?? refuse('an amplifier needs a transistor');
    return mountings(device, sample).map((mounting, n) => {
      const { transistor, commonLead } = mounting;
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
        amplifier: {
          stages,
          core,
          sections,
          transistor,
          commonLead,
          noise: () => noiseOf(mounting, [input, output], z0),
        },
      };
    });
  };
}
