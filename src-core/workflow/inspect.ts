import { parsePull, type PullHints, type Question } from '../importers/pull/index.ts';
import type { TextFile } from '../importers/text.ts';
import { looksLikeTouchstone, parseTouchstone } from '../importers/touchstone/index.ts';
import { summarisePull, type PullSummary } from '../loadpull/summary.ts';
import type { Reduction } from '../loadpull/sweeps.ts';
import { refuse } from '../outcome.ts';
import type { Complex } from '../math/complex.ts';
import { matrixAt, type SParameters } from '../rf/s-parameters.ts';

export interface TouchstoneSummary {
  kind: 'touchstone';
  ports: number;
  points: number;
  noisePoints: number;
  fromHz: number;
  toHz: number;
  /** `s[row][column]` at the frequency asked for, referred to 50 Ω. */
  s?: Complex[][];
  notes: string[];
}

export type Inspection = TouchstoneSummary | (PullSummary & { guesses: (Question & { file: string })[] });

export function summariseTouchstone(data: SParameters, hz?: number): TouchstoneSummary {
  const { ports, noisePoints, notes } = data;
  const range = { fromHz: data.hz[0], toHz: data.hz[data.hz.length - 1] };
  return {
    kind: 'touchstone',
    ports,
    points: data.hz.length,
    noisePoints,
    ...range,
    s: hz === undefined ? undefined : matrixAt(data, hz),
    notes,
  };
}

/** What one Touchstone file, or several load-pull files together, hold. `hints.hz` is where to give the S-matrix. */
export function inspectFiles(files: TextFile[], hints: PullHints = {}, reduction?: Reduction): Inspection {
  const touchstone = files.find(looksLikeTouchstone);
  if (touchstone && files.length > 1) refuse('Touchstone files are inspected one at a time', { file: touchstone.name });
  if (touchstone) return summariseTouchstone(parseTouchstone(touchstone), hints.hz);
  const read = files.map((file) => parsePull(file, hints));
  const guesses = read.flatMap(({ name, questions }) => questions.map((question) => ({ ...question, file: name })));
  const summary = summarisePull(read, reduction);
  const idle = (['hz', 'referenceOhms'] as const)
    .filter((hint) => hints[hint] !== undefined && read.every(({ settles }) => settles[hint]))
    .map(
      (hint) =>
        `no file leaves its ${hint === 'hz' ? 'frequency' : 'reference impedance'} open, so the one given has no effect`,
    );
  return { ...summary, notes: [...summary.notes, ...idle], guesses };
}
