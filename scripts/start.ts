// Opens the built app in Electron, or where that cannot start, serves it to a browser.
import path from 'node:path';
import { servePage } from '../src-main/server.ts';
import { runElectron } from './electron.ts';

const root = path.join(import.meta.dirname, '..');
const args = process.argv.slice(2);
/** The same port each time, because the browser keeps recent and unsaved work by address. */
const PORT = 5914;

const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
const unable = args.includes('--browser') ? '--browser was given.' : hasDisplay ? undefined : 'there is no display.';
const reason = unable ?? (await runElectron(root, args, process.env.INIT_CWD ?? '.'));
if (reason) {
  const { url } = await servePage(path.join(root, 'dist/web'), PORT);
  console.log(`Electron was not started: ${reason}\nThe same app is at ${url} (Ctrl+C stops it).`);
}
