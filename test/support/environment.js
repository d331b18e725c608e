import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.join(import.meta.dirname, '../..');
export const fixture = (name) => path.join(ROOT, 'test/fixtures', name);

/** Other people's files, kept beside the checkout. Tests that need them are skipped where they are absent. */
export const SHARED = process.env.DUOMATCH_SHARED ?? path.join(ROOT, '../shared');
export const hasShared = existsSync(path.join(SHARED, 'data'));
export const shared = (name) => path.join(SHARED, name);
export const CGH40010 = shared('data/devices/CGH40010F_Idq_500mA.s2p');

/** Continuous integration installs every outside program, so there a missing one fails instead of skipping. */
function found(name, place) {
  if (!place && process.env.DUOMATCH_REQUIRE_TOOLS) throw new Error(`${name} is not installed`);
  return place;
}

const onPath = (names) =>
  names
    .flatMap((name) => process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, name)))
    .find(existsSync);

export const program = (...names) => found(names[0], onPath(names));
export const chromiumPath = () => process.env.CHROMIUM ?? program('chromium', 'chromium-browser', 'google-chrome');

/** A Python that can import the module: the system's, where Debian puts its packages, or the one on the path. */
export const pythonWith = (module) =>
  found(
    module,
    ['/usr/bin/python3', 'python3'].find((python) => spawnSync(python, ['-c', `import ${module}`]).status === 0),
  );

/** Runs a script that prints JSON on its last line. */
export function python(interpreter, script, ...args) {
  const { status, stdout, stderr } = spawnSync(interpreter, ['-c', script, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

/** Tests make their folders inside one that is removed when the run ends. */
export const scratch = () => mkdtempSync(path.join(process.env.DUOMATCH_SCRATCH ?? tmpdir(), 'duomatch-'));
/** The path of a new file with this text. */
export function onDisk({ name, text }) {
  const file = path.join(scratch(), name);
  writeFileSync(file, text);
  return file;
}

export const example = (name) => path.join(ROOT, 'assets/examples', name);
export const remove = (folder) => rmSync(folder, { recursive: true, force: true });
export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
