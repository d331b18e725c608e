import type { PartData } from '../circuit/parts.ts';
import { Simulator } from '../analysis/simulator.ts';
import { best, least, sum } from '../math/numbers.ts';
import { giveUp } from '../outcome.ts';
import { abs } from '../math/complex.ts';
import { covers, REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { maxGainDb, mu, rollettK } from '../rf/stability.ts';
import { connect, toScattering, type TwoPort } from '../rf/two-port.ts';
import { formatHz } from '../units/format.ts';
import { gateItems, type Context } from './bias.ts';
import { standardValues, type GateNetwork } from './settings.ts';

/** A margin over 1, for the spread of devices and parts and so that the match is not razor-thin. */
export const LEAST_K = 1.1;

/** The file's own frequencies, thinned if they are very many, where every vendor part has data too. */
export function checkedFrequencies(device: SParameters, partData: PartData, limit = 400): number[] {
  const all = Array.from(device.hz).filter((hz) => hz > 0 && Object.values(partData).every((part) => covers(part, hz)));
  const stride = Math.ceil(all.length / limit);
  return all.filter((_, n) => n % stride === 0 || n === all.length - 1);
}

/** The device behind a gate network, with its pads and bypass, at the given frequencies. */
export function stabilisedDevice(device: SParameters, frequencies: number[], context: Context, partData: PartData) {
  const simulator = new Simulator(context.setup, frequencies, partData);
  const bare = frequencies.map((hz) => twoPortAt(device, hz));
  return (gate: GateNetwork): TwoPort[] =>
    simulator
      .matrices(gateItems(gate, context))
      .map((matrix, n) => connect(toScattering(matrix, REFERENCE_OHMS), bare[n]));
}

function choices({ settings }: Context): GateNetwork[] {
  const capacitors = settings.parts.vendor.gate ? [0] : [0, ...standardValues(0.47e-12, 47e-12, 2)];
  const inSeries = standardValues(1, 150).flatMap((seriesOhms) =>
    capacitors.map((parallelFarads) => ({ seriesOhms, parallelFarads })),
  );
  return standardValues(15, 1000, 2).flatMap((shuntOhms) => [
    { seriesOhms: 0, parallelFarads: 0, shuntOhms, shuntAtGate: true },
    ...inSeries.flatMap((each) => [true, false].map((shuntAtGate) => ({ ...each, shuntOhms, shuntAtGate }))),
  ]);
}

const margin = (s: TwoPort): number => (mu(s) > 1 ? rollettK(s) : Math.min(1, mu(s)));

/** The standard values that make the device unconditionally stable over its whole file and leave the most gain. */
export function proposeGate(device: SParameters, context: Context, partData: PartData): GateNetwork {
  const at = (frequencies: number[]) => stabilisedDevice(device, frequencies, context, partData);
  const inBands = at(context.spec.bands.map(({ hz }) => hz));
  const hopeful = choices(context).flatMap((gate) => {
    const responses = inBands(gate);
    return least(responses.map(margin)) >= LEAST_K ? [{ gate, gain: sum(responses.map(maxGainDb)) }] : [];
  });
  const frequencies = checkedFrequencies(device, partData);
  const everywhere = at(frequencies);
  // A frequency that has failed one network is likely to fail the next, so those are tried first.
  const suspects: ReturnType<typeof at>[] = [];
  let trouble = context.spec.bands[0].hz;
  for (const { gate } of hopeful.sort((a, b) => b.gain - a.gain)) {
    if (suspects.some((suspect) => margin(suspect(gate)[0]) < LEAST_K)) continue;
    const margins = everywhere(gate).map(margin);
    if (least(margins) >= LEAST_K) return gate;
    trouble = frequencies[margins.indexOf(least(margins))];
    suspects.push(at([trouble]));
  }
  const reflective = best([trouble, ...frequencies], (hz) => abs(twoPortAt(device, hz).s22));
  const cause =
    abs(twoPortAt(device, reflective).s22) >= 1
      ? `|S22| is 1 or more at ${formatHz(reflective)}`
      : `K stays under ${LEAST_K} at ${formatHz(trouble)}`;
  giveUp(
    `no gate network of standard values stabilises this device: ${cause}. It needs damping at the drain, or feedback`,
  );
}
