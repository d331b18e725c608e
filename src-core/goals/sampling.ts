// Which frequencies to analyse for a set of goals, and how to read each goal from the responses.
import type { Complex } from '../math/complex.ts';
import { spaced } from '../math/numbers.ts';
import { risingUnique } from './bands.ts';
import type { Goal, Reading, Response } from './goal.ts';

export interface Probe {
  hz: number;
  /** Given the responses at the sampling's frequencies. */
  read(responses: readonly Response[]): Reading;
}

export interface Sampling {
  frequencies: number[];
  checks: { goal: Goal; probes: Probe[] }[];
}

export function sample(goals: readonly Goal[], pick: (goal: Goal) => number[]): Sampling {
  const picked = goals.map((goal) => risingUnique(pick(goal)));
  const frequencies = risingUnique(picked.flat());
  const indices = new Map(frequencies.map((hz, index) => [hz, index]));
  const probe = (goal: Goal, hz: number): Probe => {
    const [read, index] = [goal.at(hz), indices.get(hz) ?? 0];
    return { hz, read: (responses) => read(responses[index]) };
  };
  return { frequencies, checks: goals.map((goal, n) => ({ goal, probes: picked[n].map((hz) => probe(goal, hz)) })) };
}

const complete = new WeakMap<readonly Goal[], Sampling>();

/** Every frequency of every goal. A search judges many boards against the same goals, so this is kept. */
export function sampleAll(goals: readonly Goal[]): Sampling {
  const sampling = complete.get(goals) ?? sample(goals, ({ frequencies }) => frequencies);
  complete.set(goals, sampling);
  return sampling;
}

/** Up to `count` frequencies from one end of a goal's range to the other. */
export const evenly = ({ frequencies }: Goal, count: number): number[] =>
  frequencies.length <= count ? frequencies : spaced(frequencies[0], frequencies[frequencies.length - 1], count);

/** The goals with each stand-in in place of those that it guides. */
export const guidesOf = (goals: readonly Goal[]): Goal[] => [...new Set(goals.map((goal) => goal.guide ?? goal))];

/** The errors that tuning drives down, probe by probe. */
export function errorsOf({ checks }: Sampling, responses: readonly Response[]): Complex[] {
  const errors: Complex[] = [];
  for (const { probes } of checks) {
    for (const probe of probes) {
      const { error } = probe.read(responses);
      if (error) errors.push(error);
    }
  }
  return errors;
}
