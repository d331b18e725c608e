import { expect, it } from 'vitest';
import { LAMINATES } from '../../src-core/microstrip/laminates.ts';
import { tolerancesOf } from '../../src-core/project/laminate.ts';
import { board } from '../support/cli.js';
import { fixture, readJson } from '../support/environment.js';

const LINE = '--band 2.45GHz --z 25 --network line:35:90'.split(' ');

it.each([
  ['', 'Rogers RO4350B', 2.5],
  ['--substrate fr4-1.6mm', 'FR-4', 6],
  ['--substrate fr4-1.6mm --er 4.2 --height 1mm', 'FR-4', 6],
  ['--substrate fr4-1.6mm --er-tolerance 1', 'FR-4', 1],
  ['--er 2.2', undefined, 2.5],
  ['--er 3.55 --height 0.8mm', undefined, 2.5],
  ['--er 10.2 --laminate RO3010', 'RO3010', 2.5],
])('with "%s" the laminate is %s, and εr is within %d %', async (options, laminate, erPercent) => {
  const { json, file } = await board`design ${LINE} ${options.split(' ').filter(Boolean)}`;
  expect(json.substrate.laminate).toEqual(laminate);
  expect(tolerancesOf(readJson(file('board.duomatch'))).erPercent).toEqual(erPercent);
});

it('covers both of the figures given for RO4350B with its default tolerance', () => {
  for (const { substrate, erPercent } of [LAMINATES['ro4350b-20mil'], LAMINATES['ro4350b-30mil']]) {
    for (const er of [3.66, 3.75]) expect(100 * Math.abs(er / substrate.er - 1)).toBeLessThan(erPercent);
  }
});

it('leaves a saved project its own figures, and names its laminate', async () => {
  const { json, file } = await board`analyse ${fixture('projects/version-1-match.duomatch')}`;
  const { setup, tolerances } = readJson(file('board.duomatch'));
  expect(json.substrate.er).toBe(3.66);
  expect(setup.substrate.roughness).toBe(1e-6);
  expect(tolerances.erPercent).toBe(1.5);
  expect(setup.laminate).toBe('Rogers RO4350B');
});
