import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { assess, judgeResponses } from '../../../src-core/design/assess.ts';
import { layOut } from '../../../src-core/design/layout.ts';
import { optimise } from '../../../src-core/design/optimise.ts';
import { matchingSteps } from '../../../src-core/design/matching.ts';
import { paperPiSection, realise } from '../../../src-core/design/search.ts';
import { calibrate, secondSpin } from '../../../src-core/design/second-spin.ts';
import { tunedAsDrawn } from '../../../src-core/design/tuning/as-drawn.ts';
import { estimateYield } from '../../../src-core/design/yield.ts';
import { touchstoneText } from '../../../src-core/exporters/touchstone.ts';
import { meetsElectricalGoals, worstMatchDb } from '../../../src-core/goals/judge.ts';
import { parseTouchstone } from '../../../src-core/importers/touchstone/index.ts';
import { LAMINATES } from '../../../src-core/microstrip/laminates.ts';
import { attempt, brokenRules } from '../../../src-core/outcome.ts';
import { flipped } from '../../../src-core/rf/two-port.ts';
import { finish } from '../../../src-core/steps.ts';
import { synthesize } from '../../../src-core/synthesis/synthesize.ts';
import { CASE_1, CASE_4, distance, gammaOf, jobOf, nonFinite, SETUP, specOf, z } from '../../support/rf.js';

const proposalsFor = (spec, settings) => finish(matchingSteps(jobOf(spec, settings))).proposals;
const bestFor = (spec, setup, options = {}) => proposalsFor(spec, { setup, options })[0];
const worstDb = (board, spec) => worstMatchDb(judgeResponses(board, jobOf(spec)).judgements);
const JOB = jobOf(CASE_1);
const TL2 = { ohms: 26, kind: 'short-stub' };
const [PAPER] = synthesize(CASE_1, { topologies: ['pi'], tl2: TL2 }).value.candidates;
const { board: TUNED } = realise(PAPER, JOB);
const edited = (id, change, board = TUNED) => ({
  ...board,
  components: board.components.map((each) => (each.id === id ? { ...each, ...change } : each)),
});

describe('tuning', () => {
  it('brings back the match that junctions spoil, and remembers the sizes before', () => {
    expect(worstDb(layOut(PAPER, JOB), CASE_1)).toBeLessThan(22);
    expect(worstDb(TUNED, CASE_1)).toBeGreaterThan(55);
    for (const { length, untuned } of TUNED.components.slice(0, -1))
      expect(Math.abs(length / untuned.length - 1)).toBeLessThan(0.05);
  });
  it('leaves locked strips alone', () => {
    const result = tunedAsDrawn(edited('e1', { length: 13e-3, locked: true }), JOB);
    expect(result.components[0]).toMatchObject({ length: 13e-3, width: TUNED.components[0].width });
    expect(worstDb(result, CASE_1)).toBeGreaterThan(55);
  });
  it('tunes across bands that have a width', () => {
    const wide = { ...CASE_1, bands: CASE_1.bands.map((band) => ({ ...band, width: 0.04 })) };
    expect(worstDb(tunedAsDrawn(TUNED, jobOf(wide)), wide)).toBeGreaterThan(worstDb(TUNED, wide) + 2);
  });
  it('makes a lossy board present a target exactly', () => {
    const { board } = bestFor(
      { ...CASE_4, sense: 'target' },
      { ...SETUP, substrate: LAMINATES['fr4-0.8mm'].substrate },
    );
    const [{ s }] = boardAnalysis(board, { z0: 50 })([1.96e9]);
    expect(distance(s.s22, gammaOf(z(18.993, 8.247)))).toBeLessThan(0.002);
  });
  it('finds the match from a first guess in the wrong valley', () => {
    const elements = ['line', 'open-stub', 'line', 'open-stub'].map((kind) => ({ kind, ohms: 50, degrees: 5 }));
    const guess = layOut({ topology: 'custom', elements }, JOB);
    const { components } = optimise(guess, JOB);
    expect(components.map(({ kind }) => kind)).toEqual(guess.components.map(({ kind }) => kind));
    expect(worstDb({ ...guess, components }, CASE_1)).toBeGreaterThan(20);
  });
});

it('lays out the paper’s own Pi-section, whatever its rank', () => {
  const { seed } = paperPiSection(jobOf(CASE_1, { options: { tl2: TL2 } })).board;
  expect(seed.elements.map(({ ohms }) => ohms)).toEqual(
    [36.3082, 26, 49.0735, 57.429, 49.0735].map((each) => expect.closeTo(each, 3)),
  );
});

describe('ranking', () => {
  const wide = specOf(1.04, 2.733, z(112, 154), z(38, 49), { width: 0.08 });
  const options = { maxElements: 4 };
  const reached = ({ verdict }) => worstMatchDb(verdict.judgements);

  it('puts first the board that comes nearest to a goal, and any that meets it', () => {
    const outOfReach = proposalsFor({ ...wide, goalDb: 60 }, { options }).filter(({ verdict }) => !verdict.brokenRules);
    const best = Math.max(...outOfReach.map(reached));
    expect(reached(outOfReach[0])).toBeGreaterThanOrEqual(best - 0.1);
    expect(proposalsFor({ ...wide, goalDb: best - 0.3 }, { options })[0].verdict.met).toBe(true);
  });
  it('keeps within a limit on size that the free choice breaks', () => {
    const maxSize = { length: 0.04, width: 0.018 };
    const [free, held] = [{}, { maxSize }].map((settings) => proposalsFor(CASE_1, settings)[0]);
    expect(free.geometry.outline.y1).toBeGreaterThan(maxSize.width);
    const { x1, y1 } = held.geometry.outline;
    expect(x1).toBeLessThanOrEqual(maxSize.length);
    expect(y1).toBeLessThanOrEqual(maxSize.width);
    expect(meetsElectricalGoals(held.verdict)).toBe(true);
  });
});

it('gives every ordinary load a board that matches and keeps to the rules', () => {
  const load = fc
    .tuple(fc.integer({ min: 5, max: 150 }), fc.integer({ min: -30, max: 30 }))
    .map(([r, q]) => z(r, (r * q) / 10));
  const laminate = fc.constantFrom(...Object.values(LAMINATES).map(({ substrate }) => substrate));
  fc.assert(
    fc.property(
      fc.integer({ min: 7, max: 27 }),
      fc.integer({ min: 13, max: 30 }),
      load,
      load,
      laminate,
      (f1, ratio, z1, z2, substrate) => {
        const design = bestFor(specOf(f1 / 10, (f1 * ratio) / 100, z1, z2), { ...SETUP, substrate });
        expect(brokenRules(design.findings)).toEqual([]);
        expect(nonFinite(design)).toEqual([]);
        expect(worstMatchDb(design.verdict.judgements)).toBeGreaterThan(35);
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
  const outcomes = fc.sample(fc.tuple(...choices), 16).map(([ghz, er, height, copper, load]) => {
    const setup = { ...SETUP, substrate: { ...SETUP.substrate, er, height, copper } };
    return attempt(() => bestFor(specOf(ghz, 2.2 * ghz, load, z(30, 10)), setup, { maxElements: 3, effort: 0.25 }));
  });
  expect(nonFinite(outcomes)).toEqual([]);
  expect(outcomes.filter(({ ok }) => ok).length).toBeGreaterThanOrEqual(4);
  for (const { problem } of outcomes.filter(({ ok }) => !ok))
    expect(problem.message).toMatch(/substrate|limit|network/);
});

it('matches through the device’s lead pad, and draws the connector’s', () => {
  const { board, geometry, findings } = bestFor(CASE_4, {
    ...SETUP,
    lead: { width: 3e-3, length: 2.5e-3 },
    connector: true,
  });
  expect(board.components[0]).toMatchObject({ label: 'Device lead', width: 3e-3, length: 2.5e-3 });
  expect(worstDb(board, CASE_4)).toBeGreaterThan(50);
  expect(findings).toEqual([]);
  expect(geometry.copper.filter(({ use }) => use === 'ground').length).toBe(2);
});

describe('rules', () => {
  const messages = (board) =>
    assess(board, JOB)
      .findings.map(({ severity, message }) => `${severity} ${message}`)
      .join('\n');

  it('passes the paper’s board, with the two stubs of its cross on opposite sides', () => {
    expect(messages(TUNED)).toBe('');
    expect(TUNED.components[1].direction * TUNED.components[2].direction).toEqual(-1);
  });
  it.each([
    [/error Pi line: 0.100 mm wide, under the minimum trace/, edited('e4', { width: 0.1e-3 })],
    [/error TL1: 1.000 mm long, shorter than its junctions/, edited('e1', { length: 1e-3 })],
    [/error TL2: too narrow for its \d vias/, edited('e2', { width: 1.2e-3 })],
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

  function estimate(tolerances, boards, spec = CASE_1) {
    const job = jobOf(spec, { tolerances });
    return estimateYield(assess(TUNED, job), job, boards);
  }

  it('is repeatable, and whole without tolerances', () => {
    const tolerances = { erPercent: 3, heightPercent: 10, etch: 25e-6 };
    expect(estimate(tolerances, 100)).toEqual(estimate(tolerances, 100));
    const { share, envelopes } = estimate(NONE, 10);
    expect(share).toBe(1);
    expect(envelopes[0].worstDb).toEqual(envelopes[0].bestDb);
  });
  const off = (factor) =>
    worstDb({ ...TUNED, substrate: { ...TUNED.substrate, er: TUNED.substrate.er * factor } }, CASE_1);
  it('agrees with the normal distribution, and names the cause', () => {
    // With the goal set at one standard deviation of εr, 68 % of boards meet it.
    const { share, causes } = estimate({ ...NONE, erPercent: 3 }, 2000, {
      ...CASE_1,
      goalDb: (off(1.01) + off(0.99)) / 2,
    });
    expect(Math.abs(share - 0.683)).toBeLessThan(0.03);
    expect(causes[0]).toEqual({ name: 'er', share: 1 });
  });
  it('has its worst corner at the limits of the tolerances, and no random board much below that', () => {
    const cornerDb = (tolerances) => worstMatchDb(assess(TUNED, jobOf(CASE_1, { tolerances })).atCorners.judgements);
    expect(cornerDb({ ...NONE, erPercent: 3 })).toBeCloseTo(Math.min(off(1.03), off(0.97)), 9);
    expect(estimate(JOB.tolerances, 1000).worstMatchDb).toBeGreaterThan(cornerDb(JOB.tolerances) - 0.1);
  });
});

describe('second spin', () => {
  const made = (board) => ({
    ...board,
    calibration: undefined,
    substrate: { ...board.substrate, er: 3.95, height: 0.48e-3 },
    components: board.components.map((item) => ({ ...item, width: item.width - 40e-6 })),
  });
  const frequencies = Array.from({ length: 1001 }, (_, n) => 0.6e9 + 2e6 * n);
  const measure = (responses) =>
    parseTouchstone({ name: 'vna.s2p', text: touchstoneText(frequencies, responses, 50, []) });
  const responses = (board) => boardAnalysis(made(board), { z0: 50 })(frequencies).map(({ s }) => s);

  it('corrects a board made on other material, and predicts the result', () => {
    const second = secondSpin(TUNED, JOB, measure(responses(TUNED)));
    expect(worstDb(made(TUNED), CASE_1)).toBeLessThan(15);
    expect(worstDb(made(second), CASE_1)).toBeGreaterThan(40);
    expect(worstDb(second, CASE_1)).toBeGreaterThan(50);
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
