import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeEach, describe, expect, it } from 'vitest';
import { readAsset } from '../../src-main/assets.ts';
import { readBytes, writeFolder } from '../../src-main/files.ts';
import { createHandler } from '../../src-main/handlers.ts';
import { Places } from '../../src-main/places.ts';
import { fakeShell } from '../support/desktop.js';
import { ROOT, scratch } from '../support/environment.js';

let folder;
const at = (name) => path.join(folder, name);
const contents = () =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() && readFileSync(at(entry.name), 'utf8'),
    ]),
  );
beforeEach(() => void (folder = scratch()));

it('refuses a huge file by its size alone', async () => {
  writeFileSync(at('huge.s2p'), '');
  truncateSync(at('huge.s2p'), 5 * 2 ** 30);
  await expect(readBytes(at('huge.s2p'))).rejects.toThrow('it is 5120 MB, over the limit of 128 MB');
});

describe('writing', () => {
  it('replaces its own files and leaves others', async () => {
    for (const name of ['a', 'old', 'notes']) writeFileSync(at(name), 'before');
    await writeFolder(folder, { a: 'after', b: 'new' }, ['old', 'b']);
    expect(contents()).toEqual({ a: 'after', b: 'new', notes: 'before' });
  });

  it('puts everything back when one file cannot be written', async () => {
    writeFileSync(at('a'), 'before');
    mkdirSync(at('c'));
    await expect(writeFolder(folder, { a: 'after', b: 'new', c: 'new' })).rejects.toThrow('it is a folder');
    expect(contents()).toEqual({ a: 'before', c: false });
  });

  it.skipIf(process.platform === 'win32')('loses nothing when the room runs out half-way, and says why', () => {
    writeFileSync(at('a'), 'before');
    const script = `
      import { writeFolder, writeWhole } from '${pathToFileURL(path.join(ROOT, 'src-main/files.ts'))}';
      process.on('SIGXFSZ', () => {});
      const large = 'x'.repeat(1e6);
      for (const write of [() => writeWhole('a', large), () => writeFolder('.', { a: 'after', b: large })]) await write().catch((error) => console.log(error.message));`;
    const { stdout } = spawnSync(
      'sh',
      ['-c', 'ulimit -f 64 && exec "$0" --input-type=module -e "$1"', process.execPath, script],
      { cwd: folder, encoding: 'utf8' },
    );
    expect(stdout.match(/cannot be written: the file would be larger than is allowed/g)).toHaveLength(2);
    expect(contents()).toEqual({ a: 'before' });
  });
});

describe('the main process’s handlers', () => {
  const bytes = (text) => new TextEncoder().encode(text);
  const start = () => {
    const shell = fakeShell();
    return { shell, call: createHandler(shell, new Places(folder), folder) };
  };

  it('saves where the user chose, and again there by handle, and remembers it', async () => {
    const { shell, call } = start();
    shell.answers.push(at('a.duomatch'));
    const { value } = await call('saveProject', ['x.duomatch', bytes('one'), undefined]);
    expect(JSON.stringify(value)).not.toContain(folder);
    await call('saveProject', ['x.duomatch', bytes('two'), value.handle]);
    const later = start().call;
    const [recent] = (await later('recent', [])).value;
    expect(Buffer.from((await later('reopen', [recent.handle])).value[0].bytes).toString()).toBe('two');
  });

  it('does nothing when a dialog is cancelled', async () => {
    const { call } = start();
    const outcomes = await Promise.all([
      call('open', ['project']),
      call('saveProject', ['a', bytes('')]),
      call('exportFile', ['a', bytes('')]),
      call('exportFolder', [{ a: '' }]),
    ]);
    expect(outcomes.map(({ value }) => value)).toEqual([[], undefined, false, undefined]);
    expect(contents()).toEqual({});
  });

  it('keeps and drops the recovery file, in order', async () => {
    const { call } = start();
    await call('keepRecovery', [bytes('work')]);
    expect(Buffer.from((await start().call('startUp', [])).value.recovered).toString()).toBe('work');
    await Promise.all([call('keepRecovery', [bytes('more')]), call('keepRecovery', [])]);
    expect(contents()).toEqual({});
  });

  it('reaches no file that the user did not choose', async () => {
    const { shell, call } = start();
    writeFileSync(at('secret'), 'before');
    shell.answers.push(at('export'));
    const requests = [
      ['reopen', [at('secret')]],
      ['saveProject', ['a', bytes('x'), 'secret']],
      ['exportFolder', [{ '../secret': 'x' }]],
      ['exportFile', ['a', 'text']],
      ['constructor', []],
      ['open', 'project'],
    ];
    for (const [name, args] of requests) expect((await call(name, args)).ok, name).toBe(false);
    expect(contents()).toEqual({ secret: 'before' });
  });
});

it('serves the page’s own files, under its policy, and nothing beside them', async () => {
  mkdirSync(at('web'));
  for (const name of ['web/index.html', 'secret.js']) writeFileSync(at(name), name);
  const page = await readAsset(at('web'), 'app://duomatch/');
  expect(page.status).toBe(200);
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  expect(page.headers['content-security-policy']).not.toContain("'unsafe");
  for (const url of ['/../secret.js', '/%2e%2e/secret.js', '/..%2fsecret.js', '/missing.js'])
    expect((await readAsset(at('web'), url)).status).toBe(404);
});
