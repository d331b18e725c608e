// Telling a file's format, and what kind of data it holds, from its content.
import { attempt } from '../outcome.ts';
import { isAntScope } from './network/antscope.ts';
import { isCiti } from './network/citi.ts';
import { isMdif } from './network/mdif.ts';
import { isReceiverWave, readTitle } from './network/titles.ts';
import { isAwr } from './pull/awr.ts';
import { isFocus } from './pull/focus.ts';
import { isMaury } from './pull/maury.ts';
import { guessRoles, isPerformance } from './pull/roles.ts';
import { linesOf, spacedCells } from './tables/sheet.ts';
import { readTables } from './tables/table.ts';
import { finderIn, isFrequencyTitle, wordsOf } from './tables/words.ts';
import type { TextFile } from './text.ts';

export type Format = 'Touchstone' | 'CITI' | 'MDIF' | 'AntScope' | 'AWR MDIF' | 'Maury' | 'Focus' | 'table';

/** How much of a file is looked at. */
const HEAD_CHARACTERS = 200_000;
const HEAD_ROWS = 500;

const OPTION = String.raw`(?:[kmgt]?hz|[syzhg]|ri|ma|db|r[ \t=]*\d\S*)`;
const TOUCHSTONE_MARK = new RegExp(
  String.raw`^[ \t]*(?:\[version\]|#[ \t]*(?:[kmg]?hz[ \t]+[syzhg][ \t]+(?:ri|ma|db|r)\b|[syzhg][ \t]+(?:ri|ma|db)\b|(?:${OPTION}[ \t]*){1,6}(?:!|$)))`,
  'im',
);

/** Touchstone needs no option line: it is then GHz, magnitude and angle. Few other untitled tables could pass for that. */
function isBareTouchstone(head: string): boolean {
  const lines = linesOf(head.replace(/!.*/g, '')).slice(0, 50);
  const rows = lines.map(({ text }) => (/\d,\S*,/.test(text) ? [NaN] : spacedCells(text).map(Number)));
  const isRecord = (row: number[]) =>
    [3, 9].includes(row.length) && row.every(Number.isFinite) && row[0] < 100 && row[1] >= 0 && row[1] <= 1;
  return rows.length > 0 && rows.slice(0, 2).every(isRecord) && rows.some(([, , angle]) => Math.abs(angle) > 1);
}

const BY_EXTENSION: [RegExp, Format][] = [
  [/\.([syzhg]\d+p(\.txt)?|snp|ts)$/i, 'Touchstone'],
  [/\.mdi?f$/i, 'MDIF'],
  [/\.spl$/i, 'Maury'],
  [/\.(lpd|lpcwave)$/i, 'Focus'],
];

const hasTitledFrequency = (head: string): boolean =>
  linesOf(head)
    .slice(0, 50)
    .some(({ text }) => !text.startsWith('!') && /^\W*f(req|q|\b)/i.test(text));

function recognise({ name, text }: TextFile): Format {
  const head = text.slice(0, HEAD_CHARACTERS);
  if (isCiti(head)) return 'CITI';
  if (isAwr(head)) return 'AWR MDIF';
  if (isMdif(head)) return 'MDIF';
  if (TOUCHSTONE_MARK.test(head)) return 'Touchstone';
  if (isAntScope(head)) return 'AntScope';
  if (isMaury(head)) return 'Maury';
  if (isFocus(head)) return 'Focus';
  // A file too damaged to be recognised gets the message of the format that it is named for, unless it has titles.
  const named = BY_EXTENSION.find(([pattern]) => pattern.test(name))?.[1];
  if (named && !(named === 'Touchstone' && hasTitledFrequency(head))) return named;
  return isBareTouchstone(head) ? 'Touchstone' : 'table';
}

const recognised = new WeakMap<TextFile, Format>();

export function formatOf(file: TextFile): Format {
  const format = recognised.get(file) ?? recognise(file);
  recognised.set(file, format);
  return format;
}

/**
 * A `network` is what an analyser or a solver saw, and `loadpull` is what to present to a device. The others are
 * tables of one impedance for each frequency, which could be either: titled as a `named load` (ZL), as a device's
 * `output` (Zout), or as a bare `impedance` (R and X).
 */
export type Content = 'network' | 'loadpull' | 'named load' | 'output' | 'impedance';

export function contentOf(file: TextFile): Content {
  const format = formatOf(file);
  if (format !== 'table') return ['AWR MDIF', 'Maury', 'Focus'].includes(format) ? 'loadpull' : 'network';
  const outcome = attempt(() => readTables(file));
  if (!outcome.ok) return 'impedance';
  const [sheet] = outcome.value;
  const titles = outcome.value.flatMap((each) => each.titles);
  const roles = guessRoles({ ...sheet, rows: sheet.rows.slice(0, HEAD_ROWS) }, 'load').map(({ role }) => role);
  const hasFrequency = titles.some(isFrequencyTitle) || titles.every((title) => !title);
  const read = titles.map(readTitle);
  const isIndexed = read.some(({ ports }) => ports);
  const named = finderIn(
    sheet.titles
      .filter((_, n) => /^(load|source|efficient)/.test(roles[n]))
      .map(wordsOf)
      .join(''),
  );
  const sides = new Set(roles.flatMap((role) => /(load|source)-/.exec(role)?.[1] ?? []));
  const isDatasheet = named('load|source|src|opt|target|z(load|source|src|opt|ol)|[zx]l|jxl|[rx](load|source|opt)');

  // A solver's table may have an antenna's gain or efficiency beside S11, and an analyser's a return loss called RL.
  if (hasFrequency && !isDatasheet && (isIndexed || read.some(({ guise }) => guise) || titles.some(isReceiverWave)))
    return 'network';
  if (!hasFrequency || sides.size > 1 || roles.some(isPerformance) || titles.some((title) => title.includes('*')))
    return 'loadpull';
  if (named('source|src|opt|target|zs|z(source|src|opt|ol)|[rx](source|opt)')) return 'loadpull';
  return isDatasheet ? 'named load' : named('out|output|[zrx]out') ? 'output' : 'impedance';
}
