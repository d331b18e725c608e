import { run } from '../../src-main/cli/run.ts';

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
