// Tables as spreadsheets save them and as people paste them from datasheets.
import Papa from 'papaparse';
import { best } from '../../numbers.ts';
import { refuse } from '../../outcome.ts';
import { plainText, readComplex, readQuantity } from '../../units/parse.ts';
import { quote } from '../text.ts';
import { statedIn, type Row, type Sheet } from './sheet.ts';

const SPACES = ' ';
const BRACKETED = /^[([].*[)\]]$/;
const UNIT = /^([kmg]?hz|dbm?|m?w|%|ohms?|deg|°|rad)$/;

const isValue = (cell: string): boolean => {
  const plain = plainText(cell.slice(0, 100)).replaceAll(',', '.');
  return readComplex(plain) !== undefined
    ? /\d/.test(plain)
    : /^[+-]?[\d. ']*\d ?([kmg]?hz|dbm?|m?w|%|°|deg)?$/.test(plain);
};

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

/** Cells with points for decimals. Where commas or points might be grouping thousands, the other cells decide. */
function withDecimalPoints(rows: Row[]): Row[] {
  const plain = rows.map(({ line, cells }) => ({
    line,
    original: cells,
    cells: cells.map((cell) => plainText(cell).replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '')),
  }));
  const find = (test: (cell: string) => boolean) => {
    const row = plain.find(({ cells }) => cells.some((cell) => test(cell) && isValue(cell.replace(/[.,]/g, ''))));
    return row && { line: row.line, cell: row.cells.find(test) ?? '' };
  };
  const grouped = (mark: string) => new RegExp(`(?<![\\d.,])[1-9]\\d{0,2}(\\${mark}\\d{3})+(?![\\d${mark}])`, 'g');
  const decimal = (mark: string) => {
    const groups = grouped(mark);
    return find((cell) => cell.includes(mark) && cell.replace(groups, '').includes(mark));
  };
  const [comma, point, anyComma] = [decimal(','), decimal('.'), find((cell) => cell.includes(','))];
  if (!anyComma) return plain;
  if (comma && point)
    refuse(`${quote(comma.cell)} has a decimal comma, but line ${point.line} has decimal points`, { line: comma.line });
  if (!comma && !point) {
    refuse(
      `the comma in ${quote(anyComma.cell)} could mark decimals or thousands: save the table without grouping, with points`,
      { line: anyComma.line },
    );
  }
  const convert = (cell: string) => (comma ? cell.replaceAll('.', '').replaceAll(',', '.') : cell.replaceAll(',', ''));
  return plain.map((row) => ({ ...row, cells: row.cells.map(convert) }));
}

/** One row of titles, or two where the lower holds units or the upper spans several columns. */
function findTitles(above: Row[], width: number): { titles: string[]; used: number } {
  const filled = (row?: Row) => row?.cells.filter(Boolean).length ?? 0;
  const [upper, lower] = [above.at(-2), above.at(-1)];
  const columns = Array.from({ length: width }, (_, column) => column);
  if (!lower || (filled(lower) < 2 && !upper)) return { titles: columns.map(() => ''), used: 0 };
  const minor = (cell: string) =>
    BRACKETED.test(cell) ||
    UNIT.test(plainText(cell)) ||
    /^(j?[rx]|re|im|real|imag\w*|mag\w*|ang\w*|phase)\b/i.test(cell);
  const spanned =
    upper && filled(upper) >= 2 && !upper.cells.some(isValue) && lower.cells.every((cell) => !cell || minor(cell));
  if (!spanned)
    return { titles: columns.map((column) => (lower.cells[column] ?? '').replace(/^[#!%]\s*/, '')), used: 1 };
  const over = (column: number) => upper.cells.slice(0, column + 1).findLast(Boolean) ?? '';
  return { titles: columns.map((column) => `${over(column)} ${lower.cells[column] ?? ''}`.trim()), used: 2 };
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
      !/^[#!]/.test(cells[0]) &&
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
  return { format: 'table', titles, rows: withDecimalPoints(rows), ...stated };
}
