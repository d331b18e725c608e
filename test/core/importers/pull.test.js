import { describe, expect, it } from 'vitest';
import { parseCases } from '../../../src-core/importers/cases.ts';
import { parsePull } from '../../../src-core/importers/pull/index.ts';
import { decodeFile } from '../../../src-core/importers/text.ts';
import { summarisePull } from '../../../src-core/loadpull/summary.ts';
import { hasShared, shared } from '../../support/environment.js';
import { BEST, LAYOUTS, TOP } from '../../support/pull-files.js';
import { distance, gammaOf, textFile, z } from '../../support/rf.js';

const read = (name, content, hints) => parsePull(decodeFile(name, content), hints);
const apart = (a, b) => distance(gammaOf(a), gammaOf(b));

describe.skipIf(!hasShared)('real files', () => {
  const sweepsOf = (...names) =>
    summarisePull(names.map((name) => parsePull(textFile(shared(`data/loadpull/${name}`))))).sweeps;

  it.each([
    [['synthetic_two_bands.spl']],
    [['synthetic_3500MHz.lpd', 'synthetic_1960MHz.lpd']],
    [['synthetic_1960MHz.lpcwave', 'synthetic_3500MHz.lpcwave']],
  ])('finds the stated optima in %s', (names) => {
    const sweeps = sweepsOf(...names);
    expect(sweeps.map(({ hz, loads }) => [hz, loads])).toEqual([
      [1.96e9, 61],
      [3.5e9, 61],
    ]);
    [z(18.993, 8.247), z(16.315, -1.503)].forEach((stated, n) => {
      expect(apart(sweeps[n].bestPower.ohms, stated)).toBeLessThan(0.01);
      expect(sweeps[n].bestPower.dbm).toBeCloseTo(40.87, 1);
    });
  });
  it('joins the two measured maps', () => {
    const [{ bestPower, bestEfficiency }] = sweepsOf('gan_pout.csv', 'gan_efficiency.csv');
    expect(bestPower.dbm).toBeCloseTo(40.04, 1);
    expect(bestEfficiency.percent).toBeCloseTo(66, 1);
    // Two loads 0.07 apart tie for the most power. One is the stated point, and the peak lies half-way between them.
    expect(apart(bestPower.ohms, z(22.4, 7.9))).toBeLessThan(0.035);
    expect(apart(bestEfficiency.ohms, z(25.8, 36.8))).toBeLessThan(0.03);
  });
  it('reads AWR’s waves', () => {
    const { samples } = parsePull(textFile(shared('data/loadpull/awr_fet_2GHz.mdf')));
    expect(samples).toHaveLength(549);
    expect(samples[0].power).toBeCloseTo(30 + 10 * Math.log10((0.070526 ** 2 + 0.23576 ** 2) / 2), 6);
    expect(sweepsOf('awr_fet_2GHz.mdf')).toMatchObject([{ hz: 2e9, loads: 61 }]);
  });
});

it.each(Object.entries(LAYOUTS))('reads %s, also in capitals with decimal commas', (name, text) => {
  for (const content of [
    text,
    name.endsWith('csv')
      ? text.replaceAll(',', ';').replaceAll('.', ',')
      : text.toUpperCase().replace(/(?<=\d)\.(?=\d)/g, ','),
  ]) {
    const file = read(name, content);
    const [{ hz, loads, bestPower, bestEfficiency }] = summarisePull([file]).sweeps;
    expect(file.questions).toEqual([]);
    expect(hz).toBe(2e9);
    expect(loads).toBe(25);
    expect(bestPower.onEdge).toBe(false);
    expect(bestEfficiency.onEdge).toBe(true);
    expect(apart(bestPower.ohms, BEST)).toBeLessThan(0.015);
    expect(bestPower.dbm).toBeCloseTo(40, 1);
    expect(bestEfficiency.percent).toBeCloseTo(64.25, 0);
  }
});

describe('tables', () => {
  const table = (titles, cells, separator = ',') =>
    [titles, ...TOP.map(cells)].map((row) => row.join(separator)).join('\n');
  const gamma = ({ ohms }) => gammaOf(ohms);
  const polar = ({ re, im }) => [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];
  const written = ({ re, im }) => `${re} ${im < 0 ? '−' : '+'} j${Math.abs(im)}`;
  const PLAIN = table(['R (Ω)', 'X (Ω)', 'Pout (dBm)', 'PAE (%)'], (p) => [p.ohms.re, p.ohms.im, p.power, p.pae]);

  it.each([
    ['R and X', PLAIN],
    [
      'real and imaginary Γ, watts, a fraction',
      table(['gamma_re', 'gamma_im', 'Pout_W', 'efficiency'], (p) => [
        gamma(p).re,
        gamma(p).im,
        10 ** (p.power / 10 - 3),
        p.pae / 100,
      ]),
    ],
    [
      'magnitude and angle, tabs',
      table(['|Γ|', 'Angle (deg)', 'POUT [DBM]', 'DE %'], (p) => [...polar(gamma(p)), p.power, p.pae], '\t'),
    ],
    [
      'polar Z, milliwatts',
      table(['Mag(Z)', 'Phase(Z)', 'Output power (mW)', 'Eff (%)'], (p) => [
        ...polar(p.ohms),
        10 ** (p.power / 10),
        p.pae,
      ]),
    ],
    [
      'complex cells, pasted with spaces',
      table(['Z load (ohm)', 'Pout (dBm)', 'PAE (%)'], (p) => [written(p.ohms), p.power, p.pae], '  '),
    ],
    ['units in the cells', table(['ZL', 'Pout', 'PAE'], (p) => [written(p.ohms), `${p.power} dBm`, `${p.pae}%`], ';')],
    ['negatives in brackets', PLAIN.replace(/,-([\d.]+)/g, ',($1)')],
    ['a row of units', PLAIN.replace(/.*/, 'R,X,Pout,PAE\nohm,ohm,dBm,%')],
    [
      'a title, empty rows and a footnote',
      `Bench 3, run 12\n,,,\n\n${PLAIN.replace('\n', '\n,,,\n')}\n\nEnd of report`,
    ],
    ['quoted decimal commas', PLAIN.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`)],
    ['UTF-16', Buffer.from(`\ufeff${PLAIN.replaceAll(',', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    [
      'a legacy code page',
      Buffer.from(
        table(['Gamma mag', 'Gamma angle (°)', 'Pout (dBm)', 'PAE (%)'], (p) => [...polar(gamma(p)), p.power, p.pae]),
        'latin1',
      ),
    ],
  ])('reads %s', (_, content) => {
    const { samples, questions } = read('table.csv', content, { hz: 2e9, referenceOhms: 50 });
    expect(samples.length).toBe(25);
    expect(questions).toEqual([]);
    samples.forEach(({ load, power, efficiency }, n) => {
      expect([distance(load, gamma(TOP[n])), power, efficiency]).toEqual(
        [0, TOP[n].power, TOP[n].pae].map((value) => expect.closeTo(value, 9)),
      );
    });
  });

  it('reads a datasheet’s optima, and takes them as targets', () => {
    for (const text of [
      'Frequency (MHz)  Z Source  Z Load\n500  20.2 + j16.1  51.7 + j15.2\n2500  3.1 - j5  19 + j9.2',
      'f (GHz)\tZ source\t\tZ load\t\n\tR\tX\tR\tX\n0.5\t20.2\t16.1\t51.7\t15.2\n2.5\t3.1\t-5\t19\t9.2',
    ]) {
      const file = read('pasted', text);
      expect(file.questions).toEqual([]);
      const [, { hz, source, load }] = summarisePull([file]).optima;
      expect(hz).toBe(2.5e9);
      expect(distance(source, z(3.1, -5))).toBeCloseTo(0, 9);
      expect(distance(load, z(19, 9.2))).toBeCloseTo(0, 9);
    }
  });

  it('asks about what is left open, and takes the answers', () => {
    const bare = decodeFile(
      'dut_2p4GHz.csv',
      table(['re', 'im', 'Pout'], (p) => [gammaOf(p.ohms, 10).re, gammaOf(p.ohms, 10).im, p.power]),
    );
    const { questions, hints } = parsePull(bare);
    expect(questions.map(({ field }) => field)).toEqual(['columns', 'columns', 'hz', 'referenceOhms']);
    expect(hints).toEqual({ hz: 2.4e9, referenceOhms: 50, columns: ['load-gamma-re', 'load-gamma-im', 'power-dbm'] });
    const answered = parsePull(bare, { ...hints, referenceOhms: 10 });
    expect(answered.questions).toEqual([]);
    expect(distance(answered.samples[0].load, gamma(TOP[0]))).toBeCloseTo(0, 9);

    const own = read('own.csv', 'Freq (GHz),Zout\n1,10-5j\n2,8-2j');
    expect(own.questions).toMatchObject([{ field: 'sense' }]);
    expect(summarisePull([own]).optima[0].load.im).toBeCloseTo(5);
  });

  it('sees which side was pulled', () => {
    expect(
      read(
        's.csv',
        table(['Rs', 'Xs', 'RL', 'XL', 'Gain (dB)'], (p) => [p.ohms.re, p.ohms.im, 20, 5, p.gain]),
      ).side,
    ).toBe('source');
  });

  it.each([
    ['a damaged cell', PLAIN.replace(/\n[^,]+/, '\n12.x'), 'line 2: "12.x" under "R (Ω)" is not a number'],
    ['a cell too many', `${PLAIN}\n1,2,3,4,5`, 'line 27: the table has 4 columns, and this row has 5'],
    ['an active load', PLAIN.replace('\n', '\n-'), 'line 2: the load impedance has no positive resistance'],
    [
      'commas that may be thousands',
      'Freq (MHz);ZL\n1,960;20\n2,140;25',
      'line 2: the comma in "1,960" could mark decimals or thousands',
    ],
    ['points that may be thousands', 'Freq (MHz);ZL\n500;20\n2.140;25', 'line 3: the point in "2.140"'],
    ['a spreadsheet’s error', PLAIN.replace(/\n[^,]+/, '\n#DIV/0!'), 'line 2: "#div/0!"'],
    ['no impedance', 'a,b\n1,2\n3,4', 'no columns give an impedance'],
    ['prose', 'Nothing here', 'no row of numbers'],
  ])('refuses %s', (_, text, cause) => expect(() => read('bad.csv', text)).toThrow(cause));
});

it('reads a batch’s cases, in any column order and with their names as written', () => {
  const cases = parseCases(
    decodeFile('cases.csv', 'R1;X1;R2;X2;Name;F1_GHz;F2_GHz\n38,68;-109,37;8,27;21,25;Amp v1.2;0,957;2,057'),
  );
  expect(cases).toEqual([
    {
      name: 'Amp v1.2',
      line: 2,
      hz: [957e6, 2057e6],
      ohms: [z(38.68, -109.37), z(8.27, 21.25)],
      bandwidthPercent: undefined,
    },
  ]);
});
