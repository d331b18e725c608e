import { describe, expect, it } from 'vitest';
import { synthesize } from '../../../src-core/synthesis/synthesize.ts';
import { CASE_1, CASE_4, returnLoss, specOf, z } from '../../support/rf.js';

const WIDE = { minOhms: 5, maxOhms: 200 };
const solve = (spec, topology, options) => synthesize(spec, { topologies: [topology], ...WIDE, ...options });
const roles = ({ elements }) => elements.map(({ role }) => role);

function expectExact(spec, outcome) {
  expect(outcome.problem).toBeUndefined();
  for (const { elements } of outcome.value.candidates) {
    spec.bands.forEach(({ hz }, n) =>
      expect(returnLoss(elements, hz / spec.bands[0].hz, spec.load.ohms[n], spec.z0)).toBeGreaterThan(55),
    );
  }
  return outcome.value.candidates;
}

it.each([
  ['1', CASE_1, { ohms: 26, kind: 'short-stub' }, [36.3082, 84.4895, 57.429, 49.0735], 'open-stub'],
  [
    '2, printed loads',
    specOf(0.9, 2.14, z(9.734, 4.23), z(8.385, -0.575)),
    'none',
    [13.8004, 155.613, 37.0106, 127.839],
    'open-stub',
  ],
  [
    '2, printed network',
    specOf(0.9, 2.14, z(24.95889, -13.89806), z(18.264, -11.45704)),
    'none',
    [22.2133, 102.188, 29.1497, 31.626],
    'open-stub',
  ],
  [
    '3',
    specOf(1.96, 3.5, z(4.699, -3.248), z(7.131, -33.9008)),
    'none',
    [47.1501, 40.1074, 11.2028, 27.9856],
    'short-stub',
  ],
  ['4', CASE_4, 'none', [26.612, 23.6035, 30.3126, 79.1106], 'open-stub'],
])('gives the reference values of case %s first, within 0.02 %%', (_, spec, tl2, wanted, end) => {
  const [{ elements }] = expectExact(spec, solve(spec, 'pi', { tl2 }));
  const tl1 = elements[0];
  const [line, stub] = elements.slice(-2);
  const toSum = 1 + spec.bands[1].hz / spec.bands[0].hz;
  [tl1.ohms, tl1.degrees * toSum, line.ohms, stub.ohms].forEach((value, n) =>
    expect(Math.abs(value / wanted[n] - 1)).toBeLessThan(2e-4),
  );
  expect(stub.kind).toEqual(end);
  expect(line.degrees * toSum).toBeCloseTo(180, 9);
  expect(stub.degrees * toSum).toBeCloseTo(180, 9);
});

describe('singular cases', () => {
  const first = (z1, z2, options, more) => {
    const spec = specOf(1, 2.4, z1, z2, more);
    return expectExact(spec, solve(spec, 'pi', options))[0];
  };

  it('needs no TL1 for conjugate loads', () =>
    expect(roles(first(z(90, 30), z(90, -30)))).toEqual(['Pi stub 1', 'Pi line', 'Pi stub 2']));
  it('needs nothing for a matched load', () => expect(first(z(50), z(50)).elements).toEqual([]));
  it('takes a quarter wave at X = 0', () =>
    expect(first(z(100), z(100), { tl2: 'none' }).working.section).toMatchObject({
      zt: expect.closeTo(70.7107, 3),
      thetaT1: 90,
    }));
  it('matches a load that is the same at both frequencies', () =>
    expect(roles(first(z(20, 15), z(20, 15)))).toContain('TL1'));
  it('uses TL2 at R = Z0', () => {
    const spec = specOf(1, 2.4, z(50, 40), z(50, -40));
    const direct = expectExact(spec, solve(spec, 'pi', { breadth: 999 })).filter(
      (candidate) => !roles(candidate).includes('TL1'),
    );
    expect(new Set(direct.map((candidate) => roles(candidate)[0]))).toEqual(new Set(['TL2']));
  });
  it('serves any real Z0', () => expect(first(z(20, -8), z(16, 2), {}, { z0: 75 }).worstDb).toBeGreaterThan(100));

  it('drops the stubs where Bn is zero', () => {
    // 50 Ω behind a 70 Ω line that is 180° long at f1 + f2.
    const behind = (angle) => {
      const t = -Math.tan(angle);
      const size = 70 ** 2 + (50 * t) ** 2;
      return z((70 * 70 * 50 * (1 + t * t)) / size, (70 * t * (70 * 70 - 50 * 50)) / size);
    };
    expect(first(behind(Math.PI / 3.4), behind((2.4 * Math.PI) / 3.4)).elements).toMatchObject([
      { role: 'Pi line', ohms: expect.closeTo(70, 6) },
    ]);
  });

  it('covers longer lines and stubs, and case b of eq. 26', () => {
    const choices = expectExact(
      CASE_4,
      solve(CASE_4, 'pi', { tl2: 'none', breadth: 999, minOhms: 1, maxOhms: 1000 }),
    ).map(({ working }) => working.section.choices);
    expect(choices).toEqual(expect.arrayContaining(['k = 1, r = 2', 'k = 2, r = 1', 'k = 3, r = 3', 'l = 2']));
  });
});

it.each([
  ['eq. 2 has no real root', specOf(1, 2, z(10, -40), z(20, 5)), {}],
  ['eq. 2 divides by zero', specOf(1, 2, z(30, 10), z(30, 40)), {}],
  ['lies in the third region', specOf(1, 2.4, z(2, 20), z(3, 60)), { tl2: 'none' }],
  ['TL1 needs 26.61 Ω, below the limit of 30 Ω', CASE_4, { minOhms: 30 }],
  ['over the limit of 2', CASE_4, { maxElements: 2 }],
])('says which step or limit failed: %s', (cause, spec, options) => {
  expect(solve(spec, 'pi', options).problem).toEqual({
    kind: 'unsatisfiable',
    message: expect.stringContaining(cause),
  });
});

describe('the other closed forms', () => {
  it.each([
    ['three-section', ['line', 'line', 'line']],
    ['tee', ['line', expect.stringMatching(/stub/), 'line']],
    ['shunt-stubs', expect.arrayContaining(['line', expect.stringMatching(/stub/)])],
  ])('%s matches', (topology, kinds) => {
    expect(expectExact(CASE_4, solve(CASE_4, topology))[0].elements.map(({ kind }) => kind)).toEqual(kinds);
  });

  it('a pre-line or pre-stub gives eq. 2 a root', () => {
    for (const spec of [specOf(1, 2, z(10, -40), z(20, 5)), specOf(1, 2, z(30, 10), z(30, 40))]) {
      expect(roles(expectExact(spec, solve(spec, 'pre-pi'))[0])[0]).toMatch(/^Pre-/);
    }
  });

  it('Monzon’s two sections are sixth waves at f2 = 2 f1, and refuse a complex load', () => {
    const spec = specOf(1, 2, z(200), z(200));
    const [{ elements }] = expectExact(spec, solve(spec, 'monzon'));
    expect(elements[0].degrees).toBeCloseTo(60, 9);
    expect(elements[0].ohms * elements[1].ohms).toBeCloseTo(10_000, 6);
    expect(solve(CASE_4, 'monzon').problem.message).toContain('real');
  });
});
