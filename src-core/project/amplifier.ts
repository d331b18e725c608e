// An amplifier's settings with their defaults filled in, and the data of its files.
import { footprintFor, styleOf } from '../amplifier/footprints.ts';
import { transistorNameIn, type AmplifierSettings } from '../amplifier/settings.ts';
import { partsOf } from '../circuit/circuit.ts';
import { refuse } from '../outcome.ts';
import { identify } from '../parts/identify.ts';
import { usualPackage } from '../parts/packages.ts';
import type { SParameters } from '../rf/s-parameters.ts';
import type { DataFiles } from './data-files.ts';
import type { Project } from './schema.ts';

export function amplifierSettingsOf({ amplifier, files, synthesis, bands }: Project): AmplifierSettings {
  const name = amplifier.name ?? transistorNameIn(files[amplifier.device ?? '']?.name ?? 'Transistor');
  const footprint = amplifier.footprint ?? footprintFor(name);
  // The smallest parts suit only a small transistor.
  const usual = usualPackage(bands[0].hz);
  const size = synthesis.partSize ?? (usual === '0402' && !styleOf(footprint).startsWith('sot') ? '0603' : usual);
  return { ...amplifier, name, footprint, size };
}

/** The vendors' capacitors that the settings name or the circuit holds, by their keys. */
export function vendorCapacitorsOf({ amplifier, circuit }: Project, files: DataFiles): Record<string, SParameters> {
  const chosen = Object.values(amplifier.parts.vendor).flatMap((part) => part?.file ?? []);
  const fitted = (circuit?.components ?? [])
    .flatMap(partsOf)
    .flatMap((part) => (part.kind === 'vendor-capacitor' ? part.file : []));
  const entries = [...chosen, ...fitted].map((key) => {
    const part = files.passive(key);
    const isCapacitor = files.memo(['capacitor', key], () => identify(part).type === 'capacitor');
    return isCapacitor
      ? ([key, part] as const)
      : refuse('a capacitor is needed here, and this is an inductor', { file: part.name });
  });
  return Object.fromEntries(entries);
}
