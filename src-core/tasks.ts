// Pieces of a long job that other threads may do. The job names them as it yields, and does itself any that nobody has done.
// It waits for them in an order of its own, so its result is the same on any number of threads.
import { unwrap, type Outcome } from './outcome.ts';
import { asPart } from './steps.ts';

export class Task<T = unknown> {
  /** All that another thread needs, as plain data. */
  readonly order: unknown;
  readonly steps: () => Generator<{ progress: number }, T>;
  /** Whoever has done it puts it here. */
  outcome?: Outcome<T>;

  constructor(order: unknown, steps: Task<T>['steps']) {
    this.order = order;
    this.steps = steps;
  }
}

export interface Step {
  progress: number;
  /** The one that the job is waiting for, and then those that it will need. */
  tasks?: readonly Task[];
}

/** The first task's result. */
export function* resultOf<T>(task: Task<T>, later: readonly Task[], progress: number): Generator<Step, T> {
  yield { progress, tasks: [task, ...later] };
  return task.outcome ? unwrap(task.outcome) : yield* asPart(task.steps(), progress, progress);
}

export function* resultsOf<T>(tasks: readonly Task<T>[]): Generator<Step, T[]> {
  const results: T[] = [];
  for (const [n, task] of tasks.entries()) results.push(yield* resultOf(task, tasks.slice(n + 1), n / tasks.length));
  return results;
}
