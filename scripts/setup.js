// Installs the dependencies unless they are there and current. Plain JavaScript, since it runs on the machine's own
// Node; the Node 24 that it installs then runs the TypeScript scripts.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const root = new URL('..', import.meta.url);
/** @param {string} file */
const changedAt = (file) => statSync(new URL(file, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!changedAt('node_modules/vite') || changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  const { status } = spawnSync('npm ci --include=dev --loglevel=error', { cwd: root, shell: true, stdio: 'inherit' });
  process.exitCode = status ?? 1;
}
