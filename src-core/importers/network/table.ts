// The traces in an analyser's or a solver's tables.
import { complex, conj, scale, type Complex } from '../../math/complex.ts';
import { refuse } from '../../outcome.ts';
import { readQuantity } from '../../units/parse.ts';
import { listOf, type Conditions } from '../choices.ts';
import type { ImportHints, Remarks } from '../hints.ts';
import { badCell, checkColumnCount, columnQuestions, isMissing, valueIn, type Guess } from '../tables/columns.ts';
import type { Row, Sheet } from '../tables/sheet.ts';
import { HEADING } from '../tables/table.ts';
import { HZ_PER_UNIT } from '../tables/words.ts';
import { quote } from '../text.ts';
import { guessRoles, meaningOf } from './roles.ts';
import { isReceiverWave, readTitle, type Title } from './titles.ts';
import type { Part, Trace, Traces } from './traces.ts';

/** A parametric export may leave the same thing open in thousands of columns. */
const MOST_QUESTIONS = 8;

/** The meaning of every column of these tables, one table after another, with a question for each that is a guess. */
export function rolesOf(sheets: Sheet[], { columns }: ImportHints, remarks: Remarks): string[] {
  const titles = sheets.flatMap((sheet) => sheet.titles);
  if (columns) checkColumnCount(columns, titles);
  const guesses = columns?.map((role): Guess => ({ role })) ?? sheets.flatMap(guessRoles);
  remarks.questions.push(...columnQuestions(titles, guesses).slice(0, MOST_QUESTIONS));
  return guesses.map(({ role }) => role);
}

/** Undoes a title's conjugate, unit or guise. A return loss is written with either sign. */
function converter(
  { guise, scale: factor, isConjugate }: Title,
  part: Part,
  values: Complex[],
): (value: Complex) => Complex {
  if (guise === 'vswr' && part === 'mag') return ({ re }) => complex((re - 1) / (re + 1));
  if (guise === 'return loss' && part === 'db') {
    const isPositive = values.reduce((sum, { re }) => sum + re, 0) > 0;
    return (value) => (isPositive ? scale(value, -1) : value);
  }
  const sign = isConjugate && ['im', 'degrees', 'radians'].includes(part) ? -1 : 1;
  const size = ['degrees', 'radians', 'db'].includes(part) ? 1 : factor;
  return (value) => scale(isConjugate && part === 'complex' ? conj(value) : value, sign * size);
}

/** The columns, such as a swept dimension, that tell apart rows at the same frequency. */
function variableColumns({ rows }: Sheet, roles: string[]): number[] {
  const distinct = (columns: number[]) =>
    new Set(rows.map(({ cells }) => columns.map((n) => cells[n]).join('\n'))).size;
  const key = [roles.findIndex((role) => role.startsWith('freq'))];
  if (distinct(key) === rows.length) return [];
  const unread = roles.flatMap((role, n) => (role === 'skip' && distinct([n]) <= rows.length / 2 ? [n] : []));
  for (const column of unread.sort((a, b) => distinct([a]) - distinct([b]))) {
    if (distinct([...key, column]) > distinct(key)) key.push(column);
  }
  return key.slice(1);
}

/** A table's rows, in groups that were each taken under one set of conditions. */
function sweepsIn(sheet: Sheet, roles: string[]): { conditions: Conditions; rows: Row[] }[] {
  const columns = variableColumns(sheet, roles);
  const frequency = roles.findIndex((role) => role.startsWith('freq'));
  // Where no frequency repeats, sub-headings only name the parts of one sweep.
  const isOneSweep = new Set(sheet.rows.map(({ cells }) => cells[frequency])).size === sheet.rows.length;
  const sweeps = new Map<string, { conditions: Conditions; rows: Row[] }>();
  for (const row of sheet.rows) {
    const own = columns.map(
      (n) => [sheet.titles[n].replace(/\s*\[\]$/, '') || `column ${n + 1}`, row.cells[n] ?? ''] as const,
    );
    const stated = [...((isOneSweep ? sheet.rows[0] : row).conditions ?? [])];
    const pairs = [...stated.filter(([name]) => !isOneSweep || name !== HEADING), ...own];
    const key = isOneSweep ? '' : pairs.join('\n');
    const sweep = sweeps.get(key) ?? { conditions: new Map(pairs), rows: [] };
    sweeps.set(key, sweep);
    sweep.rows.push(row);
  }
  return [...sweeps.values()];
}

function tracesIn(sheet: Sheet, roles: string[], notes: string[]): Trace[] {
  const { titles } = sheet;
  const frequencyColumns = roles.flatMap((role, n) => (role.startsWith('freq') ? [n] : []));
  const meanings = roles.map((role) => meaningOf(role, roles));
  if (!meanings.some(Boolean)) return [];
  if (!frequencyColumns.length)
    refuse(`no column gives the frequency; the titles are ${listOf(titles)}`, { field: 'columns' });

  function hzIn(row: Row, column: number): number {
    const hz = readQuantity(row.cells[column] ?? '', 'frequency', HZ_PER_UNIT[roles[column].slice('freq-'.length)]);
    return hz ?? badCell(titles, row, column);
  }

  const unused = new Set(sheet.rows);
  const traces = sweepsIn(sheet, roles).flatMap((sweep) =>
    meanings.flatMap((meaning, column): Trace[] => {
      if (!meaning) return [];
      // Each trace may have a column of frequencies of its own, before it.
      const swept = frequencyColumns.findLast((n) => n < column) ?? frequencyColumns[0];
      const rows = sweep.rows.filter(({ cells }) => !isMissing(cells[column]));
      for (const row of rows) unused.delete(row);
      const title = readTitle(titles[column]);
      if (title.isConjugate) notes.push(`by its title, ${quote(titles[column])} is a conjugate, so its sign is turned`);
      const values = rows.map((row) => valueIn(titles, row, column));
      const conditions = new Map([...sweep.conditions, ...title.conditions]);
      const hz = rows.map((row) => hzIn(row, swept));
      const lines = rows.map(({ line }) => line);
      return [
        {
          ...meaning,
          label: title.label,
          conditions,
          hz,
          lines,
          values: values.map(converter(title, meaning.part, values)),
        },
      ];
    }),
  );
  if (unused.size)
    notes.push(`rows without values are left out: line ${listOf([...unused].map(({ line }) => String(line)))}`);
  return traces;
}

export function readTraces(sheets: Sheet[], roles: string[], notes: string[]): Traces {
  const titles = sheets.flatMap((sheet) => sheet.titles);
  const foreign = roles.find((role) => role !== 'skip' && !role.startsWith('freq') && !meaningOf(role, roles));
  if (foreign)
    refuse(`${foreign} is a column of load-pull data, not of a network over frequency`, { field: 'columns' });
  const waves = titles.filter(isReceiverWave);
  if (waves.length && !titles.some((title) => readTitle(title).ports)) {
    refuse(`it holds receiver waves (${listOf(waves)}), not S-parameters: export ratios such as S11`);
  }
  let from = 0;
  const traces = sheets.flatMap((sheet) => tracesIn(sheet, roles.slice(from, (from += sheet.titles.length)), notes));
  if (!traces.length)
    refuse(`no columns give an impedance or a reflection; the titles are ${listOf(titles)}`, { field: 'columns' });
  return { traces, referenceOhms: sheets[0].references?.load };
}
