// Holds the solver's inner ports to plain copper and to textbook two-ports.
import { describe, expect, it } from 'vitest';
import { microstrip } from '../../../src-core/microstrip/line.ts';
import { attempt } from '../../../src-core/outcome.ts';
import { connect, largestDifference, toScattering, transmissionLine } from '../../../src-core/rf/two-port.ts';
import { endedIn, entering, twoPortBetween, twoPortOn, wavesUnder } from '../../../src-core/solver/connections.ts';
import { meshed } from '../../../src-core/solver/meshed.ts';
import { lineCopper, lossless, MM, rectangle, solvedAt } from '../../support/field.js';
import { distance, z } from '../../support/rf.js';

const SUBSTRATE = lossless(3.66, 0.508);
const HZ = 2e9;
const WIDTH = 1.1;
const whole = lineCopper(SUBSTRATE, WIDTH, 20);
const halves = (gap) => [
  rectangle(0, 10 - gap / 2, -WIDTH / 2, WIDTH / 2),
  rectangle(10 + gap / 2, 20, -WIDTH / 2, WIDTH / 2),
];
const between = (s, conditions) => twoPortBetween(wavesUnder(s, [entering(0), entering(1), ...conditions]), 0, 1);

function lineOf(mm) {
  const { ohms, beta } = microstrip(WIDTH * MM, SUBSTRATE)(HZ);
  return toScattering(transmissionLine(ohms, beta * mm * MM), 50);
}

describe('a gap for a chip part', () => {
  const gap = { name: 'R1', middle: [10 * MM, 0], axis: 0, width: WIDTH * MM };
  const copper = { ...whole, polygons: halves(0.3), gaps: [gap] };

  it.each([0, 50, 200])('with %s Ω across it is a line with that in series', (ohms) => {
    const reflected = z(ohms / (ohms + 100));
    const resistor = { s11: reflected, s22: reflected, s21: z(100 / (ohms + 100)), s12: z(100 / (ohms + 100)) };
    const found = between(solvedAt(copper, HZ), [endedIn(2, z(ohms / 50))]);
    expect(largestDifference(found, connect(connect(lineOf(10), resistor), lineOf(10)))).toBeLessThan(0.02);
  });

  it('is refused where copper shorts it, or does not reach it', () => {
    const reasons = [whole.polygons, halves(8)].map(
      (polygons) => attempt(() => meshed({ ...copper, polygons }, HZ, 1)).problem.message,
    );
    expect(reasons).toEqual(['copper runs under R1, and shorts it', 'R1 has no copper at one of its ends']);
  });
});

describe('a transistor', () => {
  const device = { s11: z(-0.6, 0.3), s21: z(1, 6), s12: z(0.02, 0.01), s22: z(0.1, -0.4) };
  const leads = [8, 12].map((x) => ({ x: x * MM, y: 0, width: WIDTH * MM }));
  const withLines = (s) => connect(connect(lineOf(8), s), lineOf(8));

  it('between two lines is their cascade with it', () => {
    const mount = { leads, ground: { polygons: [], vias: [] } };
    const s = solvedAt({ ...whole, polygons: halves(4), mount }, HZ);
    const found = between(s, twoPortOn(device, [2, 3]));
    const expected = withLines(device);
    expect(distance(found.s21, expected.s21)).toBeLessThan(0.01 * distance(expected.s21, z(0)));
    expect(Math.max(...['s11', 's12', 's22'].map((entry) => distance(found[entry], expected[entry])))).toBeLessThan(
      0.005,
    );
  });
});
