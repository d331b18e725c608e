// Tables as spreadsheets save them and as people paste them from datasheets.
import Papa from 'papaparse';
import { best } from '../../math/numbers.ts';
import { refuse } from '../../outcome.ts';
import { plainText, readQuantity } from '../../units/parse.ts';
import { isValue, withPlainNumbers } from './cells.ts';
import { statedIn, type Row, type Sheet } from './sheet.ts';

const SPACES = ' ';
const BRACKETED = /^[([].*[)\]]$/;
const UNIT = /^([kmg]?hz|dbm?|m?w|%|ohms?|deg|°|rad)$/;

/** Not a spreadsheet's error, such as #DIV/0!, which stands where a value should. */
const isComment = (cell: string): boolean => /^[#!]/.test(cell) && !/^#(n\/a|[a-z/0]+[!?])$/i.test(cell);

/** Mostly values, and at least two of them: a title such as "Z0, 50" is no data. */
const isData = ({ cells }: Row): boolean => {
  const values = cells.filter(isValue).length;
  return values >= 2 && 2 * values >= cells.filter(Boolean).length;
};

/** Splits at spaces, but not within "19 + j9.2", "2.4 GHz", "Z load" or "Pout (dBm)". */
function splitAtSpaces(text: string): string[] {
  const joined = text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/(?<=\d) ?([+-]) ?(?=j ?[\d.]|[\d.,]{1,20} ?[ij]\b)/gi, '$1')
    .replace(/(?<=[+-]j) /gi, '');
  const cells: string[] = [];
  for (const word of joined ? joined.split(' ') : []) {
    const plain = plainText(word);
    const follows =
      BRACKETED.test(word) ||
      UNIT.test(plain) ||
      (/^(source|load|opt)$/.test(plain) && /^(z|gamma|γ)$/i.test(cells.at(-1) ?? ''));
    if (follows && cells.length) cells[cells.length - 1] += ` ${word}`;
    else cells.push(word);
  }
  return cells;
}

function split(text: string, delimiter: string): Row[] {
  const parsed =
    delimiter === SPACES
      ? text.split('\n').map(splitAtSpaces)
      : Papa.parse<string[]>(text, { delimiter, newline: '\n' }).data;
  let line = 1;
  return parsed.flatMap((cells) => {
    const row = { line, cells: cells.map((cell) => cell.trim()) };
    // A quoted cell may span lines.
    line += cells.reduce((count, cell) => count + (cell.includes('\n') ? cell.split('\n').length - 1 : 0), 1);
    return row.cells.some(Boolean) ? [row] : [];
  });
}

/** One row of titles, or two where the lower holds units or the upper spans several columns. */
function findTitles(above: Row[], width: number): { titles: string[]; used: number } {
  const filled = (row?: Row) => row?.cells.filter(Boolean).length ?? 0;
  const [upper, lower] = [above.at(-2), above.at(-1)];
  const columns = Array.from({ length: width }, (_, column) => column);
  if (!lower || (filled(lower) < 2 && !upper)) return { titles: columns.map(() => ''), used: 0 };
  const minor = (cell: string) =>
    cell === '-' ||
    BRACKETED.test(cell) ||
    UNIT.test(plainText(cell)) ||
    /^(j?[rx]|re|im|real|imag\w*|mag\w*|ang\w*|phase)\b/i.test(cell);
  const spanned =
    upper && filled(upper) >= 2 && !upper.cells.some(isValue) && lower.cells.every((cell) => !cell || minor(cell));
  if (!spanned)
    return { titles: columns.map((column) => (lower.cells[column] ?? '').replace(/^[#!%]\s*/, '')), used: 1 };
  const over = (column: number) => upper.cells.slice(0, column + 1).findLast(Boolean) ?? '';
  const under = (column: number) => (lower.cells[column] ?? '').replace(/^-$/, '');
  return { titles: columns.map((column) => `${over(column)} ${under(column)}`.trim()), used: 2 };
}

export function readTable(text: string): Sheet {
  const sample = text.slice(0, 20_000);
  // Ties go to the earlier delimiter, so that decimal commas are never taken for separators.
  const delimiter = best(['\t', ';', '|', ',', SPACES], (each) => {
    const data = split(sample, each).filter(isData);
    return (
      data.length -
      0.5 * data.filter(({ cells }) => cells.some((cell) => /\d[\s;]+[-\d]/.test(cell) && !isValue(cell))).length
    );
  });
  const all = split(text, delimiter);
  const first = all.findIndex(isData);
  if (first < 0) refuse('no row of numbers was found: this is not Touchstone, a known load-pull format or a table');
  const last = all.findLastIndex(isData);
  const above = all.slice(0, first).filter(({ cells }) => /[^\s\-=_:!#]/.test(cells.join('')));
  const width = (row: Row) => row.cells.findLastIndex(Boolean) + 1;
  const { titles, used } = findTitles(
    above,
    Math.max(width(all[first]), above.length && delimiter !== SPACES ? width(above[above.length - 1]) : 0),
  );
  const heading = above.at(-1);
  if (
    delimiter === SPACES &&
    used &&
    heading &&
    width(heading) - Number(/^[#!%]$/.test(heading.cells[0])) !== titles.length
  ) {
    refuse('the titles cannot be matched to the columns: separate them with tabs, commas or semicolons', {
      line: heading.line,
    });
  }
  if (delimiter === SPACES && heading && /^[#!%]$/.test(heading.cells[0]))
    titles.splice(0, Infinity, ...heading.cells.slice(1));
  // Notes may follow the table, but a row that starts with a value is data, however damaged.
  const rows = all.filter(
    ({ cells }, at) =>
      at >= first &&
      (at <= last || isValue(cells[0])) &&
      !isComment(cells[0]) &&
      cells.join() !== heading?.cells.join(),
  );
  for (const row of rows) {
    if (width(row) > titles.length || (delimiter === SPACES && width(row) < titles.length)) {
      refuse(`the table has ${titles.length} columns, and this row has ${width(row)}`, { line: row.line });
    }
  }
  const preamble = above.slice(0, above.length - used).map(({ cells }) => cells.join(' '));
  const stated = statedIn([
    ...preamble,
    ...titles.filter((title) => readQuantity(plainText(title), 'number') === undefined),
  ]);
  return { format: 'table', titles, rows: withPlainNumbers(rows), ...stated };
}
