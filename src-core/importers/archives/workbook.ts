// The cells of an xlsx workbook (ECMA-376, SpreadsheetML) as tab-separated text, with a line for each row.
import { Parser } from 'saxen';
import { refuse } from '../../outcome.ts';
import { decodeBytes, MAX_FILE_BYTES, megabytes, quote } from '../text.ts';
import type { ZipMember } from './zip.ts';

export interface Worksheet {
  name: string;
  text: string;
}

const WORKBOOK = 'xl/workbook.xml';

export const isWorkbook = (members: ZipMember[]): boolean => members.some(({ path }) => path === WORKBOOK);

interface Visitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** Goes through one part's XML. Names are given without their namespace's prefix. */
function visit(part: ZipMember, visitor: Visitor): void {
  const local = (name: string) => name.slice(name.indexOf(':') + 1);
  const parser = new Parser();
  parser.on('openTag', (tag, attributes, decode) =>
    visitor.open?.(local(tag), (name) => {
      const value = Object.entries(attributes()).find(([key]) => local(key) === name)?.[1];
      return value === undefined ? value : decode(value);
    }),
  );
  parser.on('text', (text, decode) => visitor.text?.(decode(text)));
  parser.on('closeTag', (tag) => visitor.close?.(local(tag)));
  parser.on('error', () => refuse(`the workbook is damaged in ${quote(part.path)}`));
  parser.parse(decodeBytes(part.unpack()));
}

/** Gives `take` the text of each `container` element: its runs or its value, without formulas and phonetic hints. */
function visitTexts(part: ZipMember, container: string, take: (text: string) => void, open?: Visitor['open']): void {
  let text = '';
  let isWanted = false;
  let isHint = false;
  visit(part, {
    open(tag, attribute) {
      if (tag === container) text = '';
      isHint ||= tag === 'rPh';
      isWanted = (tag === 't' || tag === 'v') && !isHint;
      open?.(tag, attribute);
    },
    text(piece) {
      if (isWanted) text += piece;
    },
    close(tag) {
      isWanted = false;
      if (tag === 'rPh') isHint = false;
      if (tag === container) take(text.replace(/\s+|_x000[9AD]_/g, ' ').trim());
    },
  });
}

/** The row and column, from 0, of a reference such as "AB12". */
function placeOf(reference = ''): { row: number; column: number } | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  return { row: Number(digits) - 1, column: column - 1 };
}

/** Far more than any table of measurements needs, and few enough to hold. */
const MOST_CELLS = 4e6;

/** Counts what a workbook's sheets come to as text, which repeated strings and empty cells can make far more than its size. */
class Budget {
  private cells = 0;
  private characters = 0;

  spend(cells: number, characters: number): void {
    this.cells += cells;
    this.characters += characters;
    if (this.cells > MOST_CELLS) refuse(`it spans more cells than the limit of ${MOST_CELLS / 1e6} million`);
    if (this.characters > MAX_FILE_BYTES) refuse(`its cells unpack past the limit of ${megabytes(MAX_FILE_BYTES)}`);
  }
}

function sheetText(part: ZipMember, strings: string[], budget: Budget): string {
  const rows: (string[] | undefined)[] = [];
  let row = -1;
  let column = -1;
  let isShared = false;

  function put(atRow: number, atColumn: number, text: string): void {
    const cells = rows[atRow] ?? [];
    budget.spend(Math.max(0, atRow + 1 - rows.length) + Math.max(1, atColumn + 1 - cells.length), text.length);
    cells[atColumn] = text;
    rows[atRow] = cells;
  }

  /** A number that is merged down several rows, such as a frequency, belongs to each. */
  function fillDown(range = ''): void {
    const [from, to] = range.split(':').map(placeOf);
    const text = from && rows[from.row]?.[from.column];
    if (!to || !text || !/^[\d.]/.test(text)) return;
    for (let each = from.row + 1; each <= Math.min(to.row, rows.length - 1); each++) put(each, from.column, text);
  }

  const take = (text: string) => {
    const content =
      isShared && text ? (strings[Number(text)] ?? refuse('the workbook is damaged: a text is missing')) : text;
    if (content) put(Math.max(row, 0), column, content);
  };
  visitTexts(part, 'c', take, (tag, attribute) => {
    if (tag === 'row') {
      row = placeOf(`A${attribute('r')}`)?.row ?? row + 1;
      column = -1;
    } else if (tag === 'mergeCell') fillDown(attribute('ref'));
    else if (tag === 'c') {
      ({ row, column } = placeOf(attribute('r')) ?? { row, column: column + 1 });
      isShared = attribute('t') === 's';
    }
  });
  const quoted = (cell: string) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell);
  return Array.from(rows, (cells) => cells?.map(quoted).join('\t') ?? '').join('\n');
}

/** The sheets that hold cells, in the workbook's order. */
export function readWorkbook(members: ZipMember[]): Worksheet[] {
  const parts = new Map(members.map((member) => [member.path, member]));
  const part = (path: string) => parts.get(path) ?? refuse(`the workbook is damaged: it has no ${quote(path)}`);

  const targets = new Map<string | undefined, string>();
  const strings: string[] = [];
  visit(part('xl/_rels/workbook.xml.rels'), {
    open(_, attribute) {
      const target = attribute('Target') ?? '';
      const type = attribute('Type') ?? '';
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      if (type.endsWith('/worksheet')) targets.set(attribute('Id'), path);
      if (type.endsWith('/sharedStrings')) targets.set('strings', path);
    },
  });
  const budget = new Budget();
  const stringsPath = targets.get('strings');
  const keep = (text: string) => {
    budget.spend(1, 0);
    strings.push(text);
  };
  if (stringsPath && parts.has(stringsPath)) visitTexts(part(stringsPath), 'si', keep);

  const names = new Map<string, string>();
  visit(part(WORKBOOK), {
    open(tag, attribute) {
      const path = tag === 'sheet' ? targets.get(attribute('id')) : undefined;
      if (path) names.set(path, attribute('name') ?? path);
    },
  });
  return [...names]
    .map(([path, name]) => ({ name, text: sheetText(part(path), strings, budget) }))
    .filter(({ text }) => /\S/.test(text));
}
