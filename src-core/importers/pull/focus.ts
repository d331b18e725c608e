// Focus Microwaves: .lpd has a row for each load; .lpcwave opens each load with "# n magnitude degrees" and then
// gives a row for each drive level, without those three columns.
import { refuse } from '../../outcome.ts';
import { isNumber, linesOf, spacedCells, statedIn, type Row, type Sheet } from '../tables/sheet.ts';

const TITLES = /^[! \t]*point[ \t]+(gamma|r)[ \t]/im;

export const isFocus = (text: string): boolean => TITLES.test(text) && /^[ \t]*!/m.test(text);

export function readFocus(text: string): Sheet {
  const lines = linesOf(text);
  const at = lines.findIndex((each) => TITLES.test(each.text));
  if (at < 0) refuse('there is no row of titles that starts with "Point"');
  const titles = lines[at].text.replace(/^[!\s]+/, '').split(/\s+/);
  const rows: Row[] = [];
  let opening: string[] = [];
  for (const { line, text: row } of lines.slice(at + 1)) {
    if (row.startsWith('!')) continue;
    const cells = spacedCells(row.replace(/^#/, ''));
    if (!row.startsWith('#')) {
      const found = opening.length + cells.length;
      if (found !== titles.length)
        refuse(`there are ${titles.length} titles, and this row gives ${found} values`, { line });
      rows.push({ line, cells: [...opening, ...cells] });
    } else if (cells.length === 3 && cells.every(isNumber)) opening = cells;
    else refuse('a load must open with "# number magnitude degrees"', { line });
  }
  const stated = statedIn(lines.slice(0, at).map((each) => each.text));
  // The tuner's own columns come first and name no side. Wave-measured reflections further on have another
  // reference, so they are set aside here.
  const shown = titles.map((title, column) => (column > 2 && /waves@/i.test(title) ? `(unused) ${title}` : title));
  return { format: 'Focus', titles: shown, rows, ...stated };
}
