import { attempt, inFile, refuse, unwrap, type Problem } from '../../outcome.ts';
import { abs, conj, sub, type Complex } from '../../math/complex.ts';
import { REFERENCE_OHMS } from '../../rf/s-parameters.ts';
import { formatHz } from '../../units/format.ts';
import { quote, type TextFile } from '../text.ts';
import { isFocus, readFocus } from './focus.ts';
import { isMaury, readMaury } from './maury.ts';
import { isMdif, readMdif } from './mdif.ts';
import { guessRoles, type Guess, type Role } from './roles.ts';
import { formOf, isReflection, sampleReader, type Sample } from './samples.ts';
import { statedIn, type Sheet, type Side } from './sheet.ts';
import { readTable } from './table.ts';

/** The user's answers to what a file leaves open. What the file states outranks all but `columns` and `sense`. */
export interface PullHints {
  hz?: number;
  referenceOhms?: number;
  /** Whether the impedances are to be presented to the device, or are the device's own. */
  sense?: 'target' | 'load';
  /** The side of impedance columns whose titles name none. */
  side?: Side;
  /** One for each column. */
  columns?: Role[];
}

/** Something that the file leaves open, and that has been guessed. */
export interface Question {
  field: 'hz' | 'referenceOhms' | 'sense' | 'columns';
  message: string;
}

export interface PullFile {
  name: string;
  format: string;
  /** A sweep gives performance against impedance; a table of optima gives impedances by frequency. */
  kind: 'sweep' | 'optima';
  /** The side that a sweep pulls. */
  side: Side;
  /** Their reflections are the ones to present to the device. */
  samples: Sample[];
  efficiencyTitle?: string;
  /** What the file itself settles, so that a hint of it has no effect. */
  settles: { hz: boolean; referenceOhms: boolean };
  questions: Question[];
}

/** What the app shows before it takes a file in. */
export interface PullPreview {
  format: string;
  titles: string[];
  rowCount: number;
  firstRows: string[][];
  /** The given hints, with a guess for each question. */
  hints: PullHints & { columns: Role[] };
  questions: Question[];
  /** Why the table cannot be read with these hints. */
  problem?: Problem;
}

function readSheet({ name, text }: TextFile): Sheet {
  const head = text.slice(0, 200_000);
  if (isMdif(head) || /\.mdi?f$/i.test(name)) return readMdif(text);
  if (isMaury(head) || /\.spl$/i.test(name)) return readMaury(text);
  return isFocus(head) || /\.(lpd|lpcwave)$/i.test(name) ? readFocus(text) : readTable(text);
}

const needsReference = (sheet: Sheet, columns: Role[]): boolean =>
  (['load', 'source'] as const).some((side) => isReflection(formOf(columns, side)) && !sheet.references?.[side]);

function plan(sheet: Sheet, name: string, given: PullHints): Pick<PullPreview, 'hints' | 'questions'> {
  const { titles } = sheet;
  if (given.columns && given.columns.length !== titles.length) {
    refuse(`the table has ${titles.length} columns, and ${given.columns.length} meanings were given`, {
      field: 'columns',
    });
  }
  const guesses = given.columns?.map((role): Guess => ({ role })) ?? guessRoles(sheet, given.side ?? 'load');
  const columns = guesses.map(({ role }) => role);
  const hints = { ...given, columns };
  const questions = guesses.flatMap(({ role, doubt }, column): Question[] => {
    const title = quote(titles[column] || `column ${column + 1}`);
    return doubt
      ? [{ field: 'columns', message: `the ${doubt} of ${title} is not stated; it looks like ${role}` }]
      : [];
  });
  if (!columns.some((role) => role.startsWith('freq')) && !sheet.hz && !given.hz) {
    hints.hz = statedIn([name.replace(/(?<=\d)p(?=\d)/, '.').replaceAll('_', ' ')]).hz;
    const clue = hints.hz ? `; its name suggests ${formatHz(hints.hz)}` : '';
    questions.push({ field: 'hz', message: `the file does not state its frequency${clue}` });
  }
  if (!given.referenceOhms && needsReference(sheet, columns)) {
    hints.referenceOhms = REFERENCE_OHMS;
    questions.push({
      field: 'referenceOhms',
      message: 'the file does not state the reference impedance of Γ; 50 Ω is usual',
    });
  }
  // A sweep, or a datasheet's "source" and "load", are what to present. Other titles could mean either.
  const named = titles.filter((_, column) => /^(load|source)/.test(columns[column])).join(' ');
  const own = /z[ _]?(in|out)|(in|out)put|device/i.test(named);
  if (
    !given.sense &&
    !isSweep(sheet, columns) &&
    (own || !/source|load|src|opt|target|\b[zrx][ _]?[sl]\b/i.test(named))
  ) {
    hints.sense = own ? 'load' : 'target';
    questions.push({
      field: 'sense',
      message: 'the file does not say whether these impedances are to be presented to the device, or are its own',
    });
  }
  return { hints, questions };
}

/** A datasheet may list power beside each optimum, but it has only one row a frequency. */
function isSweep({ rows }: Sheet, roles: Role[]): boolean {
  const column = roles.findIndex((role) => role.startsWith('freq'));
  const frequencies = new Set(rows.map(({ cells }) => cells[column]));
  return frequencies.size < rows.length && roles.some((role) => /^(power|efficiency|gain)/.test(role));
}

function pulledSide(samples: Sample[], fallback: Side): Side {
  const varies = (side: Side) =>
    samples.some((sample, n) => {
      const [now, before] = [sample[side], samples[n - 1]?.[side]];
      return now && before && sample.hz === samples[n - 1].hz && abs(sub(now, before)) > 0.02;
    });
  const [load, source] = [varies('load'), varies('source')];
  if (load && source) return fallback;
  return load || (!source && samples.some((sample) => sample.load)) ? 'load' : 'source';
}

function interpret(sheet: Sheet, name: string, { hints, questions }: ReturnType<typeof plan>): PullFile {
  const { columns } = hints;
  if (!formOf(columns, 'load') && !formOf(columns, 'source')) {
    refuse(`no columns give an impedance or a reflection; the titles are ${quote(sheet.titles.join(', '))}`, {
      field: 'columns',
    });
  }
  const reference = (side: Side) => sheet.references?.[side] ?? hints.referenceOhms ?? REFERENCE_OHMS;
  const read = sampleReader(sheet.titles, columns, { load: reference('load'), source: reference('source') });
  const hasFrequency = columns.some((role) => role.startsWith('freq'));
  const presented = (gamma?: Complex) => gamma && (hints.sense === 'load' ? conj(gamma) : gamma);
  const samples = sheet.rows.flatMap((row) => {
    const sample = read(row);
    if (!sample.load && !sample.source) return [];
    if (hasFrequency && !(sample.hz && sample.hz > 0)) refuse('this row has no positive frequency', { line: row.line });
    return [
      {
        ...sample,
        hz: sample.hz ?? sheet.hz ?? hints.hz,
        load: presented(sample.load),
        source: presented(sample.source),
      },
    ];
  });
  if (!samples.length) refuse('the file holds no measured impedance');
  const efficiencyTitle = sheet.titles[columns.findIndex((role) => role.startsWith('efficiency'))];
  const kind = isSweep(sheet, columns) ? 'sweep' : 'optima';
  if (kind === 'optima') {
    const seen = new Set<number | undefined>();
    const repeat = samples.find(({ hz }) => seen.size === seen.add(hz).size);
    if (repeat)
      refuse('a frequency has several impedances, but no column gives power, efficiency or gain', {
        line: repeat.line,
        field: 'columns',
      });
  }
  const side = pulledSide(samples, sheet.side ?? hints.side ?? 'load');
  const settles = { hz: hasFrequency || sheet.hz !== undefined, referenceOhms: !needsReference(sheet, columns) };
  return { name, format: sheet.format, kind, side, samples, efficiencyTitle, settles, questions };
}

/** Reads a load-pull file or table. What it leaves open is guessed, and listed in `questions`. */
export function parsePull(file: TextFile, hints: PullHints = {}): PullFile {
  return inFile(file.name, () => {
    const sheet = readSheet(file);
    return interpret(sheet, file.name, plan(sheet, file.name, hints));
  });
}

/** Like `parsePull`, but a table whose columns are not understood is still shown, for the user to label. */
export function previewPull(file: TextFile, hints: PullHints = {}): PullPreview {
  return inFile(file.name, () => {
    const sheet = readSheet(file);
    const planned = plan(sheet, file.name, hints);
    const outcome = attempt(() => interpret(sheet, file.name, planned));
    if (!outcome.ok && sheet.format !== 'table') unwrap(outcome);
    const { format, titles, rows } = sheet;
    const firstRows = rows.slice(0, 6).map(({ cells }) => cells);
    return {
      format,
      titles,
      rowCount: rows.length,
      firstRows,
      ...planned,
      problem: outcome.ok ? undefined : outcome.problem,
    };
  });
}
