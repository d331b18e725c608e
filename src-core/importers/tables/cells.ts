// Numbers as spreadsheets in any country write them.
import { refuse } from '../../outcome.ts';
import { plainText, readComplex } from '../../units/parse.ts';
import { quote } from '../text.ts';
import type { Row } from './sheet.ts';

/** What nearly every cell is, and so is tested for first. */
const PLAIN_NUMBER = /^[+-]?\d{1,20}(\.\d{0,25})?(e[+-]?0?\d\d?)?$/i;

/** Without spaces between thousands, and with an accountant's (5) or 5- as -5. */
export function plainCell(cell: string): string {
  if (PLAIN_NUMBER.test(cell)) return cell.toLowerCase();
  return plainText(cell)
    .replace(/(?<=\d)[ '’](?=\d{3}(?!\d))/g, '')
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace('+-', '-');
}

export function isValue(cell: string): boolean {
  if (PLAIN_NUMBER.test(cell)) return true;
  const plain = plainCell(cell.slice(0, 100)).replaceAll(',', '.');
  return readComplex(plain)
    ? /\d/.test(plain)
    : /^[+-]?[\d.]*\d(e[+-]?\d+)? ?([kmg]?hz|dbm?|m?w|%|°|deg|v|m?a)?$/.test(plain);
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
  const plain = rows.map((row) => ({ ...row, original: row.cells, cells: row.cells.map(plainCell) }));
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
