// Holds the command line to what version 0.1.0 printed and wrote. The record is never regenerated.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { board, duomatch } from '../support/cli.js';
import { fixture, readJson } from '../support/environment.js';
import { holesIn, outside, shapesIn } from '../support/gerber.js';

const { options, projects } = readJson(fixture('released/version-1.json'));

it.each(Object.entries(options))('%s still takes every option', async (command, names) => {
  const listed = (await duomatch`${command} --help`).out.match(/(?<=^ {2})--[\w-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(names.split(' ')));
});

/**
 * The release's model had no capacitance in the gaps under an amplifier's parts, and no loop through parts that lie side
 * by side. Nor did it look below the transistor's file, where this board may oscillate.
 */
const CORRECTED = {
  'version-1-amplifier': ({ bands, stability }) => ({
    code: 1,
    json: {
      bands: [
        { gainDb: 22.51, inputReturnLossDb: 32.5, outputReturnLossDb: 31.82 },
        { gainDb: 18.71, inputReturnLossDb: 20.45, outputReturnLossDb: 24.12 },
      ].map((figures, n) => ({ ...near(bands[n]), ...near(figures, 1) })),
      stability: { ...near(stability), leastMu: near(stability.leastMu, 2), isStable: false },
      shortfall: expect.stringMatching(/may oscillate beyond the transistor’s file.* at [\d.]+ MHz/),
    },
  }),
};

/** The same value, with each number allowed its rounding. */
function near(value, digits = 6) {
  if (typeof value === 'number') return expect.closeTo(value, digits);
  if (Array.isArray(value)) return value.map((each) => near(each, digits));
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, near(each, digits)]))
    : value;
}

const digestOf = (file) => createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 16);

/**
 * The files whose bytes differ from the release's. Copper has nets and a wider margin round the ground; pads are
 * flashes in the mask; the drawings have mounting holes; vias are in another order; and the bill has more columns.
 */
const DRAWINGS = ['board.dxf', 'board.kicad_mod'];
const CHANGED = {
  every: ['board.gtl', 'board.gbl'],
  'version-1-amplifier': [...DRAWINGS, 'board.gts', 'board.drl', 'bom.csv'],
  'version-1-antenna': [],
  'version-1-hand-tuned': [...DRAWINGS, 'board.gts'],
  'version-1-load-pull': DRAWINGS,
  'version-1-match': [...DRAWINGS, 'board.gts', 'board.drl'],
};

describe.each(Object.entries(projects))('%s', (name, released) => {
  const stem = name.replace('.duomatch', '');
  let result;
  beforeAll(async () => {
    result = await board`design --project ${fixture(`projects/${name}`)} ${released.json.gate ? '--no-verify' : []}`;
  });

  /** The path of a file as it was released. */
  function kept(each) {
    const file = fixture(`released/${stem}/${each}`);
    expect(digestOf(file)).toBe(released.files[each]);
    return file;
  }

  it('gives the same status, dimensions and response, and at most more warnings', () => {
    const { code, json } = result;
    const { findings, ...figures } = released.json;
    // Against a target, `worstDb` is now the figure that is judged.
    const { worstDb, ...rest } = figures;
    const wanted = json.bands[0].target || worstDb === undefined ? rest : figures;
    const corrected = CORRECTED[stem]?.(figures);
    expect(code).toEqual((corrected ?? released).code);
    expect(json).toMatchObject({ ...near(wanted), ...corrected?.json });
    // The release knew nothing of stability beyond the transistor's file, and said so.
    const standing = findings.filter(({ message }) => !message.startsWith('stability is known from'));
    expect(json.findings).toEqual(expect.arrayContaining(standing.map((each) => expect.objectContaining(each))));
    const graver = (all) => all.filter(({ severity }) => severity !== 'warning').length;
    expect(graver(json.findings)).toBe(graver(findings));
  });

  it('writes every file, and the outline and the others that have not changed byte for byte', () => {
    expect(readdirSync(result.out)).toEqual(expect.arrayContaining(Object.keys(released.files)));
    const changed = [...CHANGED.every, ...CHANGED[stem]];
    const same = Object.entries(released.files).filter(([each, digest]) => digest && !changed.includes(each));
    expect(same.map(([each]) => [each, digestOf(result.file(each))])).toEqual(same);
    expect(same.map(([each]) => each)).toContain('board.gko');
  });

  it('has the same top copper and vias', () => {
    const [before, now] = [kept('board.gtl'), result.file('board.gtl')].map(shapesIn);
    expect(outside(now, before)).toEqual([]);
    expect(outside(before, now)).toEqual([]);
    const vias = released.files['board.drl'] ? holesIn(kept('board.drl')) : [];
    expect(holesIn(result.file('board.drl')).sort()).toEqual(vias.sort());
  });

  if (!released.files['bom.csv']) return;
  it('keeps the bill’s columns first, and each part in its place', () => {
    const [before, now] = [kept('bom.csv'), result.file('bom.csv')].map(
      (file) => Papa.parse(readFileSync(file, 'utf8'), { skipEmptyLines: true }).data,
    );
    const { length } = before[0];
    expect(now[0].slice(0, length)).toEqual(before[0]);
    // The transistor now has a name of its own, and a package.
    const placed = (rows) =>
      rows
        .map(([reference, ...cells]) => [reference, ...cells.slice(reference === 'Q1' ? 2 : 0, length - 1)].join())
        .sort();
    expect(placed(now)).toEqual(placed(before));
  });
});
