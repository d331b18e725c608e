// Installs the dependencies unless they are there and current. Plain JavaScript, since it first runs on the machine's own
// Node; the Node 24 that it installs then runs the TypeScript scripts.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const root = new URL('..', import.meta.url);
/** @param {string} file */
const changedAt = (file) => statSync(new URL(file, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!changedAt('node_modules/vite') || changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  // Once that Node is installed it runs this script too, and Windows would refuse to let `npm ci` delete it. An install
  // in place leaves it alone, unless its own version has changed.
  const install = changedAt('node_modules/node') ? 'install --no-save' : 'ci';
  const command = `npm ${install} --include=dev --loglevel=error`;
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1;
  if (process.exitCode)
    console.error('The install failed. If it could not replace a file, delete node_modules and try again.');
}
