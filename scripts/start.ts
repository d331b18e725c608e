// Opens the built app in Electron, or where that cannot start, serves it to a browser.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { servePage } from '../src-main/server.ts';

const root = path.join(import.meta.dirname, '..');
const args = process.argv.slice(2);
/** The same port each time, because the browser keeps recent and unsaved work by address. */
const PORT = 5914;

/** Runs Electron until it is closed; or gives the reason why it cannot start. */
async function runElectron(): Promise<string | undefined> {
  if (args.includes('--browser')) return '--browser was given';
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'there is no display';
  // The electron package downloads its binary when it is first asked where that is.
  const found = spawnSync(process.execPath, ['-p', "require('electron')"], {
    cwd: root,
    encoding: 'utf8',
    timeout: 600_000,
  });
  const binary = found.stdout.trim().split('\n').at(-1) ?? '';
  if (found.status !== 0 || !existsSync(binary)) return 'its binary could not be downloaded';
  const started = Date.now();
  const files = args.map((arg) => path.resolve(process.env.INIT_CWD ?? '.', arg));
  const child = spawn(binary, [path.join(root, 'dist/electron/main.js'), ...files], { stdio: 'inherit' });
  const [code, signal] = (await once(child, 'exit').catch(() => [1])) as [number | null, string?];
  return code !== 0 && Date.now() - started < 10_000
    ? `it stopped at once (${signal ?? `exit code ${code}`})`
    : undefined;
}

const reason = await runElectron();
if (reason) {
  const { url } = await servePage(path.join(root, 'dist/web'), PORT);
  console.log(`Electron was not started: ${reason}.\nThe same app is at ${url} (Ctrl+C stops it).`);
}
