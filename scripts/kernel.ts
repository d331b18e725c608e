// Compiles the field solver's kernel, and writes it as a module that every bundle can hold.
import { mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const sources = path.join(root, 'src-wasm');
const output = path.join(root, 'dist/kernel/bytes.js');

const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];

const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export async function buildKernel(): Promise<void> {
  const inputs = [import.meta.filename, ...readdirSync(sources).map((name) => path.join(sources, name))];
  if (inputs.every((file) => changedAt(file) < changedAt(output))) return;
  const { main } = await import('assemblyscript/asc');
  let bytes = '';
  const { error } = await main(['kernel.ts', '--baseDir', sources, '--outFile', 'kernel.wasm', ...OPTIONS], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (bytes = (contents as Uint8Array).join()),
  });
  if (error) throw error;
  mkdirSync(path.dirname(output), { recursive: true });
  writeFileSync(output, `export default new Uint8Array([${bytes}]);\n`);
}
