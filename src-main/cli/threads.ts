// The threads of the field solver and of a search, in Node.
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker, type MessagePort } from 'node:worker_threads';
import { wrap, type Endpoint } from 'comlink';
import type { DataFiles } from '../../src-core/project/data-files.ts';
import type { Project } from '../../src-core/project/project.ts';
import { Cores, type Core } from '../../src-core/solver/cores.ts';
import type { Step } from '../../src-core/tasks.ts';
import { SearchThreads, type Searcher } from '../../src-core/workflow/search-threads.ts';
import { withProgress, type Streams } from './output.ts';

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
const SCRIPT = new URL(`thread${path.extname(import.meta.url)}`, import.meta.url);

/** A search makes much that is soon dropped. Left to itself, V8 would let that pile up to several times this. */
const HEAP = { maxYoungGenerationSizeMb: 48, maxOldGenerationSizeMb: 400 };
const HEAP_GROWTH_PERCENT = 30;

function startThread(fail: (error: unknown) => void) {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  const worker = new Worker(SCRIPT, { resourceLimits: HEAP }).on('error', fail);
  const { core, searcher } = wrap(endpointOf(worker)) as unknown as { core: Core; searcher: Searcher };
  return { core, searcher, end: () => void worker.terminate() };
}

/** Runs `work` on every core, and ends the threads after it. */
export async function onAllCores<T>(work: (cores: Cores) => Promise<T>): Promise<T> {
  const cores = new Cores(availableParallelism(), startThread);
  try {
    return await work(cores);
  } finally {
    cores.stop();
  }
}

/** The same for a search of this project. Only a terminal is told its progress. */
export async function searchOnAllCores<T>(
  project: Project,
  data: DataFiles,
  steps: Generator<Step, T>,
  streams: Streams,
): Promise<T> {
  const threads = new SearchThreads(availableParallelism(), startThread, project, data);
  try {
    return await withProgress(streams, (tell) =>
      threads.finish(steps, streams.isLive ? (share) => tell('searching', share) : undefined),
    );
  } finally {
    threads.stop();
  }
}
