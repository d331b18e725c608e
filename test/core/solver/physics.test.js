// Holds the field solver to the line equations, and to what any passive copper must do.
import fc from 'fast-check';
import { lusolve, complex as mathComplex } from 'mathjs';
import { describe, expect, it } from 'vitest';
import { substrateFrom } from '../../../src-core/importers/copper/json.ts';
import { sqrt } from '../../../src-core/math/complex.ts';
import { microstrip } from '../../../src-core/microstrip/line.ts';
import { madePassive, toAbcd } from '../../../src-core/rf/two-port.ts';
import { oneCore } from '../../../src-core/solver/cores.ts';
import { fieldModel } from '../../../src-core/solver/field-model.ts';
import { meshed } from '../../../src-core/solver/meshed.ts';
import { PLAIN_KERNEL } from '../../../src-core/solver/plain-kernel.ts';
import { solveCopper } from '../../../src-core/solver/solve.ts';
import { scatteringAt } from '../../../src-core/solver/sweep.ts';
import { entryAt, IMAGINARY, rowStart, solveForUnit } from '../../../src-core/solver/triangle.ts';
import { VECTOR_KERNEL } from '../../../src-core/solver/vector-kernel.ts';
import { apart, lineCopper, lossless, MM, rectangle, solvedAt } from '../../support/field.js';
import { db, distance, over, z } from '../../support/rf.js';

describe('a line', () => {
  /** On a quarter wave, between ports of the impedance that the equations give. */
  function against(substrate, widthMm, ghz) {
    const { ohms, beta, alpha } = microstrip(widthMm * MM, substrate)(ghz * 1e9);
    const length = Math.PI / 2 / beta;
    const [[s11, s12], [s21, s22]] = solvedAt(lineCopper(substrate, widthMm, length / MM), ghz * 1e9, { z0: ohms });
    const { b, c } = toAbcd({ s11, s12, s21, s22 }, ohms);
    return {
      ohms: sqrt(over(b, c)).re / ohms,
      phase: -Math.atan2(s21.im, s21.re) / (Math.PI / 2),
      loss: -db(s21) / (8.686 * alpha * length),
    };
  }
  const LINES = [
    [3.66, 0.508, 0.2, 2],
    [3.66, 0.508, 1.1, 0.9],
    [3.66, 0.508, 1.1, 3.5],
    [3.66, 0.508, 4, 2],
    [2.2, 0.787, 2.4, 2.45],
    [4.4, 1.6, 0.5, 0.435],
    [4.4, 1.6, 3, 0.9],
    [10.2, 0.635, 0.6, 2],
  ];

  it.each(LINES)(
    'on εr %s, %s mm high, %s mm wide, is within 0.5 % of the equations at %s GHz',
    (er, height, width, ghz) => {
      for (const substrate of [lossless(er, height), substrateFrom({ er, height: height * MM })]) {
        const { ohms, phase } = against(substrate, width, ghz);
        expect(Math.abs(ohms - 1)).toBeLessThan(0.005);
        expect(Math.abs(phase - 1)).toBeLessThan(0.005);
      }
    },
  );

  it.each([0.0031, 0.02])('of 50 Ω and tan δ %s loses what they say, within 15 %', (lossTangent) => {
    expect(Math.abs(against(substrateFrom({ lossTangent }), 1.05, 2).loss - 1)).toBeLessThan(0.15);
  });
});

const tenths = (low, high) => fc.integer({ min: 10 * low, max: 10 * high }).map((n) => n / 10);

/** A line with stubs, which may be shorted, may overlap, and may have a mitred tip. */
const anyCopper = fc
  .record({
    er: tenths(2, 10),
    height: tenths(0.4, 1.6),
    isLossy: fc.boolean(),
    width: tenths(0.5, 3),
    stubs: fc.array(
      fc.record({
        x: tenths(1, 14),
        width: tenths(0.8, 4),
        length: tenths(3, 15),
        side: fc.constantFrom(1, -1),
        end: fc.constantFrom('open', 'via', 'mitre'),
      }),
      { minLength: 1, maxLength: 2 },
    ),
  })
  .map(({ er, height, isLossy, width, stubs }) => {
    const line = lineCopper(isLossy ? substrateFrom({ er, height: height * MM }) : lossless(er, height), width, 20);
    const polygons = stubs.map(({ x, width: across, length, side, end }) => {
      const corners = rectangle(x, x + across, 0, side * (length + (end === 'mitre' ? across : 0)));
      return end === 'mitre' ? corners.with(3, [x * MM, side * length * MM]) : corners;
    });
    const vias = stubs.flatMap(({ x, width: across, length, side, end }) =>
      end === 'via' ? { x: (x + across / 2) * MM, y: side * (length - 0.4) * MM, diameter: 0.4 * MM } : [],
    );
    return { ...line, polygons: [...line.polygons, ...polygons], vias };
  });

/** The most power that can come out for a watt that goes in: the larger eigenvalue of SᴴS. */
function greatestGain([[a, b], [c, d]]) {
  const [first, second] = [
    [a, c],
    [b, d],
  ].map(([p, q]) => p.re ** 2 + p.im ** 2 + q.re ** 2 + q.im ** 2);
  const across = Math.hypot(
    a.re * b.re + a.im * b.im + c.re * d.re + c.im * d.im,
    a.re * b.im - a.im * b.re + c.re * d.im - c.im * d.re,
  );
  return (first + second) / 2 + Math.hypot((first - second) / 2, across);
}

describe('any copper', () => {
  it('is reciprocal, passive within 0.5 % in power as it is solved, and wholly so as it is reported', () => {
    fc.assert(
      fc.property(anyCopper, tenths(0.4, 4), (copper, ghz) => {
        const s = solvedAt(copper, ghz * 1e9);
        expect(distance(s[0][1], s[1][0])).toBeLessThan(1e-6);
        expect(greatestGain(s)).toBeLessThan(1.005);
        const { s11, s12, s21, s22 } = madePassive({ s11: s[0][0], s12: s[0][1], s21: s[1][0], s22: s[1][1] });
        const reported = [
          [s11, s12],
          [s21, s22],
        ];
        expect(greatestGain(reported)).toBeLessThan(1 + 1e-12);
        expect(distance(s12, s21)).toBeLessThan(1e-6);
        expect(apart(reported, s)).toBeLessThan(0.0025);
      }),
      { numRuns: 25 },
    );
  });

  it('comes out the same from the vector kernel as from the plain one', () => {
    fc.assert(
      fc.property(anyCopper, (copper) => {
        const [vector, plain] = [VECTOR_KERNEL, PLAIN_KERNEL].map((kernel) =>
          solvedAt(copper, 1.5e9, { kernel, fineness: 0.7 }),
        );
        expect(apart(vector, plain)).toBeLessThan(1e-8);
      }),
      { numRuns: 4 },
    );
  });

  it('is swept as if every frequency had been solved', async () => {
    const line = lineCopper(lossless(4.4, 0.8), 1.5, 20);
    // The second stub is only coupled, and so has a sharp resonance.
    const copper = { ...line, polygons: [...line.polygons, rectangle(4, 5, 0, 30), rectangle(6, 7, 2, 38)] };
    const range = [0.5e9, 4e9];
    const { sweep } = await solveCopper({ copper, range, z0: 50, pictures: [] }, oneCore());
    const exact = fieldModel(meshed(copper, range[1], 1), range, 50, VECTOR_KERNEL);
    const trials = [0.61, 1.2, 1.42, 2.1, 2.2, 2.25, 2.3, 3.3, 3.9].map((ghz) => ghz * 1e9);
    expect(Math.max(...trials.map((hz) => apart(scatteringAt(sweep, hz), exact(hz).s)))).toBeLessThan(1e-3);
    expect(sweep.length).toBeLessThan(20);
  });
});

it.each([
  ['vector', VECTOR_KERNEL],
  ['plain', PLAIN_KERNEL],
])('the %s kernel’s factors solve a system as mathjs does', (_, kernel) => {
  const size = 38;
  const entry = (i, j) => z(Math.sin(i * j + 1) + (i === j ? 3 : 0), Math.cos(i + j) - (i === j ? 5 : 0));
  const routines = kernel(8 * rowStart(size));
  const matrix = new Float64Array(routines.buffer, routines.start, rowStart(size));
  const indices = [...Array(size).keys()];
  for (const i of indices)
    for (const j of indices.slice(0, i + 1))
      [matrix[entryAt(i, j)], matrix[entryAt(i, j) + IMAGINARY]] = Object.values(entry(i, j));
  routines.factor(matrix, size);
  const found = solveForUnit(matrix, size, 5);
  const expected = lusolve(
    indices.map((i) => indices.map((j) => mathComplex(entry(i, j)))),
    indices.map((i) => mathComplex(Number(i === 5))),
  );
  expected.forEach(([value], n) => expect(distance(value, z(found[n], found[size + n]))).toBeLessThan(1e-9));
});
