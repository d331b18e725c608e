import { expect, it } from 'vitest';
import { evaluateExpression } from '../../../src-core/units/expression.ts';

it.each([
  ['sqrt(50*18)', '30'],
  ['3.1mm + 4mil', '3.2016 mm'],
  ['2 * (3 + 1) MM', '8 mm'],
  ['sqrt(50 Ω * 18 ohm)', '30 ohm'],
  ['(824 MHz + 894mhz) / 2', '859000000 Hz'],
  ['1/(0,02 + j0.01)', '40-20j'],
  ['conj(19 − 9.2i)', '19+9.2j'],
  ['180° / 4', '45 deg'],
  ['50 * tan(45 deg)', '50'],
  ['10mm / 2mm', '5'],
])('evaluates %s', (text, value) => expect(evaluateExpression(text)).toBe(value));

it.each([
  ['3.1mm + 4', 'do not agree'],
  ['3mm + 2GHz', 'do not agree'],
  ['2mm * 3mm', 'no field takes'],
  ['1/0', 'finite'],
  ['3 +', 'whole expression'],
  ['2 * furlong', 'not a known unit'],
  ['gamma(5)', 'not a known function'],
  ['a = 5', 'only numbers'],
  ['[1] * 2', 'only numbers'],
  ['50 * 10%', 'not a number'],
  ['1,960 MHz / 2', 'decimals or thousands'],
])('refuses %s', (text, cause) => expect(() => evaluateExpression(text)).toThrow(cause));
