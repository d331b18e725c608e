import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { example } from '../../../src-core/examples/index.ts';
import * as api from '../../../src-core/index.ts';
import { Library } from '../../../src-core/project/data-files.ts';
import { openProject, saveProject } from '../../../src-core/project/project.ts';
import { FORMAT_VERSION } from '../../../src-core/project/schema.ts';
import { resultOf, withBoard } from '../../../src-core/workflow/results.ts';
import { MENUS } from '../../../src-core/shell/commands.ts';
import { syntheticAntenna, syntheticFet, syntheticLoadPull } from '../../../src-core/examples/synthetic.ts';
import { fixture, ROOT } from '../../support/environment.js';
import { nonFinite, z } from '../../support/rf.js';

const names = readdirSync(fixture('projects'));
const textOf = (name) => readFileSync(fixture(`projects/${name}`), 'utf8');

// These files were saved by released versions. They are never regenerated.
describe('saved projects', () => {
  it('include one of every format version', () => {
    for (let version = 1; version <= FORMAT_VERSION; version++) expect(names.join()).toContain(`version-${version}-`);
  });
  it.each(names)('%s opens whole, with its dimensions, and still matches', (name) => {
    const stored = JSON.parse(textOf(name));
    const project = openProject(name, textOf(name));
    expect(JSON.parse(saveProject(project))).toMatchObject({ ...stored, version: FORMAT_VERSION });
    const { view } = resultOf(project, new Library(project.files));
    const strips = (stored.chosen ? [stored.chosen.board] : [stored.built.input, stored.built.output]).flatMap(
      ({ items }) => items.filter(({ kind }) => kind !== 'gap'),
    );
    expect(view.dimensions).toMatchObject(strips.map(({ width, length }) => ({ width, length })));
    expect(view.shortfall).toBeUndefined();
  });

  const good = textOf('version-1-load-pull.duomatch');
  const changed = (change) => JSON.stringify({ ...JSON.parse(good), ...change });
  it.each([
    ['cut short', good.slice(0, 900), /line \d+: .*damaged/],
    ['something else', '{"a": 1}', 'not a Duomatch project'],
    ['newer', changed({ version: FORMAT_VERSION + 1 }), 'newer Duomatch'],
    ['out of range', changed({ z0: -1 }), 'damaged at z0'],
    ['without its data', changed({ files: {} }), 'is missing'],
  ])('refuses one that is %s', (_, text, cause) => expect(() => openProject('x.duomatch', text)).toThrow(cause));
});

it.each(MENUS.Examples.map(({ id }) => id.split(':')[1]))(
  'the example %s meets its goal, and is the same once saved and reopened',
  (id) => {
    const start = example(id);
    const project = withBoard(start, new Library(start.files));
    const result = resultOf(project, new Library(project.files));
    expect([result.view.shortfall, nonFinite(result.view), nonFinite(result.files())]).toEqual([undefined, [], []]);
    if (id.startsWith('case'))
      expect(project.chosen.network.working).toMatchObject({ tl1: { i: 0 }, section: { choices: 'k = 1, r = 1' } });
    const reopened = openProject('saved.duomatch', saveProject(project));
    expect(resultOf(reopened, new Library(reopened.files)).files()).toEqual(result.files());
  },
);

it.each([syntheticFet(), syntheticLoadPull()])('ships $name as its model gives it', ({ name, text }) => {
  expect(readFileSync(path.join(ROOT, 'assets/examples', name), 'utf8')).toBe(text);
});

it('opens the app on the board that its first example gives', () => {
  const { chosen, ...settings } = openProject('start', readFileSync(path.join(ROOT, 'assets/examples/start.duomatch')));
  expect(settings).toEqual(example('start'));
  const sizes = chosen.board.items.map(({ width, length }) => ({
    width: expect.closeTo(width, 5),
    length: expect.closeTo(length, 5),
  }));
  expect(withBoard(settings, new Library()).chosen.board.items).toMatchObject(sizes);
});

describe('the library', () => {
  const bands = { f1Hz: 1.8e9, f2Hz: 2.6e9 };
  const data = ({ name, text }) => ({ name, content: text });

  it('exports these names and no others', () => {
    expect(Object.keys(api).sort()).toEqual([
      'calculateLine',
      'describeProblem',
      'designAmplifier',
      'designBoard',
      'inspect',
      'synthesize',
    ]);
  });
  it('takes each kind of source', () => {
    const sources = [
      { loads: [z(20, -8), z(16, 2)] },
      { targets: [z(20, 8), z(16, -2)] },
      { touchstone: data(syntheticAntenna()) },
      { loadPull: [data(syntheticLoadPull())] },
    ];
    const found = sources.map((source) => api.synthesize({ ...bands, source }).value.candidates[0]);
    expect(found.map(({ worstDb }) => worstDb > 40)).toEqual([true, true, true, true]);
    expect(found[1]).toEqual(found[0]);
  });
  it('designs boards and amplifiers, inspects and calculates', () => {
    expect(
      api.designBoard({ ...bands, source: { loads: [z(20), z(30)] }, substrate: 'FR4', heightMm: 1 }).value.design
        .substrate,
    ).toMatchObject({ er: 4.4, heightMm: 1 });
    expect(api.designAmplifier({ ...bands, device: data(syntheticFet()) }).value.files).toHaveProperty([
      'amplifier.s2p',
    ]);
    expect(api.inspect(data(syntheticFet())).value).toMatchObject({ kind: 'touchstone', ports: 2 });
    expect(api.calculateLine({ hz: 2e9, widthMm: 1.073 }).value.ohms).toBeCloseTo(50, 1);
  });
  it('gives problems as values', () => {
    expect(
      api.describeProblem(api.synthesize({ ...bands, f1Hz: 3e9, source: { loads: [z(20), z(30)] } }).problem),
    ).toContain('must be above f1');
    expect(api.describeProblem(api.calculateLine({ hz: 1e9, ohms: 50, er: 0 }).problem)).toBe(
      'setup.substrate.er must be from 1 to 128',
    );
  });
});
