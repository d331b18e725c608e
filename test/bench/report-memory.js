// Prints a process's peak resident memory as it ends, in kilobytes.
import { existsSync, readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';

// On Linux, maxRSS starts from the parent's, which may have built a far larger file.
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => console.error(String(peak())));
