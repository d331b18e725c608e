import { inFile, refuse } from '../outcome.ts';
import { complex, type Complex } from '../math/complex.ts';
import { readQuantity } from '../units/parse.ts';
import { readTable } from './tables/table.ts';
import { quote, type TextFile } from './text.ts';

/** One row of a batch: two frequencies and two loads. */
export interface Case {
  name: string;
  line: number;
  hz: [number, number];
  ohms: [Complex, Complex];
  bandwidthPercent?: number;
}

/** Columns f1_ghz, f2_ghz, r1, x1, r2 and x2 in any order, and optionally name and bandwidth_percent. */
export function parseCases(file: TextFile): Case[] {
  return inFile(file.name, () => {
    const { titles, rows } = readTable(file);
    const columnOf = (title: string) =>
      titles.findIndex(
        (each) =>
          each
            .toLowerCase()
            .replace(/[^a-z\d]+/g, '_')
            .replace(/^_|_$/g, '') === title,
      );
    const missing = ['f1_ghz', 'f2_ghz', 'r1', 'x1', 'r2', 'x2'].filter((title) => columnOf(title) < 0);
    if (missing.length) refuse(`there is no column ${missing.join(', ')}`, { line: Math.max(1, rows[0].line - 1) });
    return rows.map(({ line, cells, original }, n) => {
      const value = (title: string, bare = 1): number => {
        const cell = cells[columnOf(title)] ?? '';
        return (
          readQuantity(cell, bare === 1 ? 'number' : 'frequency', bare) ??
          refuse(`${quote(cell)} under ${title} is not a number`, { line })
        );
      };
      return {
        name: original?.[columnOf('name')] || `row ${n + 1}`,
        line,
        hz: [value('f1_ghz', 1e9), value('f2_ghz', 1e9)],
        ohms: [complex(value('r1'), value('x1')), complex(value('r2'), value('x2'))],
        bandwidthPercent: cells[columnOf('bandwidth_percent')] ? value('bandwidth_percent') : undefined,
      };
    });
  });
}
