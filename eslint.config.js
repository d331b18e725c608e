import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbid = (files, message, regex, ignores = []) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

const MACHINE = '^node:|^electron|^svelte|src-main|src-renderer';

/** The core's folders, each of which may import only those before it. */
const LAYERS = [
  ['units', 'rf'],
  ['microstrip', 'importers', 'synthesis'],
  ['board'],
  ['loadpull', 'amplifier'],
  ['project', 'views', 'drawing', 'exporters', 'examples', 'shell'],
];

export default defineConfig(
  { ignores: ['dist', 'release'] },
  js.configs.recommended,
  {
    files: ['**/*.ts', '**/*.svelte'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['src-core', 'src-main', 'src-renderer'].map((folder) => `${folder}/tsconfig.json`),
        extraFileExtensions: ['.svelte'],
      },
    },
  },
  svelte.configs.recommended,
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  // ESLint cannot see types across components; svelte-check does that.
  { files: ['**/*.svelte'], extends: [typescript.configs.disableTypeChecked] },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['test/e2e/**', 'test/bench/**', 'test/support/{app,browser,desktop}.js'],
    languageOptions: { globals: globals.browser },
  },

  forbid(['src-core/**'], 'The core is pure: it knows nothing of the machine or the page.', MACHINE),
  ...LAYERS.slice(0, -1).map((layer, n) =>
    forbid(
      layer.map((folder) => `src-core/${folder}/**`),
      'Data flows one way: loads, network, board, files.',
      `${MACHINE}|\\.\\./(${LAYERS.slice(n + 1)
        .flat()
        .join('|')})/`,
    ),
  ),
  forbid(['src-main/**'], 'The main process does not import the page.', '^svelte|src-renderer'),
  forbid(
    ['src-main/**'],
    'Only the wiring imports Electron, so that the rest runs in plain Node.',
    '^electron|^svelte|src-renderer',
    ['src-main/{main,preload,menu,security}.ts'],
  ),
  forbid(['src-renderer/**'], 'The page reaches the machine only through its Host.', '^node:|^electron|src-main'),
);
