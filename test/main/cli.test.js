import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { circuitOf } from '../../src-core/project/project.ts';
import { boardFromVersion1 } from '../../src-core/project/version-1.ts';
import { matrixAt } from '../../src-core/rf/s-parameters.ts';
import { duomatch } from '../support/cli.js';
import { CGH40010, fixture, hasShared, onDisk, readJson, scratch, shared } from '../support/environment.js';
import { LAYOUTS } from '../support/pull-files.js';
import { distance, gammaOf, loadedReturnLoss, ohmsOf, readTouchstone, z } from '../support/rf.js';

const CASE_4 = '--f1 1.96GHz --f2 3.5GHz --z1 18.993-8.247j --z2 16.315+j1.503'.split(' ');

const written = (name, text) => onDisk({ name, text });

describe.skipIf(!hasShared)('real data', () => {
  it('designs a board for the CGH40010’s output', async () => {
    const out = scratch();
    expect((await duomatch`design --load ${CGH40010} --port 2 --f1 900MHz --f2 2.14GHz --out ${out}`).code).toBe(0);
    for (const hz of [0.9e9, 2.14e9]) {
      const load = ohmsOf(matrixAt(readTouchstone(CGH40010), hz)[1][1]);
      expect(loadedReturnLoss(matrixAt(readTouchstone(path.join(out, 'network.s2p')), hz), load)).toBeGreaterThan(25);
    }
  });
  it('says that eq. 2 has no real root for its input, and writes nothing', async () => {
    const out = path.join(scratch(), 'board');
    const { code, err } =
      await duomatch`design --load ${CGH40010} --port 1 --topology pi --f1 900MHz --f2 2.14GHz --out ${out}`;
    expect(code).toBe(1);
    expect(err).toContain('eq. 2 has no real root');
    expect(existsSync(out)).toBe(false);
  });
  it('presents load-pull optima, not their conjugates', async () => {
    const out = scratch();
    await duomatch`design --loadpull ${shared('data/loadpull/synthetic_two_bands.spl')} --goal power --f1 1.96GHz --f2 3.5GHz --out ${out}`;
    const network = readTouchstone(path.join(out, 'network.s2p'));
    expect(distance(matrixAt(network, 1.96e9)[1][1], gammaOf(z(18.993, 8.247)))).toBeLessThan(0.01);
    expect(distance(matrixAt(network, 3.5e9)[1][1], gammaOf(z(16.315, -1.503)))).toBeLessThan(0.01);
  });
});

it('synth prints one JSON value, or a table', async () => {
  const { code, json } = await duomatch`synth ${CASE_4} --topology pi --tl2 none --json`;
  expect(code).toBe(0);
  expect(json.candidates[0].topology).toBe('pi');
  expect(json.candidates[0].elements[0]).toMatchObject({
    kind: 'line',
    ohms: expect.closeTo(26.612, 3),
    degrees: expect.closeTo(8.473, 3),
  });
  expect((await duomatch`synth ${CASE_4} --topology pi --tl2 none`).out).toMatch(
    /^# +Topology.*\n1 +pi .*line 26.61\/8.47/,
  );
});

it('synth exits 1 when nothing satisfies the request, and 0 for the best across bands', async () => {
  expect(await duomatch`synth ${CASE_4} --topology monzon --json`).toMatchObject({
    code: 1,
    json: { candidates: [], reason: expect.stringContaining('real') },
  });
  const hard = '--f1 1GHz --f2 2GHz --z1 5+40j --z2 150-300j --max-elements 2 --bandwidth 10,4'.split(' ');
  expect(await duomatch`synth ${hard}`).toMatchObject({
    code: 0,
    err: expect.stringContaining('the goal of 20 dB is not met'),
  });
  expect((await duomatch`synth ${hard} --goal-db 20`).code).toBe(1);
});

it('batch names each row, and gives a reason where there is no solution', async () => {
  const cases = written(
    'cases.csv',
    'name,f1_ghz,f2_ghz,r1,x1,r2,x2,bandwidth_percent\ngood,1.96,3.5,18.993,-8.247,16.315,1.503,0\nbad,1,2,30,10,30,40,0\n',
  );
  const { code, json } = await duomatch`batch ${cases} --topology pi --no-vias --json`;
  expect(code).toBe(0);
  expect(json[0].name).toBe('good');
  expect(json[1]).toEqual({ name: 'bad', candidates: [], reason: expect.stringContaining('eq. 2') });
  expect(json[0].candidates.flatMap(({ elements }) => elements.map(({ kind }) => kind))).not.toContain('short-stub');
  const slip = written('slip.csv', 'f1_ghz,f2_ghz,r1,x1,r2,x2\n1,2,30,0,30,0\n1,2,-30,0,30,0\n');
  expect(await duomatch`batch ${slip} --json`).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringContaining('slip.csv, line 3: the load at 1 GHz'),
  });
});

it('line works both ways', async () => {
  const { json } = await duomatch`line --z 50 --degrees 90 --f 2GHz --json`;
  expect(json).toMatchObject({
    ohms: expect.closeTo(50, 6),
    widthMm: expect.closeTo(1.05, 2),
    effectiveEr: expect.closeTo(2.87, 2),
    lossDbPerM: expect.any(Number),
  });
  expect(json.lengthMm).toBeCloseTo(299.792458 / 8 / Math.sqrt(json.effectiveEr), 6);
  expect((await duomatch`line --width ${`${json.widthMm}mm`} --f 2GHz --json`).json.ohms).toBeCloseTo(50, 6);
  expect((await duomatch`line --z 50 --f 2GHz --copper 0 --tand 0 --json`).json.lossDbPerM).toBe(0);
});

it('inspect gives the matrix at 50 Ω, or the optima', async () => {
  const { json } = await duomatch`inspect ${written('a.s1p', '# MHz Z RI R 75\n100 2 0\n300 2 0')} --at 200MHz --json`;
  expect(json).toMatchObject({
    kind: 'touchstone',
    ports: 1,
    points: 2,
    noisePoints: 0,
    s: [[{ re: expect.closeTo(0.5, 9) }]],
  });
  const pull = await duomatch`inspect ${written('device.spl', LAYOUTS['device.spl'])} --compression 1 --json`;
  expect(pull.json).toMatchObject({
    kind: 'loadpull',
    sweeps: [{ hz: 2e9, loads: 25, bestPower: { dbm: expect.closeTo(37, 1) } }],
  });
});

it('names the option that settles what a table leaves open', async () => {
  const table = written(
    'bare.csv',
    'gamma_re,gamma_im,Pout_dBm\n0,0,38\n-0.3,0,40\n-0.6,0,38\n-0.3,0.3,38\n-0.3,-0.3,38\n',
  );
  const run = (...more) => duomatch`synth --f1 1GHz --f2 2GHz ${more}`;
  const both = ['--loadpull', `${table}@1GHz`, '--loadpull', `${table}@2GHz`];
  expect(await run('--loadpull', table)).toMatchObject({ code: 2, err: expect.stringContaining('FILE@F') });
  expect(await run(...both)).toMatchObject({ code: 2, err: expect.stringContaining('add --reference') });
  expect((await run(...both, '--reference', '50')).code).toBe(0);
});

it.each([
  ['synth --f1 900 --f2 2GHz --z1 50 --z2 50', 'such as 900MHz'],
  ['synth --f1 2GHz --f2 1GHz --z1 50 --z2 50', 'must be above f1'],
  ['synth --f1 1GHz --f2 2GHz --z1 -5+3j --z2 50', 'positive resistance can be matched (--z1)'],
  ['synth --f1 1GHz --f2 2GHz --z1 50', 'both --z1 and --z2'],
  ['synth --f1 1GHz --f2 2GHz', 'give the loads'],
  ['synth --f1 1GHz --f2 2GHz --z1 5 --z2 5 --load a.s1p', 'cannot be given together'],
  ['synth --f1 1GHz --f2 2GHz --z1 5 --z2 5 --max-elements 2.5', '--max-elements must be a whole number'],
  ['synth --f1 1GHz --f2 2GHz --z1 5 --z2 5 --zmin 90 --zmax 30', 'above the highest'],
  ['synth --f1 1GHz --f2 1.1GHz --z1 5 --z2 5 --bandwidth 20', 'overlap'],
  ['synth --f1 1GHz --f2 2GHz --load missing.s2p', 'missing.s2p: cannot be read: there is no such file'],
  ['design --f1 1GHz --f2 2GHz --z1 5 --z2 5', '--out'],
  ['line --z 50 --f 1GHz --er 0.5', '--er must be from 1 to 128'],
  ['line --z 50 --f 1GHz --substrate teflon', 'ro4350b-20mil'],
  ['synth --band 1GHz --band 2GHz --z 50', 'one impedance for each band'],
  ['synth --band 1GHz --f1 2GHz --z 50', '--band and --f1 cannot be given together'],
  ['synth --band 894MHz:824MHz --z 50', 'is below the lower'],
  ['synth --band b8 --band b5 --z 50 --z 50', '824–894 MHz and 880–960 MHz overlap'],
  ['synth --band wifi --z 50', 'wifi-2.4'],
  ['synth --band 1GHz --band 2GHz --z 5 --z=-5', 'positive resistance can be matched (--z)'],
  [`synth ${[1, 2, 3, 4, 5, 6, 7].map((n) => `--band ${n}GHz --z 50`).join(' ')}`, '--band must number 1 to 6'],
  ['synth --band 1GHz --z 50 --harmonic 2f2:short', 'there is no band f2'],
  ['design --band 1GHz --z 50 --out x --max-size 40', '40x30mm'],
  ['design --band 1GHz --z 50 --out x --network line:50', 'line:35:40'],
  ['design --band 1GHz --z 50 --out x --network series:4.7', 'not a value such as 4.7pF'],
  ['design --band 1GHz --z 50 --out x --network open-stub:50:9,open-stub:50:9,open-stub:50:9', 'two stubs at most'],
  ['design --band 1GHz --z 50 --out x --no-tune', '--no-tune needs --network'],
  ['frobnicate', 'unknown command'],
])('exits 2 for: %s', async (command, cause) => {
  expect(await duomatch`${command.split(' ')} --json`).toMatchObject({
    code: 2,
    out: '',
    err: expect.stringContaining(cause),
  });
});

describe('design', () => {
  it('writes the contract’s folder, and leaves no drill file from an earlier board', async () => {
    const out = scratch();
    await duomatch`design --f1 900MHz --f2 2.14GHz --z1 47.088-55.2j --z2 11.063-10.289j --topology pi --tl2 26:short --out ${out}`;
    expect(readdirSync(out)).toContain('board.drl');
    const { json } = await duomatch`design ${CASE_4} --no-dc-path --yield --out ${out} --json`;
    expect(readdirSync(out)).toEqual(
      expect.arrayContaining([
        'board.gtl',
        'board.gbl',
        'board.gko',
        'dimensions.csv',
        'network.s2p',
        'design.json',
        'board.zip',
      ]),
    );
    expect(readdirSync(out)).not.toContain('board.drl');
    expect(json).toMatchObject({ ...readJson(path.join(out, 'design.json')), yield: { boards: 1000 } });
    expect(json).toMatchObject({
      z0: 50,
      substrate: { er: 3.75, heightMm: 0.508, copperMm: 0.035, lossTangent: 0.0031 },
      bands: [{ hz: 1.96e9, load: z(18.993, -8.247) }, { hz: 3.5e9 }],
    });
  });

  it('keeps a project’s own board, refuses it if it breaks a rule, and redesigns for new inputs', async () => {
    const out = scratch();
    const saved = path.join(scratch(), 'mine.duomatch');
    await duomatch`design ${CASE_4} --out ${out} --save ${saved}`;
    const project = readJson(saved);
    project.circuit.components[0].width = 0.1e-3;
    writeFileSync(saved, JSON.stringify(project));
    const before = readFileSync(path.join(out, 'board.gtl'), 'utf8');
    expect(await duomatch`design --project ${saved} --out ${out}`).toMatchObject({
      code: 1,
      err: expect.stringContaining('under the minimum trace'),
    });
    expect(readFileSync(path.join(out, 'board.gtl'), 'utf8')).toBe(before);
    expect((await duomatch`design --project ${saved} --out ${out} --force --json`).json.lines[0].widthMm).toBe(0.1);
    expect(await duomatch`design --project ${saved} --substrate fr4 --out ${out} --json`).toMatchObject({
      code: 0,
      json: { substrate: { er: 4.4 } },
    });
  });

  it('makes a second spin from a measurement, once', async () => {
    const first = scratch();
    const second = scratch();
    const measured = fixture('fullwave/case-1.s2p');
    const { bands, board } = readJson(fixture('fullwave/case-1.json'));
    await duomatch`design --f1 900MHz --f2 2.14GHz --z1 47.088-55.2j --z2 11.063-10.289j --topology pi --copper 0 --tand 0 --out ${first}`;
    // The measurement is of the board that the solver ran.
    const file = path.join(first, 'board.duomatch');
    writeFileSync(
      file,
      JSON.stringify({ ...readJson(file), circuit: circuitOf(boardFromVersion1(board), 'searched') }),
    );
    await duomatch`design --project ${file} --out ${first}`;
    const { code, json } = await duomatch`respin ${first} --measured ${measured} --out ${second} --json`;
    expect(code).toBe(0);
    expect(json.bands[0].load).toEqual(bands[0].load);
    expect(json.lines).not.toEqual(readJson(path.join(first, 'design.json')).lines);
    expect(await duomatch`respin ${second} --measured ${measured} --out ${second}`).toMatchObject({
      code: 2,
      err: expect.stringContaining('applied already'),
    });
  });
});
