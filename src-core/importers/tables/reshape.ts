// Tables whose lines are not their rows.
import { readComplex } from '../../units/parse.ts';
import { isValue, plainCell } from './cells.ts';
import { isData, type Line } from './split.ts';
import { isFrequencyTitle } from './words.ts';

/** A line's words, which may stand before its values or after them, and its values. */
function labelled({ cells }: Line): { title: string; values: string[] } {
  const first = cells.findIndex(isValue);
  const last = cells.findLastIndex(isValue);
  const words = [...cells.slice(0, first), ...cells.slice(last + 1)];
  const values = cells.slice(first, last + 1);
  // Between spaces, a unit that ends the line has been taken for the last value's own.
  const unitOf = (value: string) => / (\D+)$/.exec(value)?.[1];
  const shared = values.slice(0, -1).some(unitOf) ? undefined : unitOf(values[values.length - 1]);
  return { title: [...words, shared].filter(Boolean).join(' '), values };
}

/** A table with a line for each quantity and a column for each frequency, turned the usual way. Others are left. */
export function untransposed(lines: Line[]): Line[] {
  const hasValues = (line: Line) => !isValue(line.cells[0]) && line.cells.filter(isValue).length >= 2;
  const data = lines.filter((line) => isData(line) || hasValues(line));
  if (data.length < 2 || !data.every(hasValues)) return lines;
  const columns = data.map(labelled);
  const frequencies = columns.find(({ title }) => isFrequencyTitle(title));
  if (!frequencies || columns.some(({ values }) => values.length !== frequencies.values.length)) return lines;
  const ordered = [frequencies, ...columns.filter((column) => column !== frequencies)];
  const { line } = data[0];
  const lineOf = (cells: string[]): Line => ({ line, text: cells.join('\t'), cells });
  return [
    ...lines.filter((each) => each.line < line),
    lineOf(ordered.map(({ title }) => title)),
    ...frequencies.values.map((_, row) => lineOf(ordered.map(({ values }) => values[row]))),
    ...lines.filter((each) => each.line > line && !hasValues(each)),
  ];
}

/** A PDF may give every cell a line of its own. Each row is then a frequency and the complex values after it. */
export function regrouped(lines: Line[]): Line[] {
  if (lines.some(isData)) return lines;
  const isComplex = (cell: string) =>
    /[ij]/i.test(cell) && readComplex(plainCell(cell).replaceAll(',', '.')) !== undefined;
  const rows: Line[] = [];
  for (const line of lines) {
    const cell = line.text.trim();
    const row = rows.at(-1);
    if (row && isValue(row.cells[0]) && isValue(cell) && isComplex(cell)) row.cells.push(cell);
    else rows.push({ ...line, cells: [cell] });
  }
  return rows;
}
