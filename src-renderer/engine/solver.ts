// Runs the field solver on every core, one job at a time.
import { wrap } from 'comlink';
import { attemptAsync, type Outcome } from '../../src-core/outcome.ts';
import { Cores, type Core } from '../../src-core/solver/cores.ts';
import type { Solving } from '../../src-core/workflow/verify.ts';

let running: Cores | undefined;

export const cancelSolver = (): void => running?.stop();

export async function runSolver<T>(
  onProgress: Solving['onProgress'],
  work: (solving: Solving) => Promise<T>,
): Promise<Outcome<T>> {
  cancelSolver();
  const cores = new Cores(navigator.hardwareConcurrency, (fail) => {
    const worker = new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = ({ message }) => fail(new Error(message));
    return { core: wrap<Core>(worker), end: () => worker.terminate() };
  });
  running = cores;
  try {
    return await attemptAsync(() => work({ cores, onProgress }));
  } finally {
    cores.stop();
  }
}
