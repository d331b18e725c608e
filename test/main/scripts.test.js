// The scripts that start and set up a checkout, against stand-ins for Electron and npm.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { runElectron } from '../../scripts/electron.ts';
import { ROOT, scratch } from '../support/environment.js';

function put(root, name, text) {
  mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
  writeFileSync(path.join(root, name), text, { mode: 0o755 });
  return path.join(root, name);
}

// The stand-ins are shell scripts.
describe.skipIf(process.platform === 'win32')('npm start', () => {
  const said = vi.spyOn(console, 'error').mockImplementation(() => {});
  afterEach(() => said.mockClear());

  function checkout() {
    const root = scratch();
    const aborts =
      'echo "The SUID sandbox helper binary was found, but is not configured correctly." >&2; kill -TRAP $$';
    const binary = put(
      root,
      'electron',
      `#!/bin/sh\nulimit -c 0\ncase "$*" in *--no-sandbox*) printf '%s\\n' "$@" > arguments;; *) ${aborts};; esac`,
    );
    put(root, 'node_modules/electron/index.js', `module.exports = ${JSON.stringify(binary)};`);
    return root;
  }

  it('prints the remedy where the sandbox aborts, and passes the flag on with paths made whole', async () => {
    const root = checkout();
    expect(await runElectron(root, [], root)).toMatch(
      /stopped at once.*chmod 4755 .*chrome-sandbox.*npm start -- --no-sandbox/s,
    );
    expect(await runElectron(root, ['--no-sandbox', 'my board.duomatch'], '/home')).toBeUndefined();
    expect(readFileSync(path.join(root, 'arguments'), 'utf8').split('\n').slice(1, 3)).toEqual([
      '--no-sandbox',
      '/home/my board.duomatch',
    ]);
  });

  it('says that Electron is being downloaded, and why that failed', async () => {
    const root = checkout();
    put(root, 'node_modules/electron/index.js', 'throw new Error("the proxy refused");');
    expect(await runElectron(root, [], root)).toContain('could not be downloaded');
    expect(said.mock.calls.join()).toMatch(/is downloaded once.*the proxy refused/s);
  });
});

it.skipIf(process.platform === 'win32')('a reinstall leaves the Node that it runs on in place', () => {
  const root = scratch();
  cpSync(path.join(ROOT, 'scripts/setup.js'), path.join(root, 'scripts/setup.mjs'));
  const lock = put(root, 'package-lock.json', '{}');
  const env = {
    PATH: `${path.dirname(put(root, 'bin/npm', '#!/bin/sh\necho "$1"'))}${path.delimiter}${process.env.PATH}`,
  };
  const command = () =>
    spawnSync(process.execPath, ['scripts/setup.mjs'], { cwd: root, env, encoding: 'utf8' }).stdout.trim();
  expect(command()).toBe('ci');
  for (const name of ['node/package.json', 'vite/package.json', '.package-lock.json'])
    put(root, `node_modules/${name}`, '{}');
  expect(command()).toBe('');
  utimesSync(lock, new Date(), new Date(Date.now() + 60_000));
  expect(command()).toBe('install');
});
