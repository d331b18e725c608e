// An export into a folder that holds other things.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, rmSync, watch, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { MANIFEST_FILE } from '../../src-main/export-folder.ts';
import { board, duomatch } from '../support/cli.js';
import { example, fixture, readJson, ROOT, scratch } from '../support/environment.js';

const LINES = '--band 2.45GHz --z 20-30j --network line:50:20,open-stub:50:40'.split(' ');
const PARTS = '--band 2.45GHz --z 20-30j --network series:3.3nH,shunt:1.5pF'.split(' ');
const SECOND_SPIN = fixture('projects/version-2-second-spin.duomatch');

let folder;
beforeEach(() => void (folder = scratch()));
const at = (name) => path.join(folder, name);
const text = (name) => readFileSync(at(name), 'utf8');
const contents = () => Object.fromEntries(readdirSync(folder).map((name) => [name, text(name)]));

it('leaves the user’s files that have the names of another kind of export, and its own input', async () => {
  copyFileSync(example('synthetic-fet.s2p'), at('output.s2p'));
  for (const name of ['input.s2p', 'bom.csv', 'placement.csv']) writeFileSync(at(name), 'mine');
  const before = contents();
  for (let run = 0; run < 2; run++) {
    const { code } =
      await duomatch`design --load ${at('output.s2p')} --port 2 --band 2.45GHz --effort quick --out ${folder}`;
    expect(code).toBe(0);
    expect(contents()).toMatchObject(before);
  }
});

it('writes nothing over a file of the user’s, a changed one, or an input', async () => {
  async function expectRefused(args, reason) {
    const before = contents();
    expect(await duomatch`${args} --out ${folder}`).toMatchObject({ code: 2, err: expect.stringContaining(reason) });
    expect(contents()).toEqual(before);
  }
  writeFileSync(at('bom.csv'), 'mine');
  await expectRefused(['design', ...PARTS], 'bom.csv was not written by an export');
  await duomatch`design ${LINES} --out ${folder}`;
  await expectRefused(['respin', folder, '--measured', at('network.s2p')], 'network.s2p is an input');
  const fet = at('fet.s2p');
  copyFileSync(example('synthetic-fet.s2p'), fet);
  await expectRefused(['design', '--load', fet, '--port', '2', '--band', '2GHz', '--save', fet], 'it is an input');
  writeFileSync(at('board.kicad_pcb'), `${text('board.kicad_pcb')}\n`);
  await expectRefused(['design', ...LINES, '--er', '3.5'], 'board.kicad_pcb has been changed');
});

it.each([
  ['a manifest', () => {}],
  ['only its zip, as a released version left it', () => rmSync(at(MANIFEST_FILE))],
])('replaces an earlier export that has %s, and removes what is left of it', async (_, age) => {
  await duomatch`design ${PARTS} --out ${folder}`;
  age();
  expect((await duomatch`design ${LINES} --out ${folder}`).code).toBe(0);
  const alone = await board`design ${LINES}`;
  expect(readdirSync(folder).sort()).toEqual([...readdirSync(alone.out), 'board-earlier-1.duomatch'].sort());
  expect(text('board.gtl')).toBe(readFileSync(alone.file('board.gtl'), 'utf8'));
});

it('keeps the folder’s project when a new design takes its place, but only once', async () => {
  await duomatch`design --project ${SECOND_SPIN} --out ${folder}`;
  const spin = text('board.duomatch');
  const { err } = await duomatch`design ${LINES} --out ${folder}`;
  expect(err).toContain('is now board-earlier-1.duomatch');
  await duomatch`design ${LINES} --out ${folder}`;
  await duomatch`design --project ${folder} --goal-db 12 --out ${folder}`;
  expect(readdirSync(folder).filter((name) => name.includes('earlier'))).toEqual(['board-earlier-1.duomatch']);
  expect(text('board-earlier-1.duomatch')).toBe(spin);
});

it.each([['--er 4.2'], ['--er 4.2 --retune']])('sets a search’s saved board aside under %s', async (options) => {
  const first = await board`design --band 2.45GHz --z 20-30j --effort quick`;
  const next = await board`design --project ${first.out} ${options.split(' ')}`;
  const [before, after] = [first, next].map(({ file }) => readJson(file('board.duomatch')));
  expect(after.circuit.components).not.toEqual(before.circuit.components);
  expect(after.setAside.map(({ circuit }) => circuit.components)).toEqual([before.circuit.components]);
});

it('tells a second sample of the first board from the second spin', async () => {
  const first = await board`design ${LINES}`;
  const sample = async (er) => (await board`analyse ${first.out} --er ${er}`).file('network.s2p');
  const second = await board`respin ${first.out} --measured ${await sample(4.1)}`;
  const another = await sample(4.12);
  expect(await board`respin ${second.out} --measured ${another}`).toMatchObject({
    code: 2,
    err: expect.stringContaining('another sample of the board that was measured before'),
  });
  const again = await board`respin ${second.out} --measured ${another} --measured-board earlier`;
  const direct = await board`respin ${first.out} --measured ${another}`;
  direct.json.lines.forEach(({ lengthMm }, n) => expect(again.json.lines[n].lengthMm).toBeCloseTo(lengthMm, 1));
});

it.skipIf(process.platform === 'win32')('leaves one whole board when Ctrl-C comes during the export', async () => {
  const whole = await board`design ${PARTS}`;
  await duomatch`design ${LINES} --out ${folder}`;
  const child = spawn(process.execPath, [
    path.join(ROOT, 'src-main/cli/duomatch.ts'),
    'design',
    ...PARTS,
    '--out',
    folder,
  ]);
  const watcher = watch(folder, () => child.kill('SIGINT'));
  await once(child, 'exit');
  watcher.close();
  const names = readdirSync(folder).filter((name) => !name.includes('earlier'));
  expect(names).toEqual(readdirSync(whole.out));
  for (const name of names) expect(text(name), name).toBe(readFileSync(whole.file(name), 'utf8'));
});
