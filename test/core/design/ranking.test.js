// One ranking behind Search and Optimise, and one statement of the goals behind everything.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { assess } from '../../../src-core/design/assess.ts';
import { layOut } from '../../../src-core/design/layout.ts';
import { optimise } from '../../../src-core/design/optimise.ts';
import { compareBoards } from '../../../src-core/design/ranking.ts';
import { realise } from '../../../src-core/design/search.ts';
import { tunedAtCorners } from '../../../src-core/design/tuning/tuner.ts';
import { estimateYield } from '../../../src-core/design/yield.ts';
import { worstMatchDb } from '../../../src-core/goals/judge.ts';
import { genericChips } from '../../../src-core/parts/generic.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { amplifierJob } from '../../../src-core/project/job.ts';
import { boardOf } from '../../../src-core/project/project.ts';
import { finish } from '../../../src-core/steps.ts';
import { synthesize } from '../../../src-core/synthesis/synthesize.ts';
import { goalsTable } from '../../../src-core/views/verdict.ts';
import { searchSteps } from '../../../src-core/workflow/search.ts';
import { savedAmplifier } from '../../support/amplifiers.js';
import { CASE_1, CASE_4, db, jobOf, specOf, z } from '../../support/rf.js';
import { stopBand } from '../../support/stop-band.js';

const LIBRARY = genericChips('0402');
const withParts = (elements) => ({ elements, objective: 'match', library: LIBRARY, most: 5, dcBlock: false });

describe('Optimise', () => {
  const strip = (...kinds) =>
    fc.record({
      kind: fc.constantFrom(...kinds),
      ohms: fc.integer({ min: 30, max: 90 }),
      degrees: fc.integer({ min: 15, max: 80 }),
    });
  const part = fc.record({
    kind: fc.constantFrom('series', 'shunt'),
    chip: fc.constantFrom(...LIBRARY.filter(({ type, value }) => value < (type === 'inductor' ? 20e-9 : 10e-12))),
  });
  const ladder = fc.tuple(strip('line'), fc.oneof(strip('open-stub', 'short-stub'), part), strip('line'));

  function checkOptimised(start, job) {
    const result = optimise(start, job);
    expect(compareBoards(assess(result, job), assess(start, job))).toBeLessThanOrEqual(0);
    for (const { id, width, length, parts, end } of start.components.filter(({ locked }) => locked)) {
      const kept = result.components.find((each) => each.id === id);
      expect({ width: kept.width, length: kept.length, parts: kept.parts, chip: kept.end?.chip }).toEqual({
        width,
        length,
        parts,
        chip: end?.chip,
      });
    }
  }

  it('never ranks below its start, and moves nothing that is locked, under any limit on size', () => {
    const limit = fc.constantFrom(0.012, 0.02, 0.035, 0.3);
    fc.assert(
      fc.property(ladder, fc.nat(3), limit, limit, (elements, lockedAt, length, width) => {
        const job = jobOf(CASE_4, { maxSize: { length, width }, parts: withParts('mixed'), options: { effort: 0.25 } });
        const drawn = layOut({ topology: 'custom', elements }, job);
        const components = drawn.components.map((each) =>
          each.id === `e${lockedAt}` ? { ...each, locked: true } : each,
        );
        checkOptimised({ ...drawn, components }, job);
      }),
      { numRuns: 20 },
    );
  });

  it('does the same for an amplifier', () => {
    const project = savedAmplifier();
    const saved = boardOf(project);
    const components = saved.components.map((each) =>
      each.purpose === 'matching' && each.kind === 'stub' ? { ...each, locked: true } : each,
    );
    checkOptimised({ ...saved, components }, amplifierJob(project, new DataFiles(project.files)));
  });
});

it('gains match at the worst corner by tuning there', () => {
  const spec = { ...CASE_1, bands: CASE_1.bands.map((band) => ({ ...band, width: 0.02 })) };
  const job = jobOf(spec);
  const drawn = realise(synthesize(spec, { topologies: ['pi'] }).value.candidates[0], job);
  const tuned = assess(tunedAtCorners(drawn.board, job), job);
  expect(worstMatchDb(tuned.atCorners.judgements)).toBeGreaterThan(worstMatchDb(drawn.atCorners.judgements) + 0.5);
});

describe('a new kind of goal, which is one file,', () => {
  const spec = { ...specOf(0.9, 1.8, z(30, -20), z(50)), bands: [{ hz: 0.9e9, width: 0 }] };
  const withStopBand = (job) => ({ ...job, goals: [...job.goals, stopBand(1.78e9, 1.82e9, 20)] });
  const rejectionDb = (board) =>
    Math.min(...boardAnalysis(board, { z0: 50 })([1.78e9, 1.8e9, 1.82e9]).map(({ s }) => -db(s.s21)));
  const winnerOf = (own) => finish(searchSteps(own)).proposals[0];

  it.each(['lines', 'parts'])('is met by a search among %s, and is in the report and the yield', (elements) => {
    const plain = jobOf(spec, { parts: withParts(elements) });
    const job = withStopBand(plain);
    const blind = assess(winnerOf(plain).board, job);
    expect(blind.verdict.met).toBe(false);
    expect(estimateYield(blind, job, 50).share).toBe(0);

    const winner = winnerOf(job);
    expect(winner.verdict.met).toBe(true);
    expect(rejectionDb(winner.board)).toBeGreaterThanOrEqual(20);
    expect(estimateYield(winner, job, 50).share).toBeGreaterThan(0.5);
    expect(goalsTable(winner, job.bands).rows.map(([goal]) => goal)).toContainEqual(
      expect.stringContaining('Rejection'),
    );
  });

  it('is met by Optimise', () => {
    const job = withStopBand(jobOf(spec));
    const strips = ['line', 'open-stub', 'line', 'open-stub'].map((kind) => ({ kind, ohms: 50, degrees: 30 }));
    const guess = layOut({ topology: 'custom', elements: strips }, job);
    expect(rejectionDb(guess)).toBeLessThan(15);
    expect(rejectionDb(optimise(guess, job))).toBeGreaterThanOrEqual(20);
  });
});
