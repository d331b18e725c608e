import { refuse } from '../outcome.ts';
import { add, complex, div, inverse, mul, ONE, scale, sub, type Complex } from '../math/complex.ts';
import { formatChipValue, type Chip } from '../parts/chip.ts';
import { chipMatrix, type PartData } from '../parts/model.ts';
import { REFERENCE_OHMS, twoPortAt } from '../rf/s-parameters.ts';
import { series, toAbcd, type Abcd } from '../rf/two-port.ts';
import { formatSi } from '../units/format.ts';

/** A `Chip` is a matching network's; the others bias and stabilise an amplifier. `esr` and `esl` are zero for an ideal one; `file` is the key of a vendor's series two-port. */
export type Part =
  | { kind: 'resistor'; ohms: number; esl: number }
  | { kind: 'capacitor'; farads: number; esr: number; esl: number }
  | { kind: 'vendor-capacitor'; file: string; name: string }
  | Chip;

/** The land pattern of an 0603 part, in metres. */
export const CHIP = { name: '0603', gap: 0.7e-3, padWidth: 0.9e-3, padLength: 0.8e-3 } as const;

/** The pad that bypass capacitors and a supply wire share, and each capacitor's ground pad up to its via. */
export const BYPASS = { padWidth: 1.2e-3, padLength: 2.4e-3, groundLength: 1.1e-3 } as const;

export function describePart(part: Part): string {
  if (part.kind === 'chip') return formatChipValue(part.type, part.value);
  if (part.kind === 'vendor-capacitor') return part.name;
  return part.kind === 'resistor' ? formatSi(part.ohms, 'Ω') : formatSi(part.farads, 'F');
}

export function partMatrix(part: Part, hz: number, data: PartData): Abcd {
  if (part.kind === 'chip') return chipMatrix(part, hz, data);
  const omega = 2 * Math.PI * hz;
  if (part.kind === 'resistor') return series(complex(part.ohms, omega * part.esl));
  if (part.kind === 'capacitor') return series(complex(part.esr, omega * part.esl - 1 / (omega * part.farads)));
  const measured = twoPortAt(data[part.file] ?? refuse('its data is missing', { file: part.name }), hz);
  const through = scale(add(measured.s12, measured.s21), 0.5);
  if (through.re === 0 && through.im === 0) refuse('it passes nothing, so it is no series part', { file: part.name });
  return toAbcd({ ...measured, s12: through, s21: through }, REFERENCE_OHMS);
}

/** Two reciprocal two-ports side by side: their admittance matrices add. */
export function inParallel(p: Abcd, q: Abcd): Abcd {
  const total = add(p.b, q.b);
  const blend = (x: Complex, y: Complex): Complex => div(add(mul(x, q.b), mul(y, p.b)), total);
  const [a, b, d] = [blend(p.a, q.a), div(mul(p.b, q.b), total), blend(p.d, q.d)];
  return { a, b, c: mul(sub(mul(a, d), ONE), inverse(b)), d };
}
