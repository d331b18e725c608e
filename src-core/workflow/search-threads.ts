// Shares a search's tasks out among processor cores. Whoever can start threads supplies them.
import { carryOut, type Order } from '../amplifier/tasks.ts';
import { attempt, Refusal, type Outcome } from '../outcome.ts';
import { DataFiles, type PartLibrary } from '../project/data-files.ts';
import { amplifierJob } from '../project/job.ts';
import { usedFiles, type Project } from '../project/project.ts';
import { finish } from '../steps.ts';
import type { Step, Task } from '../tasks.ts';

/** What one thread does. */
export interface Searcher {
  open(project: Project, library?: PartLibrary): Promise<void>;
  run(order: unknown): Promise<Outcome<unknown>>;
}

export function localSearcher(): Searcher {
  let work: ReturnType<typeof carryOut> | undefined;
  return {
    open(project, library) {
      work = carryOut(amplifierJob(project, new DataFiles(project.files, library)));
      return Promise.resolve();
    },
    run(order) {
      const own = work;
      if (!own) throw new Error('no project is open');
      return Promise.resolve(attempt(() => finish(own(order as Order))));
    },
  };
}

interface Thread {
  searcher: Searcher;
  end: () => void;
}

/** It is given what to call if its thread breaks down. */
export type StartSearcher = (fail: (error: unknown) => void) => Thread;

/** A search never has more tasks in hand, and each thread takes about 150 MB. */
const MOST_THREADS = 5;

/** The threads of one search. They are started when they are first needed, and kept until `stop`. */
export class SearchThreads {
  private readonly count: number;
  private readonly start: () => Promise<Thread>;
  private readonly ends: (() => void)[] = [];
  private readonly idle: Thread[] = [];
  private readonly queue: ((thread: Thread) => void)[] = [];
  private readonly begun = new WeakMap<Task, Promise<void>>();
  private readonly ended: Promise<never>;
  private fail: (error: unknown) => void = () => undefined;

  constructor(cores: number, start: StartSearcher, project: Project, data: DataFiles) {
    this.count = Math.min(cores, MOST_THREADS);
    this.ended = new Promise((_, reject) => (this.fail = reject));
    this.ended.catch(() => undefined);
    this.start = async () => {
      const thread = start(this.fail);
      this.ends.push(thread.end);
      const files = Object.fromEntries(usedFiles(project).map((key) => [key, data.file(key)]));
      await thread.searcher.open({ ...project, files }, data.library);
      return thread;
    };
  }

  /** Ends the threads at once, and with them any work, which is then refused. */
  stop(): void {
    this.fail(new Refusal({ kind: 'unsatisfiable', message: 'the search was cancelled' }));
    this.queue.length = 0;
    for (const end of this.ends) end();
  }

  /** Begins those of a step's tasks that are new, and waits for the first. */
  async serve({ tasks = [] }: Step): Promise<void> {
    const all = tasks.map((task) => {
      const done = this.begun.get(task) ?? this.run(task).catch(this.fail);
      this.begun.set(task, done);
      return done;
    });
    if (all.length) await Promise.race([this.ended, all[0]]);
  }

  /** Runs a search to its end. */
  async finish<T>(steps: Generator<Step, T>, onProgress?: (share: number) => void): Promise<T> {
    for (let share = 0; ;) {
      const step = steps.next();
      if (step.done) return step.value;
      share = Math.max(share, step.value.progress);
      onProgress?.(share);
      await this.serve(step.value);
    }
  }

  private async run(task: Task): Promise<void> {
    const thread = await (this.idle.pop() ??
      (this.ends.length < this.count ? this.start() : new Promise<Thread>((take) => this.queue.push(take))));
    task.outcome = await thread.searcher.run(task.order);
    const next = this.queue.shift();
    if (next) next(thread);
    else this.idle.push(thread);
  }
}
