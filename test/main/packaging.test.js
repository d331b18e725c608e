import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import config from '../../electron.config.ts';
import { ROOT, scratch } from '../support/environment.js';

const require = createRequire(import.meta.url);

describe('the desktop package', () => {
  it('has a configuration that electron-builder’s schema accepts', async () => {
    const { validateConfiguration } = require('app-builder-lib/out/util/config/config.js');
    await validateConfiguration(structuredClone(config), { isEnabled: false });
    await expect(
      validateConfiguration({ ...config, linux: { tagret: 'deb' } }, { isEnabled: false }),
    ).rejects.toThrow();
    expect(readFileSync(path.join(ROOT, config.icon)).readUInt32BE(16)).toBeGreaterThanOrEqual(512);
  });

  it('holds every file that the main process and the page load', () => {
    const { FileMatcher } = require('app-builder-lib/out/fileMatcher.js');
    const accepts = new FileMatcher(ROOT, scratch(), (pattern) => pattern, config.files).createFilter();
    const packed = readdirSync(path.join(ROOT, 'dist'), { recursive: true })
      .map((name) => path.join(ROOT, 'dist', name))
      .filter((file) => statSync(file).isFile() && accepts(file, statSync(file)));

    const main = path.join(ROOT, config.extraMetadata.main);
    const preload = path.join(path.dirname(main), 'preload.cjs');
    const needed = new Set([path.join(path.dirname(main), '../web/index.html')]);
    for (const file of needed) {
      for (const [name] of readFileSync(file, 'utf8').matchAll(/(?:assets\/)?[\w-]+-[\w-]{8}\.(?:js|css|svg)\b/g))
        needed.add(path.join(ROOT, 'dist/web/assets', path.basename(name)));
    }
    expect([...needed].join()).toMatch(/worker.*plotly|plotly.*worker/);
    expect(packed).toEqual(expect.arrayContaining([main, preload, ...needed]));

    const imports = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:^import .*from |\b(?:__)?require\()"([^"]+)"/gm)].map(([, name]) =>
        name.replace('node:', ''),
      );
    expect(imports(main).filter((name) => !builtinModules.includes(name))).toEqual(['electron']);
    expect(imports(preload)).toEqual(['electron']);
  });
});

it('installs from its tarball with no dependencies, and works as a command and as a typed library', () => {
  const [source, consumer] = [scratch(), scratch()];
  const npm = (cwd, ...args) =>
    execFileSync('npm', [...args, '--silent'], { cwd, encoding: 'utf8', shell: process.platform === 'win32' }).trim();
  // A copy without scripts, since packing would rebuild dist/ under the tests that are using it.
  const manifest = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  for (const name of manifest.files) cpSync(path.join(ROOT, name), path.join(source, name), { recursive: true });
  writeFileSync(path.join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  writeFileSync(path.join(consumer, 'package.json'), '{"type": "module"}');
  npm(consumer, 'install', '--offline', path.join(source, npm(source, 'pack')));

  npm(
    consumer,
    'exec',
    '--offline',
    '--silent',
    '-c',
    'duomatch design --f1 1GHz --f2 2.4GHz --z1 20-8j --z2 16+2j --out board',
  );
  expect(readdirSync(path.join(consumer, 'board'))).toContain('board.gtl');

  const script = `import { calculateLine } from 'duomatch';
    const line = calculateLine({ hz: 2e9, ohms: 50 });
    // @ts-expect-error The types are there, and strict.
    if (line.ok) line.value.widthMm.length;
    console.log(line.ok && line.value.widthMm.toFixed(2));`;
  writeFileSync(path.join(consumer, 'use.ts'), script);
  const node = (...args) => execFileSync(process.execPath, args, { cwd: consumer, encoding: 'utf8' });
  node(require.resolve('typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.ts');
  expect(node('use.js')).toBe('1.05\n');
});
