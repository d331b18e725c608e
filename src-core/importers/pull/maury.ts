// Maury's swept-plan .spl: a block for each frequency, in which a title that starts with "gamma" spans two numbers
// (real and imaginary, at 50 Ω) and a row that starts with 0 was not measured.
import { refuse } from '../../outcome.ts';
import { isNumber, linesOf, spacedCells, statedIn, type Row, type Sheet } from '../tables/sheet.ts';

const TITLES = /^[ \t]*valid[ \t]+\S*gamma/im;

export const isMaury = (text: string): boolean => TITLES.test(text);

export function readMaury(text: string): Sheet {
  let titles: string[] | undefined;
  let hz: number | undefined;
  const rows: Row[] = [];
  for (const { line, text: row } of linesOf(text)) {
    if (/^freq\s*=/i.test(row)) hz = statedIn([row]).hz ?? refuse('the frequency needs a value and a unit', { line });
    else if (TITLES.test(row)) {
      const next = row
        .split(/\s+/)
        .flatMap((title) => (/^gamma/i.test(title) ? [`${title} re`, `${title} im`] : [title]));
      if (titles && titles.join() !== next.join()) refuse('this block has other columns than the first', { line });
      titles = next;
    } else if (titles && !row.startsWith('!') && !row.includes('=')) {
      const cells = spacedCells(row);
      if (isNumber(cells[0] ?? '') && Number(cells[0]) === 0) continue;
      if (cells.length !== titles.length)
        refuse(`there are ${titles.length} columns, and this row has ${cells.length}`, { line });
      rows.push({ line, cells: [String(hz ?? refuse('no "Freq =" line comes before this row', { line })), ...cells] });
    }
  }
  if (!titles) refuse('there is no row of titles that starts with "valid"');
  return { format: 'Maury', titles: ['Frequency (Hz)', ...titles], rows, references: { load: 50, source: 50 } };
}
