import { readFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { electricalSize, junction } from '../../../src-core/microstrip/junction.ts';
import { openEndExtension } from '../../../src-core/microstrip/open-end.ts';
import { viaInductance } from '../../../src-core/microstrip/via.ts';
import { toScattering } from '../../../src-core/rf/two-port.ts';
import { ROOT } from '../../support/environment.js';
import { distance, nonFinite, SETUP, z } from '../../support/rf.js';

const substrate = { ...SETUP.substrate, copper: 0 };
const width = fc.double({ min: 0.02e-3, max: 30e-3, noNaN: true });

it('is lossless, finite and the same seen from either end, for any widths', () => {
  fc.assert(
    fc.property(fc.array(width, { minLength: 2, maxLength: 4 }), fc.integer({ min: 1, max: 200 }), (widths, tenths) => {
      const ends = [z(0, 0.02), z(0, -0.05)];
      const s = toScattering(junction(widths, substrate).chain(tenths * 1e8, ends), 50);
      const turned = toScattering(
        junction([widths[1], widths[0], ...widths.slice(2)], substrate).chain(tenths * 1e8, ends),
        50,
      );
      expect(nonFinite(s)).toEqual([]);
      expect(distance(s.s11, z(0)) ** 2 + distance(s.s21, z(0)) ** 2).toBeCloseTo(1, 9);
      if (widths[0] !== widths[1]) expect(distance(s.s11, turned.s22)).toBeLessThan(1e-9);
    }),
    { numRuns: 300 },
  );
});

it('has a step that vanishes smoothly at equal widths', () => {
  expect(distance(toScattering(junction([1e-3, 1.00001e-3], substrate).chain(5e9, []), 50).s21, z(1))).toBeLessThan(
    1e-5,
  );
});

it('gives a large step about the capacitance of the open edge that it leaves', () => {
  const { c } = junction([10e-3, 0.3e-3], substrate).chain(1e8, []);
  const endFarads = (8.854e-12 * substrate.er * 10e-3 * openEndExtension(10e-3, substrate)) / substrate.height;
  expect(c.im / (2 * Math.PI * 1e8) / endFarads).toBeCloseTo(1, 0.4);
});

it('reproduces the field solutions of steps that it was fitted to', () => {
  const rows = readFileSync(path.join(ROOT, 'tools/junctions/data/step.csv'), 'utf8').trim().split('\n').slice(1);
  for (const [er, left, right, capacitance] of rows.map((row) => row.split(',').map(Number))) {
    const widths = [left * 1e-3, right * 1e-3];
    const laminate = { ...substrate, er, height: 1e-3 };
    const hz = 0.05 / electricalSize(widths, laminate, 1);
    const found = junction(widths, laminate).chain(hz, []).c.im / (2 * Math.PI * hz) / 8.8542e-15;
    // As a length of the wider line, in heights: the fit's error grows with the step's size.
    const wider = Math.max(left, right);
    expect(Math.abs(found - capacitance) / (er * (wider + 2))).toBeLessThan(0.01 + 0.0015 * wider);
  }
});

it('gives one via an inductance near Goldfarb and Pucel’s 82 pH, and a row of them less', () => {
  const one = viaInductance(0.7e-3, 0.3e-3, 1, 0.508e-3);
  expect(one / 82e-12).toBeCloseTo(1, 0.3);
  expect(viaInductance(3e-3, 0.3e-3, 4, 0.508e-3)).toBeLessThan(one / 2);
});
