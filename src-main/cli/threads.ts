// The field solver's threads in Node.
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { Worker, type MessagePort } from 'node:worker_threads';
import { wrap, type Endpoint } from 'comlink';
import { Cores, type Core } from '../../src-core/solver/cores.ts';

/** Node's ports, as the web's that Comlink expects. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  const handlers = new Map<unknown, (data: unknown) => void>();
  port.on('message', (data) => handlers.forEach((handle) => handle(data)));
  return {
    postMessage: (message) => port.postMessage(message),
    addEventListener: (_, listener) =>
      handlers.set(listener, (data) => (listener as (event: object) => void)({ data })),
    removeEventListener: (_, listener) => handlers.delete(listener),
  };
}

/** Beside this file, whether that is the source or the bundle. */
const SCRIPT = new URL(`solver-thread${path.extname(import.meta.url)}`, import.meta.url);

/** Runs `work` on every core, and ends the threads after it. */
export async function onAllCores<T>(work: (cores: Cores) => Promise<T>): Promise<T> {
  const cores = new Cores(availableParallelism(), (fail) => {
    const worker = new Worker(SCRIPT).on('error', fail);
    return { core: wrap<Core>(endpointOf(worker)), end: () => void worker.terminate() };
  });
  try {
    return await work(cores);
  } finally {
    cores.stop();
  }
}
