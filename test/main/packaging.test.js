import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import config from '../../electron.config.ts';
import { readJson, ROOT, scratch } from '../support/environment.js';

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

  it('has default targets that need no homepage', () => {
    const { homepage } = readJson(path.join(ROOT, 'package.json'));
    const madeByFpm = ['deb', 'rpm', 'pacman', 'apk', 'freebsd', 'p5p', 'sh'];
    expect(config.linux.target.filter((target) => madeByFpm.includes(target) && !homepage)).toEqual([]);
  });
});

// The stand-in is laid out as Electron is for Linux.
describe.skipIf(process.platform !== 'linux')('packed round a stand-in for Electron', () => {
  const { extractFile, listPackage } = require('@electron/asar');
  let archive, packager;

  beforeAll(async () => {
    const electronDist = scratch();
    const output = scratch();
    // The builder finds the fuses by this mark: then come their version, their number and their states.
    writeFileSync(path.join(electronDist, 'electron'), `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`);
    mkdirSync(path.join(electronDist, 'resources'));
    const afterPack = (context) => void (packager = context.packager);
    await require('electron-builder').build({
      projectDir: ROOT,
      dir: true,
      config: { ...structuredClone(config), electronDist, directories: { ...config.directories, output }, afterPack },
    });
    archive = path.join(
      output,
      readdirSync(output).find((name) => name.endsWith('unpacked')),
      'resources/app.asar',
    );
  });

  it('has an AppImage launcher that is named for the app, and leaves the sandbox on', async () => {
    const { LinuxTargetHelper } = require('app-builder-lib/out/targets/LinuxTargetHelper.js');
    const { default: AppImageTarget } = require('app-builder-lib/out/targets/appimage/AppImageTarget.js');
    const helper = new LinuxTargetHelper(packager);
    const entry = await new AppImageTarget('', packager, helper, scratch()).desktopEntry.value;
    expect(helper.getDesktopFileName()).toEqual(config.appId);
    expect(/^StartupWMClass=(.*)$/m.exec(entry)[1]).toEqual(config.appId);
    expect(entry).toMatch(/^Exec=AppRun %U$/m);
  });

  it('holds in app.asar every file that the main process and the page load, and the solver’s kernel', () => {
    const text = (name) => extractFile(archive, name).toString();
    const { main } = JSON.parse(text('package.json'));
    const preload = path.join(path.dirname(main), 'preload.cjs');
    const needed = new Set([path.join(path.dirname(main), '../web/index.html')]);
    for (const file of needed) {
      for (const [name] of text(file).matchAll(/(?:assets\/)?[\w-]+-[\w-]{8}\.(?:js|css|svg)\b/g))
        needed.add(path.join('dist/web/assets', path.basename(name)));
    }
    expect([...needed].join()).toMatch(/worker.*plotly|plotly.*worker/);
    // A WebAssembly module begins with these bytes.
    expect(text([...needed].find((name) => name.includes('solver-worker')))).toMatch(/\[0,\s*97,\s*115,\s*109,/);
    expect(listPackage(archive).filter((name) => /node_modules|src-|dist\/cli/.test(name))).toEqual([]);

    const imports = (file) =>
      [...text(file).matchAll(/(?:^import .*from |\b(?:__)?require\()"([^"]+)"/gm)].map(([, name]) =>
        name.replace('node:', ''),
      );
    expect(imports(main).filter((name) => !builtinModules.includes(name))).toEqual(['electron']);
    expect(imports(preload)).toEqual(['electron']);
  });
});

it('installs from its tarball with no dependencies, and works as a command and as a typed library', () => {
  const source = scratch();
  const consumer = scratch();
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
