// Long jobs are generators that yield often, so that a caller can show progress or stop.

/** Runs a stepwise job to its end. */
export function finish<T>(steps: Generator<unknown, T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs a job as the part of a larger one that lies between two levels of progress. */
export function* asPart<T>(
  steps: Generator<{ progress: number }, T>,
  from: number,
  to: number,
): Generator<{ progress: number }, T> {
  let reached = 0;
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    reached = Math.max(reached, step.value.progress);
    yield { progress: from + (to - from) * reached };
  }
}
