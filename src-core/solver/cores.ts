// Shares frequencies out among processor cores. Whoever can start threads supplies them.
import { Refusal, type Problem } from '../outcome.ts';
import type { Span } from './copper.ts';
import { fieldModel, type Sample } from './field-model.ts';
import type { Kernel } from './kernel.ts';
import type { MeshedCopper } from './meshed.ts';
import { VECTOR_KERNEL } from './vector-kernel.ts';

/** What one thread does. It keeps the static matrices of the mesh that it last opened. */
export interface Core {
  open(mesh: MeshedCopper, range: Span, z0: number): Promise<void>;
  solve(hz: number): Promise<Sample>;
}

/** Lets timers and messages in between two pieces of work. */
export const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export function localCore(kernel: Kernel = VECTOR_KERNEL): Core {
  let model: ReturnType<typeof fieldModel> | undefined;
  return {
    async open(mesh, range, z0) {
      model = undefined;
      await pause();
      model = fieldModel(mesh, range, z0, kernel);
    },
    async solve(hz) {
      await pause();
      if (!model) throw new Error('no mesh is open');
      return model(hz);
    },
  };
}

export interface Thread {
  core: Core;
  end(): void;
}

/** In bytes: what the threads may take together, and what one takes by itself and for each unknown squared. */
const MEMORY = { budget: 850e6, aThread: 60e6, anEntry: 27 };

/** Threads are started when they are first needed, and kept until `stop`. */
export class Cores {
  private readonly count: number;
  private readonly start: (fail: (error: unknown) => void) => Thread;
  private readonly threads: Thread[] = [];
  private readonly ended: Promise<never>;
  private fail: (error: unknown) => void = () => undefined;
  private isStopped = false;

  /** `start` is given what to call if its thread breaks down. */
  constructor(count: number, start: Cores['start']) {
    this.count = count;
    this.start = start;
    this.ended = new Promise((_, reject) => (this.fail = reject));
    this.ended.catch(() => undefined);
  }

  /** Ends the threads at once, and with them any work, which is then refused. */
  stop(): void {
    this.isStopped = true;
    this.fail(new Refusal(CANCELLED));
    for (const thread of this.threads.splice(0)) thread.end();
  }

  check(): void {
    if (this.isStopped) throw new Refusal(CANCELLED);
  }

  /** Gives what solves this mesh at a batch of frequencies. `onSolved` is called after each. */
  open(
    mesh: MeshedCopper,
    range: Span,
    z0: number,
    onSolved: () => void,
  ): (frequencies: number[]) => Promise<Sample[]> {
    const fitting = Math.floor(MEMORY.budget / (MEMORY.aThread + MEMORY.anEntry * mesh.bases.length ** 2));
    const opened: Promise<void>[] = [];
    return async (frequencies) => {
      this.check();
      const samples: Sample[] = [];
      let next = 0;
      const work = async (_: unknown, n: number) => {
        const { core } = (this.threads[n] ??= this.start(this.fail));
        await (opened[n] ??= core.open(mesh, range, z0));
        while (next < frequencies.length && !this.isStopped) {
          const index = next++;
          samples[index] = await core.solve(frequencies[index]);
          onSolved();
        }
      };
      const length = Math.max(1, Math.min(this.count, fitting, frequencies.length));
      await Promise.race([this.ended, Promise.all(Array.from({ length }, work))]);
      return samples;
    };
  }
}

export const CANCELLED: Problem = { kind: 'unsatisfiable', message: 'the field solver was cancelled' };

/** The caller's own thread alone. */
export const oneCore = (kernel?: Kernel): Cores =>
  new Cores(1, () => ({ core: localCore(kernel), end: () => undefined }));
