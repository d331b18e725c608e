import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/environment.js';

const eslint = new ESLint({ cwd: ROOT });

describe.each(['src-core', 'src-renderer'])('in %s', (tree) => {
  const folders = readdirSync(path.join(ROOT, tree), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );

  it('the lint rule forbids, of any two folders, just one to import the other', async () => {
    const forbidden = {};
    for (const folder of folders) {
      const { rules } = await eslint.calculateConfigForFile(path.join(tree, folder, 'any.ts'));
      forbidden[folder] = new RegExp(rules['no-restricted-imports'][1].patterns[0].regex);
    }
    const denies = (from, to) => ['../', '../../'].every((up) => forbidden[from].test(`${up}${to}/any.ts`));
    const pairs = folders.flatMap((a, n) => folders.slice(0, n).map((b) => [a, b]));
    expect(pairs.filter(([a, b]) => denies(a, b) === denies(b, a))).toEqual([]);
  });
});

it('the core’s top-level modules, which any folder may use, import no folder', () => {
  const shared = readdirSync(path.join(ROOT, 'src-core')).filter((name) => name.endsWith('.ts') && name !== 'index.ts');
  expect(
    shared.filter((name) => /from '\.\/\w+\//.test(readFileSync(path.join(ROOT, 'src-core', name), 'utf8'))),
  ).toEqual([]);
});
