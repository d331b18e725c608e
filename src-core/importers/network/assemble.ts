// From traces, in any order and form, to S-parameters.
import { complex, polar, type Complex } from '../../math/complex.ts';
import { best, most, radians } from '../../math/numbers.ts';
import { refuse } from '../../outcome.ts';
import { REFERENCE_OHMS, type SParameters } from '../../rf/s-parameters.ts';
import { formatHz } from '../../units/format.ts';
import { choose, listOf, underOneCondition } from '../choices.ts';
import type { ImportHints, Remarks } from '../hints.ts';
import { collectPoints } from '../points.ts';
import { toReferenceS } from '../touchstone/convert.ts';
import { entryName, PARAMETERS, type Entry, type Part, type Trace, type Traces } from './traces.ts';

const ofDb = (db: number): number => 10 ** (db / 20);

/** The sets of parts that make a complex number, the most exact first. */
const FORMS: [Part[], (a: Complex, b: Complex) => Complex][] = [
  [['complex'], (value) => value],
  [['re', 'im'], (re, im) => complex(re.re, im.re + im.im)],
  [['mag', 'degrees'], (size, angle) => polar(size.re, radians(angle.re))],
  [['mag', 'radians'], (size, angle) => polar(size.re, angle.re)],
  [['db', 'degrees'], (db, angle) => polar(ofDb(db.re), radians(angle.re))],
  [['db', 'radians'], (db, angle) => polar(ofDb(db.re), angle.re)],
];

/** An entry whose traces make a complex number. */
interface Whole extends Entry {
  traces: Trace[];
  join: (a: Complex, b: Complex) => Complex;
}

function groupedBy<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

const sameHz = (a: Trace, b: Trace): boolean => a.hz.length === b.hz.length && a.hz.every((hz, n) => hz === b.hz[n]);
const sameData = (a: Trace, b: Trace): boolean =>
  sameHz(a, b) && a.values.every(({ re, im }, n) => re === b.values[n].re && im === b.values[n].im);

/** Where a file holds one thing several times with other values, as a live trace and a memory, the user chooses. */
function oneOfEach(traces: Trace[], { select }: ImportHints, remarks: Remarks): Trace[] {
  const groups = groupedBy(traces, (trace) => `${entryName(trace)} ${trace.part}`).map((group) =>
    group.filter((trace, n) => n === 0 || !sameData(trace, group[0])),
  );
  const longest = best(groups, ({ length }) => length);
  if (longest.length === 1) return groups.flat();
  const labels = longest.map(({ label }) => label ?? '');
  const isLabelled = labels.every(Boolean) && new Set(labels).size === labels.length;
  const names = isLabelled ? labels : labels.map((_, n) => String(n + 1));
  const chosen = names.indexOf(choose('trace', names, select, remarks));
  return groups.map((group) => group[chosen] ?? group[0]);
}

function wholeOf(traces: Trace[]): Whole[] {
  const [{ parameter, row, column }] = traces;
  for (const [parts, join] of FORMS) {
    const found = parts.flatMap((part) => traces.find((trace) => trace.part === part) ?? []);
    if (found.length === parts.length) return [{ parameter, row, column, traces: found, join }];
  }
  return [];
}

const PART_NAMES: Record<Part, string> = {
  complex: 'value',
  re: 'real part',
  im: 'imaginary part',
  mag: 'magnitude',
  db: 'magnitude',
  degrees: 'phase',
  radians: 'phase',
};

function refuseIncomplete(traces: Trace[]): never {
  const reflections = traces.filter(({ parameter, row, column }) => parameter !== 'reference' && row === column);
  const names = (some: Trace[]) => listOf([...new Set(some.map(entryName))]);
  if (!reflections.length) refuse(`it holds only ${names(traces)}: a match needs a reflection or an impedance`);
  const parts = [...new Set(reflections.map(({ part }) => PART_NAMES[part]))];
  const [only] = parts;
  const other = { magnitude: 'phase', phase: 'magnitude' }[only];
  const needed =
    parts.length === 1 && other
      ? `the ${other} as well: give the file that holds it too, or export`
      : 'both parts: export';
  refuse(
    `it holds only the ${parts.join(' and ')} of ${names(reflections)}, and a match needs ${needed} real and imaginary parts`,
  );
}

/** The entries of the parameter that says the most. Z and Y need no reference, but are of no use without every entry. */
function bestMatrix(wholes: Whole[], isReferenced: boolean): Whole[] | undefined {
  const portsIn = (entries: Whole[]) => new Set(entries.flatMap(({ row, column }) => [row, column])).size;
  const order = isReferenced ? PARAMETERS : (['z', 'y', 's'] as const);
  const usable = order
    .map((parameter) => wholes.filter((whole) => whole.parameter === parameter))
    .filter((entries) => entries.some(({ row, column }) => row === column));
  const [isComplete, isS] = [
    (entries: Whole[]) => entries.length === portsIn(entries) ** 2,
    (entries: Whole[]) => entries[0].parameter === 's',
  ];
  const candidates = usable.filter((entries) => isS(entries) || isComplete(entries));
  if (usable.length && !candidates.length) {
    refuse(`it holds only ${listOf(usable[0].map(entryName))}, and every entry of the matrix is needed`);
  }
  // An analyser's "Z21" is converted from S21 alone, so of a multi-port the S-parameters are trusted.
  return candidates.length
    ? best(candidates, (entries) => portsIn(entries) + Number(isS(entries) && portsIn(entries) > 1))
    : undefined;
}

/** The frequencies that every trace has, and for each trace where they are in it. */
function aligned(
  traces: Trace[],
  notes: string[],
): { frequencies: number[]; indexIn: (trace: Trace, record: number) => number } {
  const [first] = traces;
  if (traces.every((trace) => sameHz(trace, first))) return { frequencies: first.hz, indexIn: (_, record) => record };
  const places = new Map(traces.map((trace) => [trace, new Map(trace.hz.map((hz, n) => [Math.round(hz), n]))]));
  const frequencies = first.hz.filter((hz) => [...places.values()].every((place) => place.has(Math.round(hz))));
  const all = new Set(traces.flatMap(({ hz }) => hz.map(Math.round))).size;
  if (frequencies.length < all / 2) {
    const sweeps = traces.map(
      ({ hz }) => `${hz.length} points from ${formatHz(hz[0])} to ${formatHz(hz[hz.length - 1])}`,
    );
    refuse(`its traces are not at the same frequencies: ${listOf([...new Set(sweeps)])}`);
  }
  if (frequencies.length < all)
    notes.push(`${all - frequencies.length} of ${all} frequencies lack a value, and are left out`);
  return { frequencies, indexIn: (trace, record) => places.get(trace)?.get(Math.round(frequencies[record])) ?? 0 };
}

/** A reflection past this is more than the rounding of a lossless load. */
const ACTIVE = 1 + 1e-6;

function noteActivePoints({ hz, values }: Pick<SParameters, 'hz' | 'values'>, notes: string[]): void {
  const active = hz.filter((_, n) => Math.hypot(values[2 * n], values[2 * n + 1]) > ACTIVE);
  if (!active.length) return;
  const where = active.length > 1 ? `${active.length} points from ${formatHz(active[0])} to ` : '';
  notes.push(`the resistance is negative at ${where}${formatHz(active[active.length - 1])}, where no band may lie`);
}

export type Assembled = Omit<SParameters, 'name' | 'notes'> & {
  /** Whether the reference impedance is stated or not needed, so that a hint of it has no effect. */
  settlesReference: boolean;
};

export function assemble(given: Traces, hints: ImportHints, remarks: Remarks): Assembled {
  const { notes } = remarks;
  const filled = given.traces.filter(({ hz }) => hz.length);
  if (!filled.length) refuse('the file holds no S-, Z- or Y-parameters over frequency');
  const traces = oneOfEach(underOneCondition(filled, hints.select, remarks), hints, remarks);
  const groups = groupedBy(traces, entryName);
  // A reference that has only a real part is a resistance.
  const resistance = ([trace]: Trace[]): Whole[] =>
    trace.parameter === 'reference' ? [{ ...trace, traces: [trace], join: (value) => value }] : [];
  const wholes = groups.flatMap((group) => (wholeOf(group).length ? wholeOf(group) : resistance(group)));
  const references = wholes.filter(({ parameter }) => parameter === 'reference');
  const isReferenced = given.referenceOhms !== undefined || references.length > 0;
  const entries = bestMatrix(wholes, isReferenced) ?? refuseIncomplete(traces);
  const parameter = entries[0].parameter as (typeof PARAMETERS)[number];

  // Only the ports that the file names are counted, so that a lone S22 is a one-port.
  const numbers = [...new Set(entries.flatMap(({ row, column }) => [row, column]))].sort((a, b) => a - b);
  const ports = numbers.length;
  if (most(numbers) > ports)
    notes.push(`its port${ports > 1 ? 's' : ''} ${numbers.join(', ')} ${ports > 1 ? 'are' : 'is'} counted from 1 here`);
  const cellOf = ({ row, column }: Entry) => numbers.indexOf(row) * ports + numbers.indexOf(column);
  const missing = Array.from({ length: ports * ports }, (_, cell) => cell)
    .filter((cell) => !entries.some((entry) => cellOf(entry) === cell))
    .map((cell) => entryName({ parameter: 's', row: Math.floor(cell / ports) + 1, column: (cell % ports) + 1 }));
  if (missing.length) notes.push(`the file does not give ${listOf(missing)}`);

  const settlesReference = parameter !== 's' || isReferenced;
  if (!settlesReference && hints.referenceOhms === undefined)
    notes.push('no reference impedance is stated, so 50 Ω is assumed');
  const common = complex(parameter === 's' ? (given.referenceOhms ?? hints.referenceOhms ?? REFERENCE_OHMS) : 1);
  const byPort = numbers.map((port) =>
    parameter === 's' ? (references.find(({ row }) => row === port) ?? references[0]) : undefined,
  );
  const used = [...entries, ...byPort.flatMap((whole) => whole ?? [])].flatMap((whole) => whole.traces);
  const { frequencies, indexIn } = aligned(used, notes);
  const lineOf = (record: number) => used[0].lines[indexIn(used[0], record)];
  const valueOf = ({ traces: parts, join }: Whole, record: number) => {
    const [a, b = a] = parts.map((trace) => trace.values[indexIn(trace, record)]);
    if (parts[0].part === 'mag' && a.re < 0)
      refuse(`the magnitude ${a.re} is negative: is it in dB?`, { line: lineOf(record), field: 'columns' });
    return join(a, b);
  };

  const points = collectPoints(ports, notes, {
    frequencies,
    lineOf,
    fill(matrix, record) {
      matrix.fill(0);
      for (const entry of entries) {
        const { re, im } = valueOf(entry, record);
        matrix.set([re, im], 2 * cellOf(entry));
      }
      const ohms = byPort.map((whole) => (whole ? valueOf(whole, record) : common));
      if (ohms.some(({ re }) => !(re > 0)))
        refuse('a reference impedance has no positive resistance', { line: lineOf(record) });
      if (parameter === 's' && ohms.every(({ re, im }) => re === REFERENCE_OHMS && im === 0)) return true;
      if (missing.length) refuse(`without ${listOf(missing)} it cannot be referred to 50 Ω`);
      return toReferenceS(matrix, parameter, ohms);
    },
  });
  if (ports === 1) noteActivePoints(points, notes);
  const noise = given.noise?.find(({ conditions }) =>
    [...conditions].every(([name, value]) => used[0].conditions?.get(name) === value),
  );
  return {
    ports,
    ...points,
    noisePoints: noise?.points ?? 0,
    missing: missing.length ? missing : undefined,
    settlesReference,
  };
}
