// The pieces of an amplifier's search, by name, so that another thread can be told which to do.
import { Task } from '../tasks.ts';
import { finishedAmplifier } from './finishing.ts';
import type { AmplifierJob } from './job.ts';
import { tunedChild } from './reshaping.ts';
import { firstBoard, seedsAround } from './seeds.ts';
import { randomCores, tunedCore } from './stabilise.ts';

const WORK = { firstBoard, randomCores, tunedCore, seedsAround, tunedChild, finishedAmplifier };

/** Of a loop of changes: so many threads can work on them. With more, each change would know less of those before it. */
export const TASKS_ABREAST = 4;

type Name = keyof typeof WORK;
type Input<N extends Name> = Parameters<(typeof WORK)[N]>[0];
type Output<N extends Name> = ReturnType<(typeof WORK)[N]> extends Generator<unknown, infer T> ? T : never;
type Work<N extends Name> = (input: Input<N>, job: AmplifierJob) => Generator<{ progress: number }, Output<N>>;

/** In what a search's job may differ from its project's. */
type Variant = Pick<AmplifierJob, 'options' | 'maxSize' | 'settings'> & Pick<AmplifierJob['parts'], 'elements'>;

export interface Order<N extends Name = Name> {
  name: N;
  input: Input<N>;
  variant: Variant;
}

const stepsOf = <N extends Name>({ name, input }: Order<N>, job: AmplifierJob) => (WORK[name] as Work<N>)(input, job);

export function taskOf<N extends Name>(name: N, input: Input<N>, job: AmplifierJob): Task<Output<N>> {
  const { options, maxSize, settings, parts } = job;
  const order: Order<N> = { name, input, variant: { options, maxSize, settings, elements: parts.elements } };
  return new Task(order, () => stepsOf(order, job));
}

/** For another thread, which has made the project's job for itself. */
export function carryOut(job: AmplifierJob): (order: Order) => Generator<unknown, unknown> {
  const variants = new Map<string, AmplifierJob>();
  return (order) => {
    const { elements, ...own } = order.variant;
    const key = JSON.stringify(order.variant);
    const variant = variants.get(key) ?? { ...job, ...own, parts: { ...job.parts, elements } };
    variants.set(key, variant);
    return stepsOf(order, variant);
  };
}
