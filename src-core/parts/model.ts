// What a chip part does at a frequency, from its vendor's two-port or from the generic model.
import { abs, add, complex, div, inverse, ONE, scale, sub, ZERO, type Complex } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
import { covers, REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { symmetricPi, type Abcd } from '../rf/two-port.ts';
import { formatHz } from '../units/format.ts';
import type { Chip } from './chip.ts';
import { genericImpedance } from './generic.ts';

/** Vendors' two-ports, by their keys. */
export type PartData = Readonly<Record<string, SParameters>>;

/** An impedance in series, with the same admittance to ground at each end. */
export interface PiModel {
  ohms: Complex;
  endSiemens: Complex;
}

/** Keeps an open or a short circuit finite. */
const LARGEST_REFLECTION = 1 - 1e-9;

/**
 * A part may be placed either way round, so its two-port is made symmetric. It is then two reflections, of the even and
 * the odd mode, and each is held to 1: measured files are slightly active in places, and a search would feed on that.
 */
export function measuredPi(data: SParameters, hz: number): PiModel {
  const { s11, s12, s21, s22 } = twoPortAt(data, hz);
  const reflected = scale(add(s11, s22), 0.5);
  const through = scale(add(s12, s21), 0.5);
  const [even, odd] = [add(reflected, through), sub(reflected, through)].map((mode) => {
    const passive = scale(mode, Math.min(1, LARGEST_REFLECTION / abs(mode)));
    return scale(div(sub(ONE, passive), add(ONE, passive)), 1 / REFERENCE_OHMS);
  });
  return { ohms: scale(inverse(sub(odd, even)), 2), endSiemens: even };
}

/** A search asks for the same parts at the same frequencies for every board. */
const remembered = new WeakMap<SParameters, Map<number, PiModel>>();
const MOST_REMEMBERED = 5000;

function rememberedPi(data: SParameters, hz: number): PiModel {
  const known = remembered.get(data) ?? new Map<number, PiModel>();
  const model = known.get(hz) ?? measuredPi(data, hz);
  if (known.size >= MOST_REMEMBERED) known.clear();
  remembered.set(data, known.set(hz, model));
  return model;
}

/** Some files open with an artificial row at 0 Hz, and nothing was measured between that and the next. */
const isMeasuredAt = (data: SParameters, hz: number): boolean =>
  covers(data, hz) && !(data.hz[0] === 0 && hz < data.hz[1]);

const dataOf = ({ file, partNumber }: NonNullable<Chip['vendor']>, data: PartData): SParameters =>
  data[file] ?? refuse('its data is missing', { file: partNumber });

export const isKnownAt = ({ vendor }: Chip, hz: number, data: PartData): boolean =>
  !vendor || isMeasuredAt(dataOf(vendor, data), hz);

/** Those of the parts that have data at every one of these frequencies. */
export const knownAcross = (chips: readonly Chip[], frequencies: readonly number[], data: PartData = {}): Chip[] =>
  chips.filter((chip) => frequencies.every((hz) => isKnownAt(chip, hz, data)));

export function chipPi(chip: Chip, hz: number, data: PartData): PiModel {
  const { type, value, vendor, drift = 1 } = chip;
  if (vendor && !isKnownAt(chip, hz, data)) refuse(`it has no data at ${formatHz(hz)}`, { file: vendor.partNumber });
  const nominal = vendor
    ? rememberedPi(dataOf(vendor, data), hz)
    : { ohms: genericImpedance(chip, hz), endSiemens: ZERO };
  if (drift === 1) return nominal;
  // Only the part's own L or C drifts: an inductor's is in parallel with its winding, and a capacitor's in series with its plates.
  const change = complex(0, (1 - 1 / drift) / (2 * Math.PI * hz * value));
  return {
    ...nominal,
    ohms: type === 'capacitor' ? add(nominal.ohms, change) : inverse(add(inverse(nominal.ohms), change)),
  };
}

export function chipMatrix(chip: Chip, hz: number, data: PartData): Abcd {
  const { ohms, endSiemens } = chipPi(chip, hz, data);
  return symmetricPi(ohms, endSiemens);
}
