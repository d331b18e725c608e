// A circuit in a few words, enough to tell it from a project's others.
import { isStrip, partsOf, type Circuit } from '../circuit/circuit.ts';
import { partCountOf } from '../circuit/netlist.ts';
import { describePart } from '../circuit/parts.ts';
import { sum } from '../math/numbers.ts';
import type { Substrate } from '../microstrip/substrate.ts';
import { modeOf } from '../project/set-aside.ts';
import { CUSTOM_TOPOLOGY, topologyLabel } from '../synthesis/topologies/labels.ts';
import { formatLength, type LengthUnit } from '../units/format.ts';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function describeCircuit(circuit: Circuit, unit: LengthUnit, substrate?: Substrate): string {
  const { components, seed, calibration } = circuit;
  const strips = components.filter(isStrip).filter(({ purpose }) => purpose === 'matching');
  const parts = components.flatMap(partsOf);
  const isAmplifier = modeOf(circuit) === 'amplifier';
  const length = formatLength(sum(strips.map((strip) => strip.length)), unit);
  return [
    isAmplifier ? 'Amplifier' : topologyLabel(seed?.topology ?? CUSTOM_TOPOLOGY),
    strips.length && `${counted(strips.length, 'strip')} of ${length} in all`,
    isAmplifier ? counted(partCountOf(components), 'part') : parts.map(describePart).join(', '),
    !isAmplifier && circuit.connector && 'a connector',
    calibration && 'second spin',
    substrate && `on ${formatLength(substrate.height, unit)} of εr ${substrate.er}`,
  ]
    .filter(Boolean)
    .join(', ');
}
