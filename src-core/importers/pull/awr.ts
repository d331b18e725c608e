// AWR's generalised MDIF for load-pull: a HEADER block, a template of the swept variables and the ABWAVES block,
// then for each point one line a variable and one row a harmonic. A column of type (3) is two numbers; in the
// template, V marks a value that a row has and M one that it leaves out. Waves are peak values.
import { refuse } from '../../outcome.ts';
import { abs2, complex, div, mul, sub, type Complex } from '../../math/complex.ts';
import { quote } from '../text.ts';
import { isNumber, linesOf, spacedCells, type Row, type Sheet, type TextLine } from '../tables/sheet.ts';

interface Column {
  name: string;
  numbers: number;
}
type Values = Map<string, Complex>;

export const isAwr = (text: string): boolean => /^[ \t]*begin<>/im.test(text);

const columnsOf = (text: string): Column[] =>
  [...text.toLowerCase().matchAll(/(\w{1,60}) ?\((\d)\)/g)].map(([, name, type]) => ({
    name,
    numbers: type === '3' ? 2 : 1,
  }));

function readValues({ line, text }: TextLine, columns: Column[], into: Values = new Map()): Values {
  const cells = spacedCells(text);
  const needed = columns.reduce((total, { numbers }) => total + numbers, 0);
  if (cells.length !== needed)
    refuse(`the template calls for ${needed} numbers, and this row has ${cells.length}`, { line });
  const bad = cells.find((cell) => !isNumber(cell));
  if (bad) refuse(`${quote(bad)} is not a number`, { line });
  let at = 0;
  for (const { name, numbers } of columns)
    into.set(name, complex(Number(cells[at++]), numbers > 1 ? Number(cells[at++]) : 0));
  return into;
}

const TITLES = ['Frequency (Hz)', 'Gamma load re', 'Gamma load im', 'Gamma source re', 'Gamma source im'].concat([
  'Pin available (W)',
  'Pout (W)',
  'Gain (dB)',
  'PAE (%)',
]);

function pointRow(values: Values, line: number): Row {
  const need = (name: string) => values.get(name) ?? refuse(`the file gives no ${name}`, { line });
  const product = (volts: string, amps: string) => (values.get(volts)?.re ?? 0) * (values.get(amps)?.re ?? 0);
  const [a1, b1, a2, b2] = ['a1', 'b1', 'a2', 'b2'].map(need);
  const source = values.get('gammas1') ?? complex(0);
  const available = abs2(sub(a1, mul(source, b1))) / 2 / (1 - abs2(source));
  const output = (abs2(b2) - abs2(a2)) / 2;
  const supplied = product('v1', 'i1') + product('v2', 'i2');
  const added = supplied > 0 ? (100 * (output - (abs2(a1) - abs2(b1)) / 2)) / supplied : NaN;
  const load = div(a2, b2);
  const numbers = [
    need('f1').re,
    load.re,
    load.im,
    source.re,
    source.im,
    available,
    output,
    10 * Math.log10(output / available),
    added,
  ];
  return { line, cells: numbers.map((value) => (Number.isFinite(value) ? String(value) : '')) };
}

export function readAwr(text: string): Sheet {
  const lines = linesOf(text.replace(/!.*/g, ''));
  const find = (pattern: RegExp, from = 0) => lines.findIndex((each, at) => at >= from && pattern.test(each.text));
  const header = find(/^begin\s+header/i);
  const begin = find(/^begin<>\s*abwaves/i);
  const end = find(/^end<>/i, begin);
  if (header < 0 || header + 2 >= begin || end < begin + 3) {
    refuse('an AWR load-pull file needs a HEADER block and an ABWAVES template');
  }
  const constants = readValues(lines[header + 2], columnsOf(lines[header + 1].text));
  const variables = lines.slice(0, begin).flatMap((each) => (/^var<>/i.test(each.text) ? [columnsOf(each.text)] : []));
  const columns = columnsOf(lines[begin + 1].text);
  const harmonics = lines.slice(begin + 2, end).map(({ line, text: marks }) => {
    const flags = spacedCells(marks);
    if (flags.length !== columns.length) refuse('the template row must mark each column V or M', { line });
    return columns.filter((_, column) => flags[column] === 'v');
  });
  const layout = [...variables, ...harmonics];
  // The drive, the frequency and the fundamental's reflections have columns of their own.
  const others = variables.flat().flatMap(({ name }) => (/^i?(power|f1|gamma[ls]1)$/.test(name) ? [] : name));
  const rows: Row[] = [];
  for (let at = end + 1; at < lines.length; at += layout.length) {
    if (at + layout.length > lines.length) refuse('the file ends in the middle of a point', { line: lines[at].line });
    const values = new Map(constants);
    // The first harmonic's row is the fundamental; the others are only checked.
    layout.forEach((expected, n) => readValues(lines[at + n], expected, n <= variables.length ? values : undefined));
    const conditions = new Map(others.map((name) => [name, String(values.get(name)?.re)]));
    rows.push({ ...pointRow(values, lines[at + variables.length].line), conditions });
  }
  const z0 = constants.get('z0');
  if (z0 && (z0.im !== 0 || z0.re <= 0)) refuse('Z0 must be a positive resistance', { line: lines[header + 2].line });
  return { format: 'AWR MDIF', titles: TITLES, rows, references: { load: z0?.re, source: z0?.re } };
}
