// Runs the built app in the Electron of a checkout.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { forwarded } from '../src-main/launch.ts';

/** An exit within this time is a failure to start. */
const AT_ONCE_MS = 10_000;
/** The characters of a program's output that are kept, from its end. */
const KEPT_OUTPUT = 20_000;

/** Shows a program's output as it comes, and keeps it too. */
async function shown(program: string, args: string[], cwd: string): Promise<{ ending?: string; output: string }> {
  const child = spawn(program, args, { cwd, stdio: ['inherit', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text: Buffer) => {
      output = (output + text.toString()).slice(-KEPT_OUTPUT);
      console.error(text.toString().trimEnd());
    });
  }
  const [code, signal] = (await once(child, 'close').catch((error: unknown) => [1, String(error)])) as [
    number | null,
    string?,
  ];
  return { ending: code === 0 ? undefined : (signal ?? `exit code ${code}`), output };
}

const sandboxRemedy = (binary: string): string => {
  const helper = JSON.stringify(path.join(path.dirname(binary), 'chrome-sandbox'));
  return `
This system does not allow its sandbox, as Ubuntu 24.04 does not by default. Give the sandbox's helper its rights:
  sudo chown root:root ${helper} && sudo chmod 4755 ${helper}
or do without the sandbox:
  npm start -- --no-sandbox`;
};

/** Runs Electron until it is closed; or gives the reason why it cannot start. `folder` is the one that `args` were typed in. */
export async function runElectron(root: string, args: string[], folder: string): Promise<string | undefined> {
  if (!existsSync(path.join(root, 'node_modules/electron/path.txt')))
    console.error('Electron is downloaded once, which can take some minutes.');
  // The electron package downloads its binary when it is first asked where that is.
  const found = await shown(process.execPath, ['-e', "console.log('Starting', require('electron'))"], root);
  const binary = /^Starting (.*)$/m.exec(found.output)?.[1].trim();
  if (binary === undefined || !existsSync(binary)) return 'its binary could not be downloaded, for the reason above.';
  const started = Date.now();
  const { ending, output } = await shown(
    binary,
    [path.join(root, 'dist/electron/main.js'), ...forwarded(args, folder)],
    root,
  );
  if (ending === undefined || Date.now() - started > AT_ONCE_MS) return undefined;
  return `it stopped at once (${ending}).${/sandbox/i.test(output) && !args.includes('--no-sandbox') ? sandboxRemedy(binary) : ''}`;
}
