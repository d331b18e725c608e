import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { onePort } from '../../../src-core/rf/s-parameters.ts';
import { LadderResiduals, pack } from '../../../src-core/synthesis/ladder-residuals.ts';
import { DEFAULT_SYNTHESIS } from '../../../src-core/synthesis/options.ts';
import { alike } from '../../../src-core/synthesis/ranking.ts';
import { weightedPoints } from '../../../src-core/synthesis/weighted-points.ts';
import { idealNetworks } from '../../../src-core/workflow/ideal-networks.ts';
import { synthesize } from '../../../src-core/synthesis/synthesize.ts';
import { CGH40010, hasShared, shared } from '../../support/environment.js';
import { CASE_1, jobOf, nonFinite, readTouchstone, returnLoss, specOf, z } from '../../support/rf.js';

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const load = fc.tuple(between(5, 150), between(-3, 3)).map(([r, q]) => z(r, r * q));
const worstOver = (elements, spec, points) =>
  Math.min(
    ...weightedPoints(spec, points).map(({ hz, load: ohms }) =>
      returnLoss(elements, hz / spec.bands[0].hz, ohms, spec.z0),
    ),
  );
const BANDS = specOf(1.04, 2.733, z(112, 154), z(38, 49), { width: 0.04 });

it('solves any ordinary pair, and every candidate really matches within the limits', () => {
  fc.assert(
    fc.property(between(1.3, 3), load, load, fc.constantFrom(50, 75), (ratio, z1, z2, z0) => {
      const spec = specOf(1, ratio, z1, z2, { z0 });
      const { candidates } = synthesize(spec).value;
      expect(candidates.length).toBeGreaterThan(0);
      for (const { elements, worstDb } of candidates) {
        expect(worstOver(elements, spec, 1)).toBeGreaterThanOrEqual(Math.max(40, Math.min(worstDb, 100) - 0.01));
        expect(elements.filter(({ ohms, degrees }) => ohms < 20 || ohms > 120 || degrees <= 0)).toEqual([]);
      }
    }),
    { numRuns: 120 },
  );
});

it('gives a result or a reason, never NaN, for any input', () => {
  const extreme = fc.oneof(fc.constantFrom(0, 50, -50, 1e-6, 1e9), fc.double({ min: -1e10, max: 1e10, noNaN: true }));
  const ohms = fc.tuple(extreme.map(Math.abs), extreme).map(([re, im]) => z(re, im));
  fc.assert(
    fc.property(
      fc.oneof(fc.constantFrom(1, 1.0001, 2, 3, 1000), between(0.5, 20)),
      ohms,
      ohms,
      fc.constantFrom(0, 0, 0.01),
      (ratio, z1, z2, width) => {
        expect(nonFinite(synthesize(specOf(1, ratio, z1, z2, { width }), { maxElements: width ? 3 : 6 }))).toEqual([]);
      },
    ),
    { numRuns: 150 },
  );
});

it('has slopes that agree with differences', () => {
  const { kinds, x } = pack(
    [
      ['line', 30, 40],
      ['open-stub', 70, 25],
      ['short-stub', 45, 110],
      ['line', 90, 75],
    ].map(([kind, ohms, degrees]) => ({ kind, ohms, degrees })),
  );
  const residuals = Object.assign(new LadderResiduals(4, weightedPoints(BANDS, 2), 1.04e9, 50, DEFAULT_SYNTHESIS), {
    kinds,
  });
  const values = new Float64Array(10);
  const moved = new Float64Array(10);
  const slopes = new Float64Array(80);
  residuals.evaluate(x, values);
  residuals.differentiate(x, values, slopes);
  x.forEach((value, k) => {
    residuals.evaluate(x.with(k, value + 1e-8), moved);
    for (let row = 0; row < 8; row++) expect(slopes[8 * row + k]).toBeCloseTo((moved[row] - values[row]) / 1e-8, 3);
  });
});

describe('across bands', () => {
  const search = (options, spec = BANDS) => synthesize(spec, { maxElements: 5, ...options }).value;

  it('reports the true worst case and bandwidths, ranks by them, and keeps no twins', () => {
    const { candidates } = search();
    for (const { elements, worstDb } of candidates) expect(worstOver(elements, BANDS, 37)).toBeCloseTo(worstDb, 6);
    const keys = candidates.map(
      ({ worstDb, elements }) => -Math.min(worstDb, 35) + (worstDb >= 35 ? elements.length / 100 - 1 : 0),
    );
    expect(keys).toEqual(keys.toSorted((a, b) => a - b));
    expect(
      candidates.filter((a, n) => candidates.slice(0, n).some((b) => a.topology === b.topology && alike(a, b))),
    ).toEqual([]);
    const [{ elements, bandwidthsPercent }] = candidates;
    const holds = (step) => returnLoss(elements, 1 + step / 1e4, BANDS.load.ohms[0]) >= 15;
    const reach = (side) => Array.from({ length: 5000 }, (_, n) => n).find((n) => !holds(side * n)) / 100;
    expect(bandwidthsPercent[0]).toBeCloseTo(reach(-1) + reach(1), 1);
  });

  it('gives the same for the same seed', () => {
    expect(search({ seed: 7 })).toEqual(search({ seed: 7 }));
    expect(search({ seed: 7 })).not.toEqual(search({ seed: 8 }));
  });

  it('keeps to every constraint', () => {
    const { candidates } = search({ maxElements: 4, noShorts: true, maxDegrees: 200, minOhms: 30, maxOhms: 90 });
    expect(candidates[0].worstDb).toBeGreaterThan(12);
    for (const { elements, totalDegrees } of candidates) {
      expect(elements.length).toBeLessThanOrEqual(4);
      expect(totalDegrees).toBeLessThanOrEqual(200);
      expect(elements.filter(({ kind, ohms }) => kind === 'short-stub' || ohms < 30 || ohms > 90)).toEqual([]);
    }
  });

  it('gives each band its own width', () => {
    const lopsided = {
      ...CASE_1,
      bands: [
        { hz: 0.9e9, width: 0.12 },
        { hz: 2.14e9, width: 0.01 },
      ],
    };
    const [{ elements, worstDb }] = search({}, lopsided).candidates;
    expect(returnLoss(elements, 1.06, CASE_1.load.ohms[0])).toBeGreaterThan(worstDb - 1e-6);
    expect(returnLoss(elements, (1.06 * 2.14) / 0.9, CASE_1.load.ohms[1])).toBeLessThan(worstDb);
  });

  it('shows the best there is when the goal is out of reach', () => {
    const { candidates, shortfall } = idealNetworks(jobOf(BANDS, { options: { maxElements: 1 } }));
    expect(shortfall).toContain(`the best found reaches ${candidates[0].worstDb.toFixed(1)} dB`);
  });
});

describe.skipIf(!hasShared)('the records', () => {
  const rows = (name) =>
    readFileSync(shared(`cases/${name}`), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').slice(1).map(Number));
  const specFor = ([f1, f2, r1, x1, r2, x2, percent]) => specOf(f1, f2, z(r1, x1), z(r2, x2), { width: percent / 100 });
  const reached = (spec, options) => worstOver(synthesize(spec, options).value.candidates[0].elements, spec, 101);
  const swept = (file, port, f1, f2, width) =>
    specOf(f1, f2, z(0), z(0), { width, load: { kind: 'swept', data: onePort(readTouchstone(file), port, 50) } });

  it('solves all 500 pairs', () => expect(rows('spot.csv').filter((row) => reached(specFor(row)) < 40)).toEqual([]));
  it('solves at least the paper’s 272 with the paper alone', () => {
    expect(
      rows('spot.csv').filter((row) => synthesize(specFor(row), { topologies: ['pi'] }).ok).length,
    ).toBeGreaterThanOrEqual(272);
  });
  it('solves the CGH40010’s input', () => expect(reached(swept(CGH40010, 1, 0.9, 2.14, 0))).toBeGreaterThan(40));
  it('meets every record across bands', () => {
    expect(
      rows('bands.csv').filter((row) => reached(specFor(row), { maxElements: 5 }) < Math.min(35, row[7]) - 0.5),
    ).toEqual([]);
  });
  it.each([
    ['gnss_L1_L5_rs_znd.s1p', 1.17645, 1.57542, 0.02, 6.9],
    ['lte_raw_keysight_p9371a.s1p', 0.85, 1.8, 0.06, 9.8],
  ])('meets the record on %s', (name, f1, f2, width, record) => {
    expect(
      reached(swept(shared(`data/antennas/${name}`), 1, f1, f2, width), { maxElements: 5 }),
    ).toBeGreaterThanOrEqual(record);
  });
});
