import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assess, designSteps, realise } from '../../../src-core/design/search.ts';
import { layOut } from '../../../src-core/design/layout.ts';
import { evaluate, tuningError } from '../../../src-core/goals/figures.ts';
import { calibrate, secondSpin } from '../../../src-core/design/second-spin.ts';
import { boardModel } from '../../../src-core/analysis/simulator.ts';
import { tune } from '../../../src-core/design/tuning.ts';
import { estimateYield } from '../../../src-core/design/yield.ts';
import { touchstoneText } from '../../../src-core/exporters/touchstone.ts';
import { parseTouchstone } from '../../../src-core/importers/touchstone/index.ts';
import { SUBSTRATES } from '../../../src-core/microstrip/substrate.ts';
import { attempt, brokenRules } from '../../../src-core/outcome.ts';
import { connect, flipped } from '../../../src-core/rf/two-port.ts';
import { finish, synthesize } from '../../../src-core/synthesis/synthesize.ts';
import { CASE_1, CASE_4, distance, gammaOf, nonFinite, SETUP, specOf, z } from '../../support/rf.js';

const bestFor = (spec, setup = SETUP, options = {}) => finish(designSteps(spec, setup, options)).designs[0];
const [PAPER] = synthesize(CASE_1, { topologies: ['pi'], tl2: { ohms: 26, kind: 'short-stub' } }).value.candidates;
const { board: TUNED } = realise(PAPER, CASE_1, SETUP);
const edited = (id, change, board = TUNED) => ({
  ...board,
  items: board.items.map((item) => (item.id === id ? { ...item, ...change } : item)),
});

describe('tuning', () => {
  it('brings back the match that junctions spoil, and remembers the sizes before', () => {
    expect(evaluate(layOut(PAPER.elements, CASE_1, SETUP), CASE_1).worstDb).toBeLessThan(22);
    expect(evaluate(TUNED, CASE_1).worstDb).toBeGreaterThan(55);
    for (const { length, untuned } of TUNED.items.slice(0, -1))
      expect(Math.abs(length / untuned.length - 1)).toBeLessThan(0.05);
  });
  it('leaves locked strips alone', () => {
    const result = tune(edited('e1', { length: 13e-3, locked: true }), CASE_1);
    expect(result.items[0]).toMatchObject({ length: 13e-3, width: TUNED.items[0].width });
    expect(evaluate(result, CASE_1).worstDb).toBeGreaterThan(55);
  });
  it('tunes across bands that have a width', () => {
    const wide = { ...CASE_1, bands: CASE_1.bands.map((band) => ({ ...band, width: 0.04 })) };
    expect(evaluate(tune(TUNED, wide), wide).worstDb).toBeGreaterThan(evaluate(TUNED, wide).worstDb + 2);
  });
  it('makes a lossy board present a target exactly', () => {
    const { performance } = bestFor(
      { ...CASE_4, sense: 'target' },
      { ...SETUP, substrate: SUBSTRATES['fr4-0.8mm'].substrate },
    );
    expect(distance(gammaOf(performance.bands[0].presented), gammaOf(z(18.993, 8.247)))).toBeLessThan(0.002);
  });
  it('gives a board nothing for absorbing its reflection', () => {
    const [s] = boardModel(layOut(PAPER.elements, CASE_1, SETUP), [2.14e9], 50)();
    const pad = { s11: z(0), s22: z(0), s21: z(0.5), s12: z(0.5) };
    const point = { load: CASE_1.load.ohms[1], weight: 1, sense: 'load' };
    const error = (twoPort) => distance(tuningError(twoPort, point, 50), z(0));
    expect(error(connect(pad, s))).toBeGreaterThan(0.95 * error(s));
  });
});

it('gives every ordinary load a board that matches and keeps to the rules', () => {
  const load = fc
    .tuple(fc.integer({ min: 5, max: 150 }), fc.integer({ min: -30, max: 30 }))
    .map(([r, q]) => z(r, (r * q) / 10));
  const laminate = fc.constantFrom(...Object.values(SUBSTRATES).map(({ substrate }) => substrate));
  fc.assert(
    fc.property(
      fc.integer({ min: 7, max: 27 }),
      fc.integer({ min: 13, max: 30 }),
      load,
      load,
      laminate,
      (f1, ratio, z1, z2, substrate) => {
        const design = bestFor(specOf(f1 / 10, (f1 * ratio) / 100, z1, z2), { ...SETUP, substrate });
        expect([brokenRules(design.findings), nonFinite(design)]).toEqual([[], []]);
        expect(design.performance.worstDb).toBeGreaterThan(35);
      },
    ),
    { numRuns: 40 },
  );
});

it('gives a board or a reason, never NaN, on absurd substrates', () => {
  const choices = [
    [1e-3, 1, 100],
    [1, 2, 128],
    [1e-5, 0.02],
    [0, 1e-3],
    [z(1e-3), z(50), z(1e6, 1e6)],
  ].map((each) => fc.constantFrom(...each));
  fc.assert(
    fc.property(...choices, (ghz, er, height, copper, load) => {
      const setup = { ...SETUP, substrate: { ...SETUP.substrate, er, height, copper } };
      expect(
        nonFinite(attempt(() => bestFor(specOf(ghz, 2.2 * ghz, load, z(30, 10)), setup, { maxElements: 3 }))),
      ).toEqual([]);
    }),
    { numRuns: 40 },
  );
});

it('matches through the device’s lead pad, and draws the connector’s', () => {
  const { board, performance, geometry, findings } = bestFor(CASE_4, {
    ...SETUP,
    lead: { width: 3e-3, length: 2.5e-3 },
    connector: true,
  });
  expect(board.items[0]).toMatchObject({ role: 'Device lead', width: 3e-3, length: 2.5e-3 });
  expect([performance.worstDb > 50, findings, geometry.copper.filter(({ use }) => use === 'ground').length]).toEqual([
    true,
    [],
    2,
  ]);
});

describe('rules', () => {
  const messages = (board) =>
    assess(PAPER, board, CASE_1)
      .findings.map(({ severity, message }) => `${severity} ${message}`)
      .join('\n');

  it('passes the paper’s board, with the two stubs of its cross on opposite sides', () => {
    expect([messages(TUNED), TUNED.items[1].side * TUNED.items[2].side]).toEqual(['', -1]);
  });
  it.each([
    [/error Pi line: 0.100 mm wide, under the minimum trace/, edited('e4', { width: 0.1e-3 })],
    [/error TL1: 1.000 mm long, shorter than its junctions/, edited('e1', { length: 1e-3 })],
    [/error TL2: too narrow for its 4 vias/, edited('e2', { width: 1.2e-3 })],
    [
      /error Pi stub 2 and TL2: .* closely coupled|error TL2 and Pi stub 2: .* closely coupled/,
      edited('e4', { length: 2.6e-3 }),
    ],
    [/error .*: they overlap/, edited('e4', { length: 1.5e-3 })],
    [/warning TL1: the line is wide enough to carry a higher mode/, edited('e1', { width: 35e-3 })],
  ])('finds %s', (pattern, board) => expect(messages(board)).toMatch(pattern));
});

describe('yield', () => {
  const NONE = { erPercent: 0, heightPercent: 0, etch: 0 };

  it('is repeatable, and whole without tolerances', () => {
    const tolerances = { erPercent: 3, heightPercent: 10, etch: 25e-6 };
    expect(estimateYield(TUNED, CASE_1, tolerances, 100, 3)).toEqual(estimateYield(TUNED, CASE_1, tolerances, 100, 3));
    const { share, envelopes } = estimateYield(TUNED, CASE_1, NONE, 10);
    expect([share, envelopes[0].worstDb]).toEqual([1, envelopes[0].bestDb]);
  });
  it('agrees with the normal distribution, and names the cause', () => {
    // With the goal set at one standard deviation of εr, 68 % of boards meet it.
    const off = (factor) =>
      evaluate({ ...TUNED, substrate: { ...TUNED.substrate, er: 3.66 * factor } }, CASE_1).meritDb;
    const { share, causes } = estimateYield(
      TUNED,
      { ...CASE_1, goalDb: (off(1.01) + off(0.99)) / 2 },
      { ...NONE, erPercent: 3 },
      2000,
    );
    expect(Math.abs(share - 0.683)).toBeLessThan(0.03);
    expect(causes[0]).toEqual({ name: 'er', share: 1 });
  });
});

describe('second spin', () => {
  const made = (board) => ({
    ...board,
    calibration: undefined,
    substrate: { ...board.substrate, er: 3.85, height: 0.48e-3 },
    items: board.items.map((item) => ({ ...item, width: item.width - 40e-6 })),
  });
  const frequencies = Array.from({ length: 1001 }, (_, n) => 0.6e9 + 2e6 * n);
  const measure = (responses) =>
    parseTouchstone({ name: 'vna.s2p', text: touchstoneText(frequencies, responses, 50, []) });
  const responses = (board) => boardModel(made(board), frequencies, 50)();

  it('corrects a board made on other material, and predicts the result', () => {
    const second = secondSpin(TUNED, CASE_1, measure(responses(TUNED)));
    expect(evaluate(made(TUNED), CASE_1).worstDb).toBeLessThan(15);
    expect(evaluate(made(second), CASE_1).worstDb).toBeGreaterThan(40);
    expect(evaluate(second, CASE_1).worstDb).toBeGreaterThan(50);
  });
  it('refuses swapped ports, a one-way measurement and another board', () => {
    expect(() => calibrate(TUNED, CASE_1, measure(responses(TUNED).map(flipped)))).toThrow('swapped');
    expect(() =>
      calibrate(TUNED, CASE_1, measure(responses(TUNED).map((s) => ({ ...s, s12: z(0), s22: z(0) })))),
    ).toThrow('both directions');
    expect(() => calibrate(TUNED, CASE_1, measure(responses(bestFor(CASE_4).board)))).toThrow(
      'cannot be made to agree',
    );
  });
});
