// Numbers as spreadsheets in any country write them.
import { refuse } from '../../outcome.ts';
import { plainText, readComplex } from '../../units/parse.ts';
import { quote } from '../text.ts';
import type { Row } from './sheet.ts';

/** Without spaces between thousands, and with an accountant's (5) or 5- as -5. */
const plainCell = (cell: string): string =>
  plainText(cell)
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2');

export function isValue(cell: string): boolean {
  const plain = plainCell(cell.slice(0, 100)).replaceAll(',', '.');
  return readComplex(plain) ? /\d/.test(plain) : /^[+-]?[\d.]*\d ?([kmg]?hz|dbm?|m?w|%|°|deg)?$/.test(plain);
}

/** Numbers that could be whole, with `mark` between their thousands. */
const grouped = (mark: string): RegExp =>
  new RegExp(`(?<![\\d.,])[1-9]\\d{0,2}(\\${mark}\\d{3})+(?![\\d${mark}])`, 'g');

function unclear(mark: string, cell: string, line: number): never {
  refuse(
    `the ${mark} in ${quote(cell)} could mark decimals or thousands: save the table without grouping, with points for decimals`,
    { line },
  );
}

/** A column such as 500, 1.000, 2.500 is likelier to be grouped than to mix hundreds with thousandths. */
function checkPointColumns(rows: Row[]): void {
  rows[0]?.cells.forEach((_, column) => {
    const cells = rows.map((row) => row.cells[column] ?? '');
    const at = cells.findIndex((cell) => cell.includes('.'));
    if (
      at >= 0 &&
      cells.some((cell) => /^\d{3}$/.test(cell)) &&
      cells.every((cell) => /^(\d{0,3}|[1-9]\d{0,2}(\.\d{3})+)$/.test(cell))
    ) {
      unclear('point', cells[at], rows[at].line);
    }
  });
}

/** Cells with points for decimals. Where a comma or a point might be grouping thousands, the other cells decide. */
export function withPlainNumbers(rows: Row[]): Row[] {
  const plain = rows.map(({ line, cells }) => ({ line, original: cells, cells: cells.map(plainCell) }));
  const find = (test: (cell: string) => boolean) => {
    const accepts = (cell: string) => test(cell) && isValue(cell.replace(/[.,]/g, ''));
    const row = plain.find(({ cells }) => cells.some(accepts));
    return row && { line: row.line, cell: row.cells.find(accepts) ?? '' };
  };
  const anyComma = find((cell) => cell.includes(','));
  if (!anyComma) {
    checkPointColumns(plain);
    return plain;
  }
  const [comma, point] = [',', '.'].map((mark) => {
    const groups = grouped(mark);
    return find((cell) => cell.includes(mark) && cell.replace(groups, '').includes(mark));
  });
  if (comma && point)
    refuse(`${quote(comma.cell)} has a decimal comma, but line ${point.line} has decimal points`, { line: comma.line });
  if (!comma && !point) unclear('comma', anyComma.cell, anyComma.line);
  const convert = (cell: string) => (comma ? cell.replaceAll('.', '').replaceAll(',', '.') : cell.replaceAll(',', ''));
  return plain.map((row) => ({ ...row, cells: row.cells.map(convert) }));
}
