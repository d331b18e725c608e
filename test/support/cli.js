import path from 'node:path';
import { expect } from 'vitest';
import { run } from '../../src-main/cli/run.ts';
import { scratch } from './environment.js';

/** Runs the command line in this process. Words are split at spaces; what is interpolated stays whole. */
export async function duomatch(strings, ...values) {
  const args = strings.flatMap((text, n) => [
    ...text.split(/\s+/).filter(Boolean),
    ...(n < values.length ? [values[n]].flat().map(String) : []),
  ]);
  const result = { out: '', err: '' };
  result.code = await run(args, { out: (text) => (result.out += text), err: (text) => (result.err += text) });
  if (args.includes('--json') && result.out) result.json = JSON.parse(result.out);
  return result;
}

/** Runs a command that writes a board into a new folder, and holds its exit status and its goals to its verdict. */
export async function board(strings, ...values) {
  const out = scratch();
  const result = await duomatch([...strings, ''], ...values, ['--out', out, '--json']);
  if (result.json) {
    const { met, goals, brokenRules } = result.json.verdict;
    expect(result.code).toEqual(met ? 0 : 1);
    const isStable = result.json.stability?.isStable ?? true;
    expect(met).toEqual(!brokenRules && isStable && goals.every(({ margin }) => margin !== null && margin >= 0));
  }
  return { ...result, out, file: (name) => path.join(out, name) };
}
