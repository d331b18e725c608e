// What the app shows of any file before it takes it in: how it is read, what is a guess, and the data on a Smith chart.
import { describeRole } from '../importers/describe-role.ts';
import { noRemarks, type Choice, type ImportHints, type Question, type Sense, type Side } from '../importers/hints.ts';
import { networkColumns, type NetworkFile } from '../importers/network/index.ts';
import { NETWORK_ROLES } from '../importers/network/roles.ts';
import { columnsOf } from '../importers/pull/columns.ts';
import { parsePull, readSheet } from '../importers/pull/index.ts';
import { ROLES } from '../importers/pull/roles.ts';
import { contentOf, formatOf } from '../importers/recognise.ts';
import type { Sheet } from '../importers/tables/sheet.ts';
import type { TextFile } from '../importers/text.ts';
import { buildSweeps } from '../loadpull/sweeps.ts';
import { attempt, inFile, type Outcome, type Problem } from '../outcome.ts';
import { asDevice, asPassive } from '../rf/network-uses.ts';
import { describeRange } from '../rf/s-parameters.ts';
import { networkChart, pullChart } from '../views/imports.ts';
import type { SmithChart } from '../views/view.ts';

export type ImportKind = 'network' | 'loadpull';

/** What a network is wanted for. A `passive` two-port is a measured board or a vendor's part. */
export type NetworkUse = 'load' | 'device' | 'passive';

export interface TablePreview {
  titles: string[];
  firstRows: string[][];
  rowCount: number;
  roles: string[];
  /** The meanings that a column may be given, each with its words. */
  options: Record<string, string>;
}

export interface Preview {
  description: string;
  table?: TablePreview;
  chart?: SmithChart;
  questions: Question[];
  choices: Choice[];
  notes: string[];
  /** Which hints the file leaves room for. */
  asks: { hz: boolean; referenceOhms: boolean };
  /** Of load-pull data: how each side's impedances are taken. A `load` is conjugated. */
  senses: Partial<Record<Side, Sense>>;
  /** The given hints with every guess, so that the file reads the same again with no question. */
  hints: ImportHints;
  /** Why it cannot be read with these hints. */
  problem?: Problem;
}

const SHOWN_ROWS = 5;

/** The kinds that a file could be taken as, the likelier first. */
export function kindsOf(file: TextFile, preferred: ImportKind): ImportKind[] {
  const content = contentOf(file);
  if (content === 'network' || content === 'loadpull') return [content];
  return content === 'impedance' && preferred === 'network' ? ['network', 'loadpull'] : ['loadpull', 'network'];
}

function tableOf(sheets: Sheet[], roles: string[], known: readonly string[]): TablePreview {
  const cellsAt = ({ titles, rows }: Sheet, row: number) => titles.map((_, n) => rows.at(row)?.cells[n] ?? '');
  const rowCount = sheets[0].rows.length;
  return {
    titles: sheets.flatMap(({ titles }) => titles),
    firstRows: Array.from({ length: Math.min(SHOWN_ROWS, rowCount) }, (_, row) =>
      sheets.flatMap((sheet) => cellsAt(sheet, row)),
    ),
    rowCount,
    roles,
    options: Object.fromEntries([...known, ...roles].map((role) => [role, describeRole(role)])),
  };
}

/** A preview of what could not be read. With a table to relabel or a choice to change, the user may still mend it. */
export const unread = (problem: Problem, hints: ImportHints, table?: TablePreview): Preview => ({
  description: '',
  table,
  questions: [],
  choices: [],
  notes: [],
  senses: {},
  hints,
  problem,
  asks: { hz: false, referenceOhms: false },
});

const selected = (choices: Choice[]) =>
  choices.length ? Object.fromEntries(choices.map(({ name, chosen }) => [name, chosen])) : undefined;

/** `read` gives what `readNetwork` does for these files and hints, and may remember it. */
export function previewNetwork(
  files: TextFile[],
  hints: ImportHints,
  use: NetworkUse,
  read: () => NetworkFile,
): Preview {
  const columns = attempt(() => networkColumns(files, hints, noRemarks()));
  const table =
    columns.ok && columns.value.sheets.length
      ? tableOf(columns.value.sheets, columns.value.roles, NETWORK_ROLES)
      : undefined;
  const outcome = attempt(read);
  if (!outcome.ok) return unread(outcome.problem, hints, table);
  const { format, data, questions, choices, settles } = outcome.value;
  const fit: Outcome<unknown> = attempt(() =>
    use === 'device' ? asDevice(data) : use === 'passive' && asPassive(data),
  );
  const isAsked = (field: Question['field']) => questions.some((question) => question.field === field);
  return {
    description: `${format === 'table' ? 'A table' : format}: a ${data.ports}-port at ${data.hz.length} points from ${describeRange(data)}`,
    table,
    chart: networkChart(data),
    questions,
    choices,
    notes: data.notes,
    senses: {},
    asks: { hz: false, referenceOhms: !settles.referenceOhms },
    hints: {
      ...hints,
      columns: isAsked('columns') ? table?.roles : hints.columns,
      sense: isAsked('sense') ? 'load' : hints.sense,
      select: selected(choices),
    },
    problem: fit.ok ? undefined : fit.problem,
  };
}

export function previewPull(file: TextFile, hints: ImportHints): Preview {
  const shown = attempt(() => {
    const sheet = inFile(file.name, () => readSheet(file));
    return tableOf(
      [sheet],
      columnsOf(sheet, hints).map(({ role }) => role),
      ROLES,
    );
  });
  const table = shown.ok ? shown.value : undefined;
  const outcome = attempt(() => {
    const read = parsePull(file, hints);
    // A sweep that gives no surface is found out here, and not after it has been taken.
    inFile(file.name, () => buildSweeps([read]));
    return read;
  });
  if (!outcome.ok) return unread(outcome.problem, hints, table);
  const { kind, side, samples, questions, choices, notes, settles } = outcome.value;
  const senses = Object.fromEntries(
    Object.entries(outcome.value.senses).map(([each, sense]) => [each, sense === 'target' ? sense : 'load'] as const),
  );
  const format = formatOf(file);
  const what =
    kind === 'sweep' ? `a ${side}-pull of ${samples.length} rows` : `impedances at ${samples.length} frequencies`;
  return {
    description: `${format === 'table' ? 'A table' : format}: ${what}`,
    table,
    chart: pullChart(outcome.value),
    questions,
    choices,
    notes,
    senses,
    asks: { hz: !settles.hz, referenceOhms: !settles.referenceOhms },
    hints: {
      ...outcome.value.hints,
      senses: questions.some(({ field }) => field === 'sense') ? senses : hints.senses,
      select: selected(choices),
      acceptGuesses: undefined,
    },
  };
}
