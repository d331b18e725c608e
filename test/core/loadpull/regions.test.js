import { describe, expect, it } from 'vitest';
import { example } from '../../../src-core/examples/index.ts';
import { SYNTHETIC_OPTIMA } from '../../../src-core/examples/synthetic.ts';
import { parsePull } from '../../../src-core/importers/pull/index.ts';
import { contours } from '../../../src-core/loadpull/contours.ts';
import { peak } from '../../../src-core/loadpull/optima.ts';
import { Surface } from '../../../src-core/loadpull/surface.ts';
import { buildSweeps } from '../../../src-core/loadpull/sweeps.ts';
import { tabulatedRows, tabulatedTarget } from '../../../src-core/loadpull/tabulated.ts';
import { targetIn } from '../../../src-core/loadpull/targets.ts';
import { matchJob } from '../../../src-core/project/job.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { searched } from '../../../src-core/workflow/circuits.ts';
import { matchResult } from '../../../src-core/workflow/results.ts';
import { newBand } from '../../../src-core/project/project.ts';
import { parseTouchstone } from '../../../src-core/importers/touchstone/index.ts';
import { twoPortAt } from '../../../src-core/rf/s-parameters.ts';
import { LAYOUTS } from '../../support/pull-files.js';
import { distance, gammaOf, over, z } from '../../support/rf.js';

describe('a surface', () => {
  const grid = Array.from({ length: 121 }, (_, n) => z((n % 11) / 10 - 0.5, Math.floor(n / 11) / 10 - 0.5));
  const bowl = (centre, points = grid) =>
    new Surface(points.map((gamma) => ({ gamma, value: -(distance(gamma, centre) ** 2) })));

  it('finds a peak between its points, and draws circles round it', () => {
    const centre = z(0.13, -0.04);
    expect(distance(peak(bowl(centre)).gamma, centre)).toBeLessThan(0.002);
    const [{ paths }] = contours(bowl(centre), [-0.09]);
    expect(paths.length).toBe(1);
    expect(distance(paths[0][0], paths[0].at(-1))).toBeCloseTo(0, 6);
    for (const gamma of paths[0]) expect(distance(gamma, centre)).toBeCloseTo(0.3, 2);
  });
  it('has nothing outside the measured area, nor across a hole in it', () => {
    const notched = bowl(
      z(0.7),
      grid.filter(({ re, im }) => re < -0.25 || Math.abs(im) > 0.35),
    );
    expect(notched.at(z(0.6))).toEqual(undefined);
    expect(notched.at(z(0.3))).toEqual(undefined);
    expect(peak(notched).onEdge).toBe(true);
    for (const gamma of contours(notched, [-0.3, -0.6, -1]).flatMap(({ paths }) => paths.flat()))
      expect(notched.at(gamma)).toBeDefined();
  });
  it('copes with too few points, or points in a line', () => {
    for (const points of [grid.slice(0, 1), grid.slice(0, 11)])
      expect(peak(bowl(z(0), points))).toMatchObject({ gamma: points.at(points.length > 1 ? 5 : 0), onEdge: true });
  });
});

describe('power sweeps', () => {
  const file = parsePull({ name: 'device.spl', text: LAYOUTS['device.spl'] });
  const most = (reduction) => peak(buildSweeps([file], reduction)[0].surfaces.power).value;

  it.each([
    [{ kind: 'highest' }, 40],
    [{ kind: 'drive', dbm: 19 }, 34.5],
    [{ kind: 'compression', db: 1 }, 37],
    [{ kind: 'compression', db: 2.5 }, 38.5],
  ])('reduce at %o', (reduction, dbm) => expect(most(reduction)).toBeCloseTo(dbm, 1));
  it('are never extrapolated', () =>
    expect(() => most({ kind: 'drive', dbm: 31 })).toThrow('the drive is 10.0 to 28.0 dBm'));
});

describe('targets', () => {
  const base = example('load-pull');
  const data = new DataFiles(base.files);
  const [sweep] = data.pull(base.pull).sweeps;
  const aim = (goal) => targetIn(sweep, goal, 1.8e9);

  /** The synthetic device's own formulas. */
  function device(gamma, band) {
    const ohms = over(z(50 + 50 * gamma.re, 50 * gamma.im), z(1 - gamma.re, -gamma.im));
    const miss = (best) => distance(ohms, best) ** 2 / distance(ohms, z(-best.re, best.im)) ** 2;
    return {
      dbm: 41 - 14 * miss(SYNTHETIC_OPTIMA[band].power),
      percent: 68 * Math.exp(-2 * miss(SYNTHETIC_OPTIMA[band].efficiency)),
    };
  }

  it('aims at power, efficiency, or efficiency within reach of the most power', () => {
    for (const kind of ['power', 'efficiency'])
      expect(distance(aim({ kind }).gamma, gammaOf(SYNTHETIC_OPTIMA[0][kind]))).toBeLessThan(0.01);
    const { dbm, percent } = device(aim({ kind: 'backoff', db: 0.3 }).gamma, 0);
    expect(dbm).toBeCloseTo(40.7, 1);
    expect(percent).toBeGreaterThan(66.5);
  });
  it('says how near an impossible region comes', () => {
    expect(() => aim({ kind: 'region', dbm: 42 })).toThrow('the most power is 41.00 dBm');
    expect(() => aim({ kind: 'region', dbm: 40.9, percent: 67 })).toThrow('the best efficiency is');
  });
  it('interpolates a table of optima, but not beyond it', () => {
    const files = [parsePull({ name: 'sheet', text: 'Freq (GHz),Z load\n1,25+0j\n2,100+0j' })];
    expect(tabulatedTarget(tabulatedRows(files, 'load', false), 1.5e9)).toMatchObject({
      gamma: { re: expect.closeTo(0) },
      notes: [expect.stringContaining('interpolated')],
    });
    expect(tabulatedTarget(tabulatedRows(files, 'load', false), 2.5e9)).toBeUndefined();
  });

  it('gives a board that stays in the region across both bands, and reflects a harmonic', () => {
    const project = structuredClone(base);
    project.bands[1].harmonics = [{ order: 2, degrees: 180, toleranceDegrees: 30 }];
    const result = matchResult(searched(project, data).project, data);
    const network = parseTouchstone({ name: 'network.s2p', text: result.files()['network.s2p'] });
    expect(result.view.shortfall).toBeUndefined();
    project.bands.forEach(({ hz }, band) => {
      for (const offset of [0.975, 1, 1.025]) {
        const { dbm, percent } = device(twoPortAt(network, hz * offset).s22, band);
        expect(dbm).toBeGreaterThanOrEqual(40);
        expect(percent).toBeGreaterThanOrEqual(60);
      }
    });
    expect(distance(twoPortAt(network, 5.2e9).s22, z(-2 / 3))).toBeLessThan(1 / 3);
  });
  it('warns where a harmonic lands in the other band', () => {
    const { spec, notes } = matchJob(
      {
        ...base,
        loadKind: 'typed',
        bands: [{ ...newBand(1.2e9), harmonics: [{ order: 2, degrees: 0, toleranceDegrees: 30 }] }, newBand(2.42e9)],
      },
      data,
    );
    expect(spec.harmonics).toEqual([]);
    expect(notes.map(({ message }) => message)).toEqual([
      expect.stringContaining('2·f1 (2.4 GHz) lands in the upper band'),
    ]);
  });
});
