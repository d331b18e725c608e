import { describe, expect, it } from 'vitest';
import { checkFileSize, decodeFile } from '../../../src-core/importers/text.ts';
import { parseTouchstone } from '../../../src-core/importers/touchstone/index.ts';
import { attempt } from '../../../src-core/outcome.ts';
import { matrixAt, onePort } from '../../../src-core/rf/s-parameters.ts';
import { hasShared, readJson, shared } from '../../support/environment.js';
import { distance, gammaOf, readTouchstone, z } from '../../support/rf.js';

const read = (name, content) => parseTouchstone(decodeFile(name, content));
const expectMatrix = (found, wanted, tolerance = 1e-9) =>
  wanted.forEach((row, i) =>
    row.forEach((value, j) =>
      expect(distance(found[i][j], typeof value === 'number' ? z(value) : value)).toBeLessThan(tolerance),
    ),
  );

describe.skipIf(!hasShared)('real files', () => {
  it.each(Object.entries(hasShared ? readJson(shared('data/expected.json')) : { none: {} }))(
    'reads %s',
    (name, { ports, points, noisePoints, hz, s }) => {
      const data = readTouchstone(shared(`data/${name}`));
      expect(data.ports).toEqual(ports);
      expect(data.hz.length).toEqual(points);
      expect(data.noisePoints).toEqual(noisePoints);
      expectMatrix(matrixAt(data, hz), s, 1e-7);
    },
  );
  it.each([
    ['spec_ex_1.ts', 'no network data'],
    ['spec_ex_16.ts', 'line 8: mixed-mode'],
    ['double_option_line.s2p', 'line 2: the reference "(10+10j)" is complex'],
  ])('refuses %s', (name, cause) => expect(() => readTouchstone(shared(`data/touchstone/${name}`))).toThrow(cause));
  it('renormalises HFSS data', () =>
    expect(readTouchstone(shared('data/touchstone/hfss_twoport.s2p')).notes.join()).toContain('port impedances'));
});

describe('one network written in every way', () => {
  // 25 Ω in series at port 1, then 100 Ω to ground.
  const S = [
    [1 / 13, 8 / 13],
    [8 / 13, -1 / 13],
  ];
  const v2 = (options, keywords, data) =>
    `[Version] 2.1\n# ${options}\n[Number of Ports] 2\n${keywords}\n[Number of Frequencies] 1\n[Network Data]\n${data}\n[End]\nignored`;
  const ORDER = '[Two-Port Data Order] 12_21';

  it.each([
    ['Z, normalised', '# GHz Z RI R 25\n1 5 0 4 0 4 0 4 0'],
    ['Y, normalised', '# GHz Y RI R 50\n1 2 0 -2 0 -2 0 2.5 0'],
    ['H, normalised', '# GHz H RI R 50\n1 0.5 0 -1 0 1 0 0.5 0'],
    ['G, normalised', '# GHz G RI R 50\n1 0.4 0 0.8 0 -0.8 0 0.4 0'],
    ['options in any order', '#  r 25 ri MHZ z\n1000 5 0 4 0 4 0 4 0'],
    ['Z in ohms', v2('Z RI', ORDER, '1 125 0 100 0 100 0 100 0')],
    ['Y in siemens', v2('Y RI R 75', ORDER, '1 0.04 0 -0.04 0 -0.04 0 0.05 0')],
    ['H in row order', v2('H RI', ORDER, '1 25 0 1 0 -1 0 0.01 0')],
    ['H in column order', v2('H RI', '[Two-Port Data Order] 21_12', '1 25 0 -1 0 1 0 0.01 0')],
    ['a lower triangle', v2('Z MA', `${ORDER}\n[Matrix Format] Lower`, '1 125 0\n100 0 100 0')],
    [
      'an upper triangle',
      v2(
        'Z DB',
        `${ORDER}\n[Matrix Format] Upper\n[Begin Information]\nany text\n[End Information]`,
        `1 ${20 * Math.log10(125)} 0 40 0\n40 0`,
      ),
    ],
    [
      'a reference for each port',
      v2('S RI', `${ORDER}\n[Reference] 75\n100`, `1 0 0 ${Math.sqrt(1 / 3)} 0 ${Math.sqrt(1 / 3)} 0 ${-1 / 3} 0`),
    ],
    ['references on the option line', `# S RI R 75 100\n1 0 0 ${Math.sqrt(1 / 3)} 0 ${Math.sqrt(1 / 3)} 0 ${-1 / 3} 0`],
    [
      'HFSS comments',
      `# S RI\n1 0 0 ${Math.sqrt(1 / 3)} 0 ${Math.sqrt(1 / 3)} 0 ${-1 / 3} 0\n! Gamma ! 0 1 0 1\n! Port Impedance 75 0\n! 100 0`,
    ],
  ])('%s', (_, text) => expectMatrix(matrixAt(read('pad.s2p', text), 1e9), S));
});

describe('files as people save them', () => {
  const CLEAN =
    '! Messung bei 25°C\n# GHz S MA R 50\n1.0 0.5 -30.5 2.5 90 0.01 10 0.4 -60\n2.0 0.6 -60.5 1.5 45 0.02 20 0.3 -90\n';
  const [head, options, first, second] = CLEAN.split('\n');
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16, big-endian and unmarked', utf16(CLEAN).swap16()],
    ['Latin-1', Buffer.from(CLEAN, 'latin1')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n') + '\u001a'],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['tabs', CLEAN.replaceAll(' ', '\t')],
    ['decimal commas', CLEAN.replaceAll('.', ',')],
    ['semicolons and decimal commas', CLEAN.replaceAll('.', ',').replaceAll(' ', ';')],
    ['commas between values', [head, options, first.replaceAll(' ', ','), second.replaceAll(' ', ', ')].join('\n')],
    ['a Unicode minus and hard spaces', CLEAN.replaceAll('-', '−').replaceAll(' 0', '\u00a00')],
    ['rows out of order, one repeated', [options, second, first, second].join('\n')],
    ['wrapped rows', CLEAN.replace(' 90 ', ' 90 ! wrapped\n\n').replace(' 45 ', ' 45\n')],
    ['a noise block', `${CLEAN}1.0 0.7 0.6 69 0.4\n2.0 0.9 0.5 80 0.4`],
    ['Fortran exponents', CLEAN.replace('2.5', '0.25D+01')],
    ['no options', CLEAN.replace(options, '#')],
  ])('%s', (_, content) => {
    const found = read('DEVICE.S2P', content);
    const clean = read('device.s2p', CLEAN);
    expect(found.hz).toEqual(clean.hz);
    expect(found.values).toEqual(clean.values);
  });

  it.each([
    ['a word among the numbers', CLEAN.replace('1.5', 'one'), 4, '"one" is not a finite number'],
    ['a missing value', CLEAN.replace(' 0.01', ''), 3, 'needs 9 numbers at each frequency, and this one has 8'],
    ['a file cut off', CLEAN.slice(0, CLEAN.indexOf(' 0.02')), 4, 'this one has 5'],
    ['grouped thousands', CLEAN.replace('2.0 ', '2,000.5 '), 4, 'both points and commas'],
    ['two sweeps in one', `${CLEAN}${first.replace('0.5', '0.9')}`, 5, '1 GHz is given twice'],
    ['decibels called magnitudes', CLEAN.replace('0.01', '-40'), 3, 'negative'],
    ['an unknown option', CLEAN.replace('MA', 'XY'), 2, '"xy"'],
    [
      'a wrong count',
      `[Version] 2.0\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Number of Frequencies] 3\n${CLEAN}`,
      8,
      'is 3, but the file holds 2',
    ],
  ])('refuses %s, with its place', (_, text, line, cause) => {
    expect(attempt(() => read('bad.s2p', text)).problem).toEqual({
      kind: 'input',
      file: 'bad.s2p',
      line,
      message: expect.stringContaining(cause),
    });
  });

  it('refuses a two-port named as a one-port, an empty file, a workbook and a huge file', () => {
    expect(() => read('a.s1p', CLEAN)).toThrow('a 1-port needs 3 numbers');
    expect(() => read('a.s2p', ' \n')).toThrow('empty');
    expect(() => read('a.s2p', 'PK\u0003\u0004')).toThrow('workbook');
    expect(() => checkFileSize('a.s2p', 129 * 2 ** 20)).toThrow('over the limit of 128 MB');
  });
});

it('reads many ports, with or without an extension', () => {
  const rows = [0, 1, 2, 3, 4].map((i) =>
    [0, 1, 2, 3, 4].map((j) => `${(i * 5 + j) / 100} 0${j === 3 ? '\n' : ''}`).join(' '),
  );
  for (const name of ['many.s5p', 'many.txt'])
    expect(matrixAt(read(name, `# RI\n1 ${rows.join('\n')}`), 1e9)[3][1]).toEqual(z(0.16));
});

it('interpolates between points and never beyond them', () => {
  const data = read('a.s1p', '# RI\n1 0.2 0\n2 0.4 0.2');
  expectMatrix(matrixAt(data, 1.25e9), [[z(0.25, 0.05)]]);
  expect(() => matrixAt(data, 2.001e9)).toThrow("a.s1p: 2.001 GHz is outside the file's range, 1 GHz to 2 GHz");
});

it('ends the other ports in Z0, whatever that is', () => {
  const pad = read('pad.s2p', '# GHz Z RI R 25\n1 5 0 4 0 4 0 4 0');
  expectMatrix(matrixAt(onePort(pad, 1, 100), 1e9), [[gammaOf(z(75))]]);
  expectMatrix(matrixAt(onePort(pad, 2, 75), 1e9), [[0]]);
});
