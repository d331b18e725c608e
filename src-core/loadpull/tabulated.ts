// Targets from tables that give one impedance for each frequency.
import type { Side } from '../importers/hints.ts';
import type { PullFile } from '../importers/pull/index.ts';
import { abs, mix, type Complex } from '../math/complex.ts';
import { refuse } from '../outcome.ts';
import { formatHz } from '../units/format.ts';
import type { Target } from './targets.ts';

/** A reflection to present, at 50 Ω. */
export interface TabulatedRow {
  hz: number;
  gamma: Complex;
  /** Whether the table says that it is the optimum for efficiency. */
  isForEfficiency: boolean;
  file: PullFile;
}

/** By rising frequency: the optima for the aim asked for, or where there are none, the others. */
export function tabulatedRows(files: PullFile[], side: Side, wantsEfficiency: boolean): TabulatedRow[] {
  const all = files.flatMap((file) => {
    if (file.kind !== 'optima') return [];
    const from = file.isOnePort && !file.senses[side] ? (side === 'load' ? 'source' : 'load') : side;
    return file.samples.flatMap(({ hz, [from]: usual, efficient }) =>
      [usual, efficient?.[from]].flatMap((gamma, n) =>
        hz && gamma ? [{ hz, gamma, isForEfficiency: n === 1, file }] : [],
      ),
    );
  });
  const aimed = all.filter(({ isForEfficiency }) => isForEfficiency === wantsEfficiency);
  return (aimed.length ? aimed : all).sort((a, b) => a.hz - b.hz);
}

/** Interpolates between rows, and gives nothing outside their range. */
export function tabulatedTarget(rows: TabulatedRow[], hz: number): Target | undefined {
  const exact = rows.find((row) => Math.abs(row.hz / hz - 1) < 1e-6);
  const above = rows.findIndex((row) => row.hz > hz);
  if (!exact && above < 1) return undefined;
  const [low, high] = exact ? [exact, exact] : [rows[above - 1], rows[above]];
  const gamma = exact?.gamma ?? mix(low.gamma, high.gamma, (hz - low.hz) / (high.hz - low.hz));
  if (abs(gamma) >= 1) refuse(`the impedance at ${formatHz(hz)} has no positive resistance`, { file: low.file.name });
  const between = `the target at ${formatHz(hz)} is interpolated between the rows for ${formatHz(low.hz)} and ${formatHz(high.hz)}`;
  return { gamma, notes: exact || low.file.isOnePort ? [] : [between] };
}
