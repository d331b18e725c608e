import { expect, it } from 'vitest';
import { formatHz, formatOhms, formatSi } from '../../../src-core/units/format.ts';
import { parseComplex, parseQuantity } from '../../../src-core/units/parse.ts';

it.each([
  ['900MHz', 'frequency', 9e8],
  ['2.14 GHz', 'frequency', 2.14e9],
  ['2,14 ghz', 'frequency', 2.14e9],
  ['900mhz', 'frequency', 9e8],
  ['1.96e9', 'frequency', 1.96e9],
  ['20mil', 'length', 0.000508],
  ['35um', 'length', 35e-6],
  ['35 µm', 'length', 35e-6],
  ['0', 'length', 0],
  ['50 Ω', 'resistance', 50],
  ['8.2pF', 'capacitance', 8.2e-12],
  ['−3 dBm', 'number', -3],
])('reads %s', (text, dimension, value) => expect(parseQuantity(text, dimension)).toBe(value));

it.each([
  ['900', 'frequency'],
  ['0.508', 'length'],
  ['20mil', 'frequency'],
  ['', 'length'],
  ['1e999', 'number'],
  ['1,960 MHz', 'frequency'],
  ['5constructor', 'number'],
])('refuses "%s" as a %s', (text, dimension) => expect(() => parseQuantity(text, dimension)).toThrow(`"${text}"`));

it.each([
  ['47.088-55.2j', 47.088, -55.2],
  ['47.088-j55.2', 47.088, -55.2],
  ['19 + j9.2', 19, 9.2],
  ['(19 − 9,2i) Ω', 19, -9.2],
  ['1e1+1e-1j', 10, 0.1],
  ['50', 50, 0],
  ['-j20', 0, -20],
  ['20j', 0, 20],
])('reads the impedance %s', (text, re, im) => expect(parseComplex(text)).toEqual({ re, im }));

it.each(['', 'abc', '50 20', '50+20', '1+2j+3', '50j20'])('refuses the impedance "%s"', (text) =>
  expect(() => parseComplex(text)).toThrow('not an impedance'),
);

it('writes quantities', () => {
  expect(formatHz(1.17645e9)).toBe('1.17645 GHz');
  expect(formatSi(8.2e-12, 'F')).toBe('8.2 pF');
  expect(formatSi(1000, 'Ω')).toBe('1 kΩ');
  expect(formatOhms({ re: 19, im: -9.2 })).toBe('19.00 − j9.20 Ω');
});

it('takes a stroke for an angle only where the angle is marked', () => {
  expect(() => parseComplex('100/2')).toThrow('could be a quotient');
  expect(parseComplex('100/90°').im).toBeCloseTo(100, 9);
});
