// The field solver on the command line and in the library.
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { designBoard, solve, verify } from '../../src-core/index.ts';
import { matrixAt } from '../../src-core/rf/s-parameters.ts';
import { board, duomatch } from '../support/cli.js';
import { fixture, onDisk, readJson, scratch } from '../support/environment.js';
import { apart } from '../support/field.js';
import { db, loadedReturnLoss, nonFinite, readTouchstone, z } from '../support/rf.js';

const port = (xMm) => ({ xMm, yMm: 0, widthMm: 1.1 });
/** A line with an open stub that is a quarter wave near 3 GHz. */
const NOTCH = {
  z0: 50,
  substrate: { er: 3.66, heightMm: 0.508, copperMm: 0, lossTangent: 0 },
  ports: { source: port(0), load: port(10) },
  sweepHz: [2e9, 4e9],
  polygonsMm: [
    [
      [0, -0.55],
      [10, -0.55],
      [10, 0.55],
      [0, 0.55],
    ],
    [
      [4.45, 0],
      [5.55, 0],
      [5.55, 15.1],
      [4.45, 15.1],
    ],
  ],
  viasMm: [],
};
const copperFile = (changes) => onDisk({ name: 'copper.json', text: JSON.stringify({ ...NOTCH, ...changes }) });

describe('solve, on bare copper', () => {
  it('writes the two-port over the whole sweep, and a report with the current', async () => {
    const [s2p, report] = ['out.s2p', 'out.html'].map((name) => path.join(scratch(), name));
    const { code, json } = await duomatch`solve ${copperFile()} --s2p ${s2p} --report ${report} --json`;
    const file = readTouchstone(s2p);
    expect(code).toBe(0);
    expect(file.hz[0]).toBe(2e9);
    expect(file.hz.at(-1)).toBe(4e9);
    expect(file.hz.length).toBeGreaterThan(300);
    const deepest = file.hz.reduce((a, b) => (db(matrixAt(file, b)[1][0]) < db(matrixAt(file, a)[1][0]) ? b : a));
    expect(Math.abs(deepest / 3e9 - 1)).toBeLessThan(0.03);
    expect(json.errorInSweep).toBeLessThan(0.02);
    expect(readFileSync(report, 'utf8')).toContain('Surface current at 3 GHz');
  });

  it('gives the same on one core, in the library, as on all', async () => {
    const s2p = path.join(scratch(), 'out.s2p');
    await duomatch`solve ${copperFile()} --s2p ${s2p}`;
    const shares = [];
    const { value } = await solve({ copper: JSON.stringify(NOTCH), onProgress: ({ share }) => shares.push(share) });
    const rows = (text) => text.slice(text.indexOf('#'));
    expect(rows(value.touchstone)).toBe(rows(readFileSync(s2p, 'utf8')));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it('can be cancelled', async () => {
    const control = new AbortController();
    let solved = 0;
    const onProgress = () => (solved++, control.abort());
    const { problem } = await solve({ copper: JSON.stringify(NOTCH), onProgress, signal: control.signal });
    expect(problem.message).toBe('the field solver was cancelled');
    expect(solved).toBe(1);
  });

  const comb = Array.from({ length: 300 }, (_, n) => [
    [1, 0.3 + n],
    [9 - (n % 7), 0.3 + n],
    [9 - (n % 7), 0.8 + n],
    [1, 0.8 + n],
  ]);
  it.each([
    [
      { polygonsMm: [...NOTCH.polygonsMm, ...comb] },
      1,
      /needs (at least )?\d+ unknowns, and the field solver takes 4000/,
    ],
    [{ sweepHz: [1e9, 3e11] }, 1, /unknowns|too thick/],
    [{ sweepHz: [4e9, 2e9] }, 2, /copper.json: sweepHz must rise/],
    [{ substrate: { ...NOTCH.substrate, er: 0.5 } }, 2, /substrate.er must be from 1 to 128/],
    [
      {
        polygonsMm: [
          [
            [0, 0],
            [1, 1],
          ],
        ],
      },
      2,
      /polygonsMm.0 must have three corners/,
    ],
    [{ ports: { source: port(-3), load: port(10) } }, 2, /no copper reaches the source port/],
    [{ ports: { source: port(0), load: port(8) } }, 2, /copper beyond the load port/],
  ])('refuses with the reason, case %#', async (changes, code, reason) => {
    expect(await duomatch`solve ${copperFile(changes)}`).toMatchObject({
      code,
      out: '',
      err: expect.stringMatching(reason),
    });
  });
});

describe('a board that the circuit model gets wrong', () => {
  // On so thick a laminate, two stubs this near each other couple.
  const OPTIONS =
    '--band 3GHz --z 12-20j --er 3 --height 1.5mm --goal-db 35 --network line:50:25,open-stub:70:50,line:70:30,open-stub:70:40'.split(
      ' ',
    );
  let drawn, checked, corrected;
  beforeAll(async () => {
    drawn = await board`design ${OPTIONS}`;
    checked = await board`analyse ${drawn.out} --verify`;
    corrected = await board`design ${OPTIONS} --verify`;
  });

  it('loses its tick when it is verified, and is left as it is by analyse', () => {
    expect([drawn, checked].map(({ json: { verdict } }) => [verdict.met, verdict.analysis])).toEqual([
      [true, 'circuit-model'],
      [false, 'field-solver'],
    ]);
    expect(checked.json.lines).toEqual(drawn.json.lines);
  });

  it('is corrected until the solver passes it, and exports the solver’s two-port', async () => {
    expect(corrected.json.verdict).toMatchObject({ met: true, analysis: 'field-solver' });
    expect(nonFinite(corrected.json)).toEqual([]);
    const s2p = path.join(scratch(), 'out.s2p');
    const { err, json } = await duomatch`solve ${corrected.out} --s2p ${s2p} --json`;
    const [fromGerber, exported] = [s2p, corrected.file('network.s2p')].map((file) =>
      matrixAt(readTouchstone(file), 3e9),
    );
    expect(loadedReturnLoss(fromGerber, z(12, -20))).toBeGreaterThan(35);
    expect(apart(fromGerber, exported)).toBeLessThan(1e-4);
    expect(json.verdict.met).toBe(true);
    expect(err).toEqual(expect.not.stringContaining('warning'));
    expect(readFileSync(corrected.file('report.html'), 'utf8')).toMatch(/By the field solver.*Surface current/s);
  });

  it('is judged on its solution only while its copper and laminate stay, and never loses it', async () => {
    const same = await board`analyse ${corrected.out} --goal-db 30`;
    const changed = await board`analyse ${corrected.out} --er 3.05`;
    expect([same, changed].map(({ json }) => json.verdict.analysis)).toEqual(['field-solver', 'circuit-model']);
    const back =
      await board`analyse ${changed.out} --er ${readJson(corrected.file('board.duomatch')).setup.substrate.er}`;
    expect(back.json.verdict.analysis).toBe('field-solver');
  });

  it('is solved from its Gerber file, with or without its project', async () => {
    const folder = scratch();
    for (const name of ['design.json', 'board.duomatch']) copyFileSync(corrected.file(name), path.join(folder, name));
    const gerber = readFileSync(corrected.file('board.gtl'), 'utf8');
    writeFileSync(
      path.join(folder, 'board.gtl'),
      gerber.replace('M02*', 'G36*X3000000Y0D02*X5000000D01*Y30000000D01*X3000000D01*Y0D01*G37*M02*'),
    );
    const edited = await duomatch`solve ${folder} --json`;
    expect(edited.json.verdict.met).toBe(false);
    expect(edited.err).toContain('not what its project draws');
    rmSync(path.join(folder, 'board.duomatch'));
    const bare = await duomatch`solve ${folder} --json`;
    expect(bare.json.bands[0].returnLossDb).toBeCloseTo(edited.json.bands[0].returnLossDb, 1);
    writeFileSync(path.join(folder, 'board.gtl'), gerber.replace('M02*', 'G02*M02*'));
    expect((await duomatch`solve ${folder}`).err).toMatch(/board.gtl, line \d+: an arc is not read/);
  });
});

it('solves a board with chip parts close to its model, and needs the project for their values', async () => {
  const made = await board`design --band 900MHz --z 20-30j --network series:5.6nH,shunt:3.9pF --no-tune`;
  const s2p = path.join(scratch(), 'out.s2p');
  await duomatch`solve ${made.out} --s2p ${s2p}`;
  expect(apart(...[s2p, made.file('network.s2p')].map((file) => matrixAt(readTouchstone(file), 0.9e9)))).toBeLessThan(
    0.02,
  );
  rmSync(made.file('board.duomatch'));
  expect(await duomatch`solve ${made.out}`).toMatchObject({
    code: 2,
    err: expect.stringContaining('its board has parts'),
  });
});

it('solves an amplifier whole unless told not to, and exports what its verdict is on', async () => {
  const saved = fixture('projects/version-1-amplifier.duomatch');
  const { json, file } = await board`amplifier --project ${saved} --force`;
  const modelled = await board`amplifier --project ${saved} --no-verify`;
  expect(json.verdict).toMatchObject({ analysis: 'field-solver', unverified: false });
  expect(modelled.json.verdict.unverified).toBe(true);
  expect(modelled.err).toContain('this board is unverified');
  expect(json.lines).toEqual(modelled.json.lines);
  expect(nonFinite(json)).toEqual([]);
  expect(existsSync(file('input.s2p'))).toBe(true);
  json.bands.forEach(({ hz, gainDb }) => {
    expect(db(matrixAt(readTouchstone(file('amplifier.s2p')), hz)[1][0])).toBeCloseTo(gainDb, 4);
    // The output is of lines and single parts, which the circuit model has right.
    const change = apart(...[file, modelled.file].map((own) => matrixAt(readTouchstone(own('output.s2p')), hz)));
    expect(change).toBeGreaterThan(0);
    expect(change).toBeLessThan(0.02);
  });
});

it('the library verifies a saved board, and solves an export’s files', async () => {
  const { value: made } = designBoard({ bands: [{ hz: 2.4e9 }], source: { loads: [z(20, -10)] } });
  const { value: verified } = await verify({ project: made.project, correct: false });
  const { value: solved } = await solve({ files: made.files });
  expect(verified.design.lines).toEqual(made.design.lines);
  expect(solved.solution.bands[0].returnLossDb).toBeCloseTo(verified.design.bands[0].returnLossDb, 1);
});
