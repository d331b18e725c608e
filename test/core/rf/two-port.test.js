import { describe, expect, it } from 'vitest';
import { Minimiser } from '../../../src-core/math/minimiser.ts';
import { conjugateLoad, maxGainDb, mu, rollettK, stabilityCircle } from '../../../src-core/rf/stability.ts';
import {
  cascade,
  connect,
  flipped,
  inputReflection,
  renormalised,
  series,
  toAbcd,
  toScattering,
  transmissionLine,
} from '../../../src-core/rf/two-port.ts';
import { byDifferences } from '../../../src-core/math/differences.ts';
import { distance, z } from '../../support/rf.js';

const polar = (size, degrees) =>
  z(size * Math.cos((degrees * Math.PI) / 180), size * Math.sin((degrees * Math.PI) / 180));
const expectSame = (a, b) => Object.keys(b).forEach((key) => expect(distance(a[key], b[key])).toBeLessThan(1e-9));

describe('two-ports', () => {
  const a = transmissionLine(30, 0.7, 0.05);
  const b = series(z(5, -40));

  it('gives a series resistor its textbook S-matrix', () => {
    expectSame(toScattering(series(z(50)), 50), { s11: z(1 / 3), s21: z(2 / 3), s22: z(1 / 3) });
  });
  it('agrees between chain matrices and S-matrices', () => {
    expectSame(connect(toScattering(a, 50), toScattering(b, 50)), toScattering(cascade(a, b), 50));
    expectSame(toAbcd(toScattering(cascade(a, b), 75), 75), cascade(a, b));
    expectSame(renormalised(toScattering(cascade(a, b), 50), 50, 75), toScattering(cascade(a, b), 75));
  });
});

describe('stability', () => {
  const stable = { s11: polar(0.72, -116), s12: polar(0.03, 57), s21: polar(2.6, 76), s22: polar(0.73, -54) };
  const unstable = { s11: polar(0.869, -159), s12: polar(0.031, -9), s21: polar(4.25, 61), s22: polar(0.507, -117) };

  it('matches both ports at once, with the gain that it promises', () => {
    const load = conjugateLoad(stable);
    const input = inputReflection(stable, load);
    const output = inputReflection(flipped(stable), z(input.re, -input.im));
    expect(distance(output, z(load.re, -load.im))).toBeLessThan(1e-9);
    const k = rollettK(stable);
    expect(maxGainDb(stable)).toBeCloseTo(10 * Math.log10((2.6 / 0.03) * (k - Math.sqrt(k * k - 1))), 9);
  });
  it('puts the stability circle where the input reflects fully, at the distance μ', () => {
    const { centre, radius } = stabilityCircle(unstable);
    for (const angle of [0, 100, 200]) {
      const rim = polar(radius, angle);
      expect(distance(inputReflection(unstable, z(centre.re + rim.re, centre.im + rim.im)), z(0))).toBeCloseTo(1, 9);
    }
    expect(mu(unstable)).toBeCloseTo(distance(centre, z(0)) - radius, 9);
    expect(rollettK(unstable)).toBeLessThan(1);
  });
  it('stays finite for a one-way device', () => {
    const oneWay = { ...stable, s12: z(0) };
    expect(rollettK(oneWay)).toBe(999);
    expect(maxGainDb(oneWay)).toBeCloseTo(10 * Math.log10(2.6 ** 2 / (1 - 0.72 ** 2) / (1 - 0.73 ** 2)), 6);
  });
});

it('finds the minimax point, not the mean, and keeps to bounds', () => {
  const errors = ([x]) => [0, 0, 0, 10].map((target) => z(x - target));
  const solve = (upper) => {
    const x = Float64Array.of(1);
    new Minimiser(byDifferences(errors, 4, [-20], [upper])).run(x, 128, 200, 1e-9);
    return x[0];
  };
  expect(solve(20)).toBeCloseTo(5, 1);
  expect(solve(3)).toBe(3);
});
