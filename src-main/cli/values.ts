// Parsers for the values of options.
import type { HarmonicGoal } from '../../src-core/goals/harmonics.ts';
import { refuse } from '../../src-core/outcome.ts';
import { parseQuantity, type Dimension } from '../../src-core/units/parse.ts';

export const quantity = (dimension: Dimension) => (text: string) => parseQuantity(text, dimension);
export const [frequency, length, ohms, number] = (['frequency', 'length', 'resistance', 'number'] as const).map(
  quantity,
);
export const text = (value: string) => value;
export const repeated =
  <T>(parse: (text: string) => T) =>
  (value: string, earlier: T[] = []) => [...earlier, parse(value)];

export const oneOf =
  <T extends string>(choices: readonly T[]) =>
  (value: string): T =>
    choices.find((choice) => choice === value.trim().toLowerCase()) ?? refuse(`choose from ${choices.join(', ')}`);

function parts(value: string, separator: RegExp, counts: number[], example: string): string[] {
  const found = value.split(separator);
  return counts.includes(found.length) ? found : refuse(`write it like ${example}`);
}

export function tl2(value: string) {
  if (value === 'none') return 'none' as const;
  const [impedance, end] = parts(value, /:/, [2], '26:short, 26:open or none');
  return { ohms: ohms(impedance), kind: `${oneOf(['open', 'short'] as const)(end)}-stub` as const };
}

export function bandwidths(value: string): [number, number] {
  const [first, second = first] = parts(value, /[,:]/, [1, 2], '4 or 2,6').map(number);
  return [first, second];
}

export function harmonic(value: string): HarmonicGoal {
  const [which, end, tolerance = '30'] = parts(value.toLowerCase(), /:/, [2, 3], '2f1:short, 3f2:open or 2f2:120:20');
  const [order, , band] = oneOf(['2f1', '2f2', '3f1', '3f2'])(which);
  const degrees = end === 'open' ? 0 : end === 'short' ? 180 : number(end);
  return { order: order === '2' ? 2 : 3, band: band === '1' ? 0 : 1, degrees, toleranceDegrees: number(tolerance) };
}

export function gate(value: string) {
  const [series, across, shunt, place = 'gate'] = parts(value, /,/, [3, 4], '10,8pF,100 or 10,8pF,100,outer');
  const shuntAtGate = oneOf(['gate', 'outer'])(place) === 'gate';
  return {
    seriesOhms: ohms(series),
    parallelFarads: parseQuantity(across, 'capacitance'),
    shuntOhms: ohms(shunt),
    shuntAtGate,
  };
}

export const lengths = (count: number, example: string) => (value: string) =>
  parts(value, /[,x]/, [count], example).map(length);
