import { Simulator } from '../analysis/simulator.ts';
import { abs } from '../math/complex.ts';
import { best, least, sum } from '../math/numbers.ts';
import { giveUp } from '../outcome.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { maxGainDb, mu, rollettK } from '../rf/stability.ts';
import { connect, toScattering, type TwoPort } from '../rf/two-port.ts';
import { formatHz } from '../units/format.ts';
import { stabiliser } from './bias.ts';
import { measuredFrequencies, type AmplifierJob } from './job.ts';
import { standardValues, type GateNetwork } from './settings.ts';

/** A margin over 1, for the spread of devices and parts and so that the match is not razor-thin. */
export const LEAST_K = 1.1;

/** The device behind a gate network, with its pads and bypass, at the given frequencies and referred to Z0. */
export function stabilisedDevice(job: AmplifierJob, frequencies: number[]): (gate: GateNetwork) => TwoPort[] {
  const { substrate, fabrication } = job.setup;
  const { z0, device, parts } = job.data;
  const simulator = new Simulator({ substrate, drill: fabrication.minDrill }, frequencies, parts);
  const bare = frequencies.map((hz) => twoPortAt(device, hz, z0));
  return (gate) =>
    simulator.matrices(stabiliser(gate, job)).map((matrix, n) => connect(toScattering(matrix, z0), bare[n]));
}

function choices({ settings }: AmplifierJob): GateNetwork[] {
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
export function proposeGate(job: AmplifierJob): GateNetwork {
  const { device } = job.data;
  const at = (frequencies: number[]) => stabilisedDevice(job, frequencies);
  const inBands = at(job.bands.map(({ hz }) => hz));
  const hopeful = choices(job).flatMap((gate) => {
    const responses = inBands(gate);
    return least(responses.map(margin)) >= LEAST_K ? [{ gate, gain: sum(responses.map(maxGainDb)) }] : [];
  });
  const frequencies = measuredFrequencies(job.data);
  const everywhere = at(frequencies);
  // A frequency that has failed one network is likely to fail the next, so those are tried first.
  const suspects: ReturnType<typeof at>[] = [];
  let trouble = job.bands[0].hz;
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
