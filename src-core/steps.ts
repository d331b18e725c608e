// Long jobs are generators that yield often, so that a caller can show progress or stop.
import { attempt, type Outcome } from './outcome.ts';

/** Runs a stepwise job to its end. */
export function finish<T>(steps: Generator<unknown, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs a job as the part of a larger one that lies between two levels of progress. */
export function* asPart<Step extends { progress: number }, T>(
  steps: Generator<Step, T>,
  from: number,
  to: number,
): Generator<Step, T> {
  let reached = 0;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    reached = Math.max(reached, step.value.progress);
    yield { ...step.value, progress: from + (to - from) * reached };
  }
}

/** The same job with nothing to show but its progress. */
export function* progressOnly<Step extends { progress: number; tasks?: unknown }, T>(
  steps: Generator<Step, T>,
): Generator<Pick<Step, 'progress' | 'tasks'>, T> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield { progress: step.value.progress, tasks: step.value.tasks };
  }
}

/** Runs a stepwise job, turning a refusal into a value, as `attempt` does for a plain one. */
export function* attemptSteps<Step, T>(steps: Generator<Step, T>): Generator<Step, Outcome<T>> {
  for (;;) {
    const step = attempt(() => steps.next());
    if (!step.ok) return step;
    if (step.value.done) return { ok: true, value: step.value.value };
    yield step.value.value;
  }
}
