import type { ModelData } from '../analysis/board-model.ts';
import type { Drafting, Job } from '../design/job.ts';
import { bandFrequencies, risingUnique, type Band } from '../goals/bands.ts';
import type { Goal } from '../goals/goal.ts';
import type { HarmonicLimit } from '../goals/harmonics.ts';
import type { Spec } from '../goals/spec.ts';
import { covers, type SParameters } from '../rf/s-parameters.ts';
import { mu } from '../rf/stability.ts';
import type { AmplifierSettings } from './settings.ts';

/** What is needed to draw an amplifier. */
export interface AmplifierDrafting extends Drafting {
  settings: AmplifierSettings;
}

export interface AmplifierJob extends Job, AmplifierDrafting {
  data: Required<ModelData>;
  goalDb: number;
  /** For each band, the frequencies at which it is judged. */
  frequencies: number[][];
  /** What the output should present, and the goals on that. Without it, both ports are conjugately matched. */
  target?: { spec: Spec; goals: Goal[] };
  harmonics: HarmonicLimit[];
}

export const filesOf = ({ device, parts }: Required<ModelData>): SParameters[] => [device, ...Object.values(parts)];

/** Every point of every file, where they all have data. None is left out: a resonance can be one point wide. */
export function measuredFrequencies(data: Required<ModelData>): number[] {
  const files = filesOf(data);
  const all = risingUnique(files.flatMap(({ hz }) => Array.from(hz)));
  return all.filter((hz) => hz > 0 && files.every((file) => covers(file, hz)));
}

/** A coarse file is filled in to about this many points, since a network's own resonance could hide between its own. */
const SWEEP_POINTS = 400;

/** Where the whole amplifier is checked, plotted and exported: the files' points, more between them, and the bands. */
export function sweepFrequencies(bands: readonly Band[], data: Required<ModelData>): number[] {
  const own = measuredFrequencies(data);
  const step = (own[own.length - 1] - own[0]) / SWEEP_POINTS;
  const between = own.slice(1).flatMap((hz, n) => {
    const parts = Math.max(Math.round(SWEEP_POINTS / own.length), Math.floor((hz - own[n]) / step));
    return Array.from({ length: parts }, (_, k) => Math.round(hz - ((hz - own[n]) * k) / parts)).slice(1);
  });
  return risingUnique([...own, ...between, ...bands.flatMap((band) => [band.hz, ...bandFrequencies(band, 2)])]);
}

/** Unconditional stability at the connectors. */
export const stabilityGoal = (frequencies: number[]): Goal => ({
  measure: 'mu',
  plane: 'output',
  limit: 1,
  frequencies,
  at: () => (response) => ({ value: mu(response.s) }),
});
