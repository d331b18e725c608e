// The transistors whose package and lead order a source gives. A part is never taken to be like its family.
import type { DevicePackage } from '../circuit/circuit.ts';

interface KnownPart {
  style: DevicePackage['style'];
  source: string;
  /** From lead 1, where they are not in the order that the preset for its package has. */
  otherLeads?: string;
}

const KNOWN_PARTS: Record<string, KnownPart> = {
  BFP420: { style: 'sot-343', source: 'Infineon’s data sheet of 2013-09-19' },
  BFP460: {
    style: 'sot-343',
    source: 'Infineon’s data sheet of 2004-06-14',
    otherLeads: 'emitter, collector, emitter, base',
  },
  BFP640: { style: 'sot-343', source: 'Infineon’s data sheet of 2007-05-29' },
  BFP650: { style: 'sot-343', source: 'the published board that the preset is taken from' },
  BFP740ESD: { style: 'sot-343', source: 'Infineon’s data sheet of 2018-09-26' },
  BFP840ESD: { style: 'sot-343', source: 'Infineon’s data sheet of 2018-09-26' },
  CGH40010F: { style: 'flange', source: 'the built board that the preset is taken from' },
};

/** Infineon's ordering codes add the packing to the part number, as in BFP740ESDH6327XTSA1. */
const PACKING = /[EH]6\d{3}.*$/;

export function knownPart(transistorName: string): KnownPart | undefined {
  const number = transistorName.toUpperCase().replaceAll(' ', '').replace(PACKING, '');
  return Object.hasOwn(KNOWN_PARTS, number) ? KNOWN_PARTS[number] : undefined;
}
