// Builds into dist/:  node scripts/build.ts [cli] [lib] [web] [electron]  (all, if none is named).
// The solver's kernel is always built, and `kernel` names that alone.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import path from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { build, type InlineConfig } from 'vite';
import { CONTENT_POLICY } from '../src-core/shell/host.ts';
import { buildKernel } from './kernel.ts';

const root = path.join(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
/** The licences of the packages that are bundled. */
const NOTICES = { fileName: 'third-party-licences.md' };
const common: InlineConfig = { root, configFile: false, logLevel: 'warn', publicDir: false };

/** One file with its dependencies inside, so that nothing needs installing beside it. */
function bundle(entry: string, output: string, target: 'node' | 'webworker', emptyOutDir = true): Promise<unknown> {
  return build({
    ...common,
    ssr: { noExternal: true, target },
    build: {
      ssr: entry,
      target: 'node20',
      outDir: path.join(dist, path.dirname(output)),
      emptyOutDir,
      minify: false,
      license: emptyOutDir && NOTICES,
      rolldownOptions: {
        external: ['electron'],
        output: { entryFileNames: path.basename(output), format: output.endsWith('.cjs') ? 'cjs' : 'es' },
      },
    },
  });
}

const TARGETS: Record<string, () => Promise<unknown>> = {
  async cli() {
    await bundle('src-main/cli/duomatch.ts', 'cli/duomatch.js', 'node');
    await bundle('src-main/cli/thread.ts', 'cli/thread.js', 'node', false);
    chmodSync(path.join(dist, 'cli/duomatch.js'), 0o755);
  },
  async lib() {
    await bundle('src-core/index.ts', 'lib/index.js', 'webworker');
    execFileSync(
      process.execPath,
      [path.join(root, 'node_modules/typescript/bin/tsc'), '-p', path.join(root, 'src-core/tsconfig.lib.json')],
      { stdio: 'inherit' },
    );
  },
  web: () =>
    build({
      ...common,
      root: path.join(root, 'src-renderer'),
      base: './',
      // Plotly's sources expect Node's name for it.
      define: { global: 'globalThis' },
      plugins: [
        svelte({ configFile: false }),
        { name: 'content-policy', transformIndexHtml: (html) => html.replace('CONTENT_POLICY', CONTENT_POLICY) },
      ],
      build: {
        outDir: path.join(dist, 'web'),
        emptyOutDir: true,
        assetsInlineLimit: 0,
        license: NOTICES,
        chunkSizeWarningLimit: 1500,
        modulePreload: { polyfill: false },
        // Loading these does nothing, so the page leaves out those that only the worker uses.
        rolldownOptions: { treeshake: { moduleSideEffects: (id) => !/src-core|papaparse/.test(id) } },
      },
    }),
  async electron() {
    await bundle('src-main/main.ts', 'electron/main.js', 'node');
    // A sandboxed preload cannot be a module.
    await bundle('src-main/preload.ts', 'electron/preload.cjs', 'webworker', false);
  },
};

await buildKernel();
const wanted = process.argv.slice(2);
for (const name of wanted.length ? wanted : Object.keys(TARGETS)) if (name !== 'kernel') await TARGETS[name]();
