import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { unpack } from '../../../src-core/importers/archives/index.ts';
import { inspect } from '../../../src-core/index.ts';
import { attempt } from '../../../src-core/outcome.ts';
import { python, pythonWith, scratch } from '../../support/environment.js';
import { readFileSync } from 'node:fs';
import { TOP } from '../../support/pull-files.js';
import { workbook, zipOf } from '../../support/archives.js';

const touchstone = (gamma) => `# MHz S RI R 50\n900 ${gamma} 0\n1800 0.1 0\n`;
const VENDOR = {
  'data/part_25C.s1p': touchstone(0.25),
  'data/part_125C.s1p': touchstone(0.5),
  'Readme.txt': 'Hello',
  'part.pdf': '%PDF',
  '__MACOSX/data/._part_25C.s1p': 'x',
};
const OPTIMA = [
  ['f (MHz)', 'Zsource', 'Zload'],
  [900, '2.1+j1.4', '6.3+j2.2'],
  [1800, '1.6-j2.9', '4.1-j1.3'],
];
const problemOf = (content, member) => inspect({ name: 'given.bin', content, member }).problem;

describe('a zip', () => {
  it('offers its data files, and gives the one named', () => {
    const content = zipOf(VENDOR);
    const { choices, guesses } = inspect({ name: 'v.zip', content }).value;
    expect(choices[0].values).toEqual(['data/part_25C.s1p', 'data/part_125C.s1p']);
    expect(guesses[0].field).toBe('member');
    expect(inspect({ name: 'v.zip', content, member: '125c' }, { hz: 9e8 }).value).toMatchObject({
      guesses: [],
      s: [[{ re: 0.5 }]],
    });
    expect(problemOf(content, '25C').message).toMatch(/fits several/);
    expect(problemOf(content, '85C').message).toMatch(/no member "85C", only data\/part_25C/);
  });
  it('gives back any text, stored or deflated', () => {
    fc.assert(
      fc.property(
        fc.array(fc.nat(), { minLength: 1, maxLength: 3000, size: 'max' }),
        fc.constantFrom(0, 1, 9),
        (numbers, level) => {
          const text = numbers.join('\n');
          expect(unpack({ name: 'a.zip', content: zipSync({ 'a.txt': strToU8(text) }, { level }) }).files).toEqual([
            { name: 'a.txt', text },
          ]);
        },
      ),
      { numRuns: 30 },
    );
  });
  it.skipIf(!pythonWith('zipfile'))('is read in the zip64 form that Python writes to a stream', () => {
    const file = `${scratch()}/a.zip`;
    const script = `import sys, zipfile
zipfile.ZIP64_LIMIT = 10
with zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED) as z:
    for name in ['a.pdf', 'b.s1p']:
        with z.open(name, 'w', force_zip64=True) as f: f.write(sys.argv[2].encode())
print(0)`;
    python(pythonWith('zipfile'), script, file, touchstone(0.3));
    expect(inspect({ name: 'a.zip', content: readFileSync(file) }).value.points).toBe(2);
  });
  it('is refused where it is damaged, locked or holds no data', () => {
    const stored = Buffer.from(zipSync({ 'a.s1p': strToU8(touchstone(0.25)) }, { level: 0 }));
    expect(problemOf(Buffer.from(stored.toString('latin1').replace('0.25', '0.75'), 'latin1')).message).toMatch(
      /checksum/,
    );
    expect(problemOf(stored.subarray(0, -30)).message).toMatch(/cut short/);
    expect(problemOf(zipOf({ 'a.pdf': 'x' })).message).toMatch(/no data file, only a.pdf/);
    stored[stored.indexOf('PK\x01\x02') + 8] |= 1;
    expect(problemOf(stored).message).toMatch(/password/);
  });
});

describe('a workbook', () => {
  it.each(['shared', 'inline'])('gives back any cells, with %s strings', (strings) => {
    const cell = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.stringMatching(/^[a-zΩ<&]{1,8}$/),
      fc.constant(''),
    );
    fc.assert(
      fc.property(fc.array(fc.array(cell, { maxLength: 30, size: 'max' })), (rows) => {
        const all = [...rows, [1, 2]];
        const [{ text }] = unpack({ name: 'a.xlsx', content: workbook({ Sheet: all }, { strings }) }).files;
        expect(text.split('\n').map((line) => line.trimEnd())).toEqual(all.map((row) => row.join('\t').trimEnd()));
      }),
      { numRuns: 40 },
    );
  });
  it('offers the sheets that hold numbers, and names a bad cell’s row', () => {
    const sweep = [
      ['Frequency = 2 GHz'],
      [],
      ['', 'R', 'X', 'Pout (dBm)'],
      ...TOP.map(({ ohms, power }) => ['', ohms.re, ohms.im, power]),
    ];
    const content = workbook({
      Cover: [['Report 7']],
      Optima: OPTIMA,
      'Load & pull': sweep,
      Bad: [[], ...OPTIMA, [2600, 'oops', '1+j1']],
    });
    const { choices, optima } = inspect({ name: 'a.xlsx', content }).value;
    expect(choices[0].values).toEqual(['Optima', 'Load & pull', 'Bad']);
    expect(optima[1].load.im).toBeCloseTo(-1.3, 9);
    expect(inspect({ name: 'a.xlsx', content, member: 'pull' }).value.sweeps).toMatchObject([{ hz: 2e9, loads: 25 }]);
    expect(problemOf(content, 'Bad')).toMatchObject({ file: 'given.bin (Bad)', line: 5 });
  });
  it('repeats a frequency that is merged down its rows', () => {
    const rows = [
      ['f (MHz)', 'Tuning', 'Zload'],
      [900, 'Max power', '6+j2'],
      ['', 'Max PAE', '8+j6'],
    ];
    const [{ forEfficiency }] = inspect({ name: 'a.xlsx', content: workbook({ Sheet: rows }, { merged: ['A2:A3'] }) })
      .value.optima;
    expect(forEfficiency.load.re).toBeCloseTo(8, 9);
  });
  it('of another kind is named as such', () => {
    expect(problemOf(zipOf({ mimetype: 'spreadsheet', 'content.xml': '<a/>' })).message).toMatch(
      /not an xlsx workbook/,
    );
    expect(problemOf(Buffer.from('d0cf11e0a1b11ae1', 'hex')).message).toMatch(/xls workbook/);
  });
});

describe('what unpacks past the limit is refused', () => {
  const bomb = Buffer.from(zipSync({ 'a.s1p': new Uint8Array(130 * 2 ** 20).fill(0x31) }, { level: 1 }));
  it('by what it declares', () =>
    expect(problemOf(bomb).message).toBe('it unpacks to 130 MB, over the limit of 128 MB'));
  it('when it declares less', () => {
    const lying = Buffer.from(bomb);
    lying.writeUInt32LE(1000, lying.lastIndexOf('PK\x01\x02') + 24);
    expect(problemOf(lying).message).toMatch(/more than it declares.*128 MB/);
  });
  it('when a workbook’s strings or empty cells make it so', () => {
    expect(problemOf(workbook({ Sheet: Array(140).fill(['x'.repeat(2 ** 20)]) })).message).toMatch(
      /past the limit of 128 MB/,
    );
    const far = Object.assign([], { 16000: 1 });
    expect(problemOf(workbook({ Sheet: Array(300).fill(far) })).message).toMatch(/more cells than the limit/);
  });
});

it.each([
  ['zip', () => zipOf(VENDOR)],
  ['workbook', () => workbook({ Sheet: OPTIMA })],
])('survives damage to a %s', (_, make) => {
  const bytes = make();
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.constantFrom(0, 1, 0x7f, 0xff)), { minLength: 1, maxLength: 4 }),
      (changes) => {
        const damaged = changes.reduce((all, [at, byte]) => all.with(bytes.length - 1 - at, byte), bytes);
        const outcome = attempt(() => unpack({ name: 'a', content: damaged }));
        // Whatever is still read is read right.
        if (outcome.ok)
          expect(outcome.value.files[0].text).toMatch(
            /^(# MHz S RI R 50\n900 0\.2?5 0\n|f \(MHz\)\tZsource|%PDF|Hello|x|<)/,
          );
        else expect(outcome.problem.kind).toBe('input');
      },
    ),
    { numRuns: 400 },
  );
});

it('survives damage to a workbook’s XML', () => {
  const tokens = [
    '',
    '<',
    '>',
    '"',
    '&',
    '&#99999999;',
    '<c r="ZZZ9999999">',
    '<v>99</v>',
    '<row r="0">',
    '<mergeCell ref="A1:A9999999"/>',
    '</c>',
  ];
  fc.assert(
    fc.property(fc.nat(), fc.nat(9), fc.constantFrom(...tokens), fc.nat(3), (place, length, token, part) => {
      const damage = (xml, n) =>
        n === part ? xml.slice(0, place % xml.length) + token + xml.slice((place % xml.length) + length) : xml;
      const outcome = inspect({ name: 'a.xlsx', content: workbook({ Sheet: OPTIMA }, { damage }) });
      expect(outcome.ok || outcome.problem.file).toBeTruthy();
    }),
    { numRuns: 400 },
  );
});
