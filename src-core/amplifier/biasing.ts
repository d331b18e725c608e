// What a bipolar transistor's bias resistors are to be chosen for, with what is assumed where the user has not said.
import type { BiasAim } from '../circuit/circuit.ts';
import { refuse } from '../outcome.ts';
import { formatSi } from '../units/format.ts';
import type { AmplifierSettings, Beta, GivenBeta } from './settings.ts';

/** Of a small silicon or SiGe RF transistor at a few milliamperes. */
export const ASSUMED = { beta: 200, baseVolts: 0.8 };

/** Of the typical β: about the limits that data sheets give. */
const BETA_SPREAD = { least: 0.6, most: 1.6 };

export const betaRangeOf = ({ typical, least, most }: GivenBeta): Beta => ({
  least: least ?? Math.round(BETA_SPREAD.least * typical),
  typical,
  most: most ?? Math.round(BETA_SPREAD.most * typical),
});

/** Above this a dropping resistor burns too much, and the current needs an active bias. */
export const MOST_RESISTOR_BIASED_AMPS = 0.15;

const USUAL_SUPPLY_VOLTS = [3.3, 5, 9, 12, 15, 24, 28, 48];

/** The share of a change in β that may reach the current, which is (Vce − Vbe) / (Vcc − Vbe). */
const MOST_SENSITIVITY = 0.6;

/** The lowest usual supply that leaves the dropping resistor enough voltage to steady the current. */
export function sensibleSupplyVolts(collectorVolts: number, baseVolts: number): number {
  const needed = baseVolts + (collectorVolts - baseVolts) / MOST_SENSITIVITY;
  return USUAL_SUPPLY_VOLTS.find((volts) => volts >= needed) ?? Math.ceil(needed);
}

/** Nothing, for a transistor that gets no bias resistors. */
export function biasAimOf({ kind, bias, supply, beta, baseVolts }: AmplifierSettings): BiasAim | undefined {
  if (kind !== 'bipolar' || !bias || bias.amps > MOST_RESISTOR_BIASED_AMPS) return undefined;
  return {
    supplyVolts: supply?.volts ?? sensibleSupplyVolts(bias.volts, baseVolts),
    collectorVolts: bias.volts,
    collectorAmps: bias.amps,
    beta: beta.typical,
    baseVolts,
  };
}

/** The least that the base's resistors can have across them, in volts, without the current hanging on Vbe alone. */
const LEAST_BASE_HEADROOM = 0.1;

export function checkBiasAim({ supplyVolts, collectorVolts, baseVolts }: BiasAim): void {
  const [supply, collector, base] = [supplyVolts, collectorVolts, baseVolts].map((volts) => formatSi(volts, 'V'));
  if (supplyVolts < collectorVolts) {
    const remedy = 'raise it, or use S-parameters that were taken at a lower voltage';
    refuse(`the supply of ${supply} is under the collector’s bias of ${collector}: ${remedy}`, { field: 'supply' });
  }
  if (collectorVolts < baseVolts + LEAST_BASE_HEADROOM) {
    refuse(`a collector at ${collector} is too low to feed a base at ${base} through a resistor`, { field: 'bias' });
  }
}

/** The most resistance in the collector's feed that the supply has voltage to spare for. It comes off the dropping resistor. */
export function mostFeedOhms(settings: AmplifierSettings): number {
  const aim = biasAimOf(settings);
  return aim ? Math.max(0, aim.supplyVolts - aim.collectorVolts) / aim.collectorAmps : 0;
}
