// A circuit in a few words, enough to tell it from a project's others.
import { isStrip, partsOf, type Circuit } from '../circuit/circuit.ts';
import { sum } from '../math/numbers.ts';
import { modeOf } from '../project/set-aside.ts';
import { CUSTOM_TOPOLOGY, topologyLabel } from '../synthesis/topologies/labels.ts';
import { formatLength, type LengthUnit } from '../units/format.ts';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function describeCircuit(circuit: Circuit, unit: LengthUnit): string {
  const { components, seed, calibration } = circuit;
  const strips = components.filter(isStrip).filter(({ purpose }) => purpose === 'matching');
  const parts = components.flatMap(partsOf);
  const length = formatLength(sum(strips.map((strip) => strip.length)), unit);
  return [
    modeOf(circuit) === 'amplifier' ? 'Amplifier' : topologyLabel(seed?.topology ?? CUSTOM_TOPOLOGY),
    strips.length && `${counted(strips.length, 'strip')} of ${length} in all`,
    parts.length && counted(parts.length, 'part'),
    calibration && 'second spin',
  ]
    .filter(Boolean)
    .join(', ');
}
