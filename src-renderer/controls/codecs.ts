import type { Complex } from '../../src-core/math/complex.ts';
import { metresPer, significant, type LengthUnit } from '../../src-core/units/format.ts';
import { parseComplex, parseQuantity, type Dimension } from '../../src-core/units/parse.ts';

/** Between a value and the text of its field. `parse` refuses what it cannot read. */
export interface Codec<T> {
  unit: string;
  format(value: T): string;
  parse(text: string): T;
}

/** A bare number is in `unit`; any other unit of the same kind may be typed. */
export const quantity = (dimension: Dimension, unit = '', size = 1, digits = 7): Codec<number> => ({
  unit,
  format: (value) => significant(value / size, digits),
  parse: (text) => parseQuantity(text, dimension, size),
});

export const plain = (unit = ''): Codec<number> => quantity('number', unit);
export const length = (unit: LengthUnit): Codec<number> => quantity('length', unit, metresPer(unit), 5);
export const GHZ = quantity('frequency', 'GHz', 1e9, 10);
export const OHMS = quantity('resistance', 'Ω');
export const MICRONS = quantity('length', 'µm', 1e-6);
export const TEXT: Codec<string> = { unit: '', format: (value) => value, parse: (text) => text };

export const IMPEDANCE: Codec<Complex> = {
  unit: 'Ω',
  format: ({ re, im }) => `${significant(re, 7)} ${im < 0 ? '−' : '+'} j${significant(Math.abs(im), 7)}`,
  parse: parseComplex,
};

/** An empty field is no value. */
export const optional = <T>(codec: Codec<T>): Codec<T | undefined> => ({
  unit: codec.unit,
  format: (value) => (value === undefined ? '' : codec.format(value)),
  parse: (text) => (text.trim() ? codec.parse(text) : undefined),
});
