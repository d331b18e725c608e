import { spawnSync } from 'node:child_process';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function milliseconds(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

const REPORT_MEMORY = new URL('report-memory.js', import.meta.url).href;

/** Runs Node afresh: its wall-clock time with start-up, its peak resident memory, and the JSON that it prints, as it does for a missed goal too. */
export function inNewProcess(...args) {
  let result;
  const ms = milliseconds(
    () =>
      (result = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
        encoding: 'utf8',
        maxBuffer: 2 ** 30,
      })),
  );
  if (!result.stdout) throw new Error(result.stderr);
  return {
    seconds: ms / 1000,
    megabytes: Number(result.stderr.trim().split('\n').at(-1)) / 1024,
    json: JSON.parse(result.stdout),
  };
}

export function report(what, figure, target, met) {
  console.log(
    `${met === undefined ? '    ' : met ? 'ok  ' : 'MISS'} ${what.padEnd(52)} ${figure}${target ? `  (target: ${target})` : ''}`,
  );
  if (met === false) process.exitCode = 1;
}
