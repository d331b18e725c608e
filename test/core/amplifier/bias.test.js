import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mostFeedOhms } from '../../../src-core/amplifier/biasing.ts';
import { FOOTPRINTS } from '../../../src-core/amplifier/footprints.ts';
import { powerLikelihood } from '../../../src-core/amplifier/supply.ts';
import { copperOf } from '../../../src-core/analysis/field-copper.ts';
import { checkArtwork } from '../../../src-core/artwork/clearances.ts';
import { geometryOf } from '../../../src-core/artwork/geometry.ts';
import { smallestOn } from '../../../src-core/artwork/measures.ts';
import { checkSupplies } from '../../../src-core/artwork/supplies.ts';
import { biasNetworkOf } from '../../../src-core/circuit/bias-network.ts';
import { decodeBytes } from '../../../src-core/importers/text.ts';
import { nearestOhms } from '../../../src-core/parts/resistors.ts';
import { amplifierSettingsOf } from '../../../src-core/project/amplifier.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { edited } from '../../../src-core/project/editing.ts';
import { amplifierJob } from '../../../src-core/project/job.ts';
import { boardOf, embed } from '../../../src-core/project/project.ts';
import { revised } from '../../../src-core/project/revision.ts';
import { openProject, saveProject } from '../../../src-core/project/storage.ts';
import { withTransistorFollowed } from '../../../src-core/project/transistor.ts';
import { amplifierFor } from '../../../src-core/workflow/from-request.ts';
import { amplifierResult } from '../../../src-core/workflow/results.ts';
import { device, savedAmplifier } from '../../support/amplifiers.js';
import { biasInSpice, drawn, stageProject, transistorFile } from '../../support/bipolar.js';
import { duomatch } from '../../support/cli.js';
import { fixture, hasShared, onDisk, program, readJson, scratch } from '../../support/environment.js';

const ngspice = program('ngspice');
const resultOf = (project) => amplifierResult(project, new DataFiles(project.files));
const messagesOf = (project) =>
  resultOf(project)
    .view.findings.map(({ message }) => message)
    .join('\n');
const unfolded = (text) => text.replace(/\n {2}/g, ' ');
const noteOf = (project) => unfolded(resultOf(project).files(true)['fabrication.txt']);
const changed = (project, changes) => revised(project, { ...project, amplifier: { ...project.amplifier, ...changes } });
const saved = (project) => onDisk({ name: 'board.duomatch', text: saveProject(project) });
const on = (volts, more) => stageProject({ supply: { volts }, ...more });
const faultsOf = (project) => {
  const board = boardOf(project);
  const geometry = geometryOf(board);
  return [...checkArtwork(geometry, board), ...checkSupplies(geometry, board)].map(({ message }) => message);
};

describe('bias resistors', () => {
  it.skipIf(!ngspice).each([
    ['3.3 V', on(3.3), {}],
    ['no supply that is stated', stageProject(), {}],
    ['the collector’s own voltage', on(3), {}],
    ['resistors in both feeds', on(5), { input: { ohms: 4700 }, output: { ohms: 150 }, seriesOhms: 2200 }],
    ['12 V for 40 mA', on(12, { bias: { volts: 8, amps: 0.04 }, beta: { typical: 90 }, vbe: 0.87 }), {}],
  ])('give in ngspice the current that is reported, from %s', (_, project, feeds) => {
    const { summary } = resultOf(drawn(project, feeds));
    const { wanted, least, typical, most, supplyVolts, baseVolts } = summary.bias;
    for (const { beta, collectorAmps, collectorVolts } of [least, typical, most]) {
      const found = biasInSpice(ngspice, summary, { supplyVolts, beta, baseVolts, nearAmps: wanted.collectorAmps });
      expect(Math.abs(found.collectorAmps / collectorAmps - 1)).toBeLessThan(0.04);
      expect(Math.abs(found.collectorVolts / collectorVolts - 1)).toBeLessThan(0.03);
    }
    for (const key of Object.keys(wanted)) expect(Math.abs(typical[key] / wanted[key] - 1)).toBeLessThan(0.02);
  });

  it.each([
    [49.75, 'E24', 51],
    [49.75, 'E96', 49.9],
    [9800, 'E24', 10_000],
    [0.2, 'E24', 0],
  ])('are of standard values: %f Ω in %s is %f Ω', (wanted, series, ohms) =>
    expect(nearestOhms(wanted, series)).toBe(ohms),
  );

  it.each(Object.keys(FOOTPRINTS))('break no rule round the %s footprint, whatever the feeds’ lengths', (style) => {
    for (const partSize of ['0402', '0603', '0805']) {
      const project = on(5, { footprint: FOOTPRINTS[style].footprint });
      project.synthesis.partSize = partSize;
      for (const input of [1.4e-3, 2.1e-3, 3e-3, 15e-3])
        for (const output of [1.4e-3, 3.3e-3, 4.7e-3, 15e-3])
          expect(faultsOf(drawn(project, { input: { length: input }, output: { length: output } }))).toEqual([]);
    }
  });

  it('are in the bill, the placement, the KiCad board and the field solver’s copper, with one supply to wire', () => {
    const project = drawn(on(3.3));
    const result = resultOf(project);
    const files = result.files(true);
    const gaps = copperOf(boardOf(project)).gaps.map(({ name }) => name);
    expect(result.summary.bias.resistors.map(({ reference }) => reference)).toEqual(['R2', 'R3', 'R4']);
    for (const { reference } of result.summary.bias.resistors) {
      for (const name of ['bom.csv', 'placement.csv', 'board.kicad_pcb', 'schematic.svg'])
        expect(files[name]).toMatch(new RegExp(`\\b${reference}\\b`));
      expect(gaps).toContain(reference);
    }
    expect(result.view.geometry.parts.flatMap(({ part }) => (part.kind === 'supply' ? part.name : []))).toEqual([
      'VCC',
    ]);
  });

  it('take the collector’s feed off the dropping resistor, down to a link', () => {
    const project = on(3.3);
    const dropping = (ohms) => biasNetworkOf(drawn(project, { output: { ohms } }).circuit).dropping;
    expect(mostFeedOhms(amplifierSettingsOf(project))).toBeCloseTo(50);
    expect(mostFeedOhms(amplifierSettingsOf(on(3.3, { kind: 'fet' })))).toBe(0);
    expect([undefined, 20, 50].map(dropping)).toEqual([51, 30, 0]);
    expect(messagesOf(drawn(project, { output: { ohms: 150 } }))).toMatch(/resistors give .* at 2\.4 V/);
  });

  it('follow a new supply on a kept board, and move no copper and no other part', () => {
    const before = drawn(on(3.3), { output: { ohms: 22 } });
    const after = openProject('board', saveProject(changed(before, { supply: { volts: 5 } })));
    const passives = ({ circuit }) => circuit.components.filter(({ kind }) => kind !== 'device');
    expect(copperOf(boardOf(after))).toEqual(copperOf(boardOf(before)));
    expect(passives(after)).toEqual(passives(before));
    expect(resultOf(after).summary.bias).toMatchObject({
      supplyVolts: 5,
      typical: { collectorAmps: expect.closeTo(6e-3, 4), collectorVolts: expect.closeTo(3, 1) },
    });
  });

  it('stay when the footprint is redrawn', () => {
    const after = changed(drawn(on(5)), { footprint: FOOTPRINTS['sot-89'].footprint });
    expect(biasNetworkOf(after.circuit).dropping).toBe(330);
    expect(after.circuit.components.map(({ label }) => label)).toContain('Base pad');
  });

  it('stay as they are when a board is analysed on another supply', async () => {
    const { json, err } =
      await duomatch`analyse ${saved(drawn(on(3.3)))} --supply 5V --out ${scratch()} --force --json`;
    expect(json.bias.resistors.at(-1).ohms).toBe(51);
    expect(json.bias.typical.collectorAmps).toBeCloseTo((6e-3 * (5 - 0.8)) / (3.3 - 0.8), 3);
    expect(err).toContain('the S-parameters are for 6 mA at 3 V');
  });

  it('cannot be linked while only one feed is turned over', () => {
    const one = edited(drawn(on(5)), { action: 'flip', id: 'gate-feed' });
    expect(faultsOf(one).join()).toMatch(/open circuit.*must lie on one side/);
    expect(faultsOf(edited(one, { action: 'flip', id: 'drain-feed' }))).toEqual([]);
  });

  it('say what they assume, and warn of a wide spread', () => {
    expect(messagesOf(drawn(stageProject()))).toMatch(/resistors are for 5 V\n.*a β of 200 and a Vbe of 800 mV/);
    expect(messagesOf(drawn(on(3.3)))).toMatch(/spreads from 3\.\d+ mA to 8\.\d+ mA.*supply of 5 V/);
    expect(messagesOf(drawn(on(5, { beta: { typical: 250 }, vbe: 0.82 })))).not.toMatch(/bias|spreads|supply/);
  });

  it.each([
    ['is not known', stageProject({ kind: 'bipolar' }, transistorFile('a.s2p')), 'give the bias'],
    ['is too high', stageProject({ bias: { volts: 12, amps: 0.4 } }), 'cannot hold'],
  ])('are left out where the bias %s', (_, project, reason) => {
    expect(messagesOf(drawn(project))).toContain(reason);
    expect(noteOf(drawn(project))).toContain('VB and VCC need supplies');
  });

  it('break a rule once the transistor is a FET', () => {
    const { findings } = resultOf(changed(drawn(on(5)), { kind: 'fet' })).view;
    expect(findings.find(({ message }) => message.includes('is taken for a FET')).severity).toBe('error');
  });
});

describe('a bipolar transistor', () => {
  it('has its own words in every file for the board house and the assembler', () => {
    const files = resultOf(drawn(on(5))).files(true);
    const worded = Object.keys(files).filter((name) => !['design.json', 'report.html'].includes(name));
    expect(worded.filter((name) => /\b(gate|drain|VG|VD|GaN|sequencer)\b/i.test(files[name]))).toEqual([]);
    expect(files['board.kicad_pcb']).toMatch(/\(pad "B" .*"BASE"[^]*\(pad "C" .*"COLLECTOR"[^]*\(pad "E" /);
    expect(files['fabrication.txt']).toContain('Wire 5 V to VCC');
  });

  it('keeps the copper of a board that was saved for it as for a FET', () => {
    const old = savedAmplifier();
    const now = changed(old, { kind: 'bipolar', bias: { volts: 30, amps: 6e-3 } });
    expect(geometryOf(boardOf(now))).toEqual(geometryOf(boardOf(old)));
    expect(messagesOf(now)).toContain('the board is drawn for a FET');
    expect(noteOf(now)).not.toContain('GaN');
  });

  it('leaves its bias and its β behind when another’s file is opened', () => {
    const before = stageProject({ bias: { volts: 2, amps: 1e-3 }, beta: { typical: 99 } });
    const withFile = (name) => {
      const after = { ...before };
      after.amplifier = { ...before.amplifier, device: embed(after, transistorFile(name)) };
      const { bias, beta } = withTransistorFollowed(before, after).amplifier;
      return [bias, beta];
    };
    expect(withFile('BFP640_3V_20mA.s2p')).toEqual([undefined, { typical: 99 }]);
    expect(withFile('BFP420.s2p')).toEqual([undefined, undefined]);
  });

  it.skipIf(!hasShared).each([
    ['BFU725F_2V_5mA_S_N', 'bipolar'],
    ['BFU520_05V0_010mA_NF_SP', 'bipolar'],
    ['ATF-36163_2V_20mA', 'fet'],
  ])('is told by its fit where its file names no terminal: %s is %s', (name, kind) => {
    const project = stageProject({}, { name: `${name}.s2p`, text: decodeBytes(readFileSync(device(name))) });
    project.bands[0].hz = 2e9;
    expect(amplifierJob(project, new DataFiles(project.files)).settings.kind).toBe(kind);
  });
});

describe('a feed’s capacitors', () => {
  const fet = (name, amplifier) => stageProject(amplifier, transistorFile(name));
  it.each([
    ['a SOT-343', fet('a.s2p', { footprint: FOOTPRINTS['sot-343'].footprint }), 2],
    ['a plain pad at a small bias', fet('a_2V_20mA.s2p'), 2],
    ['a plain pad on a small supply', fet('a.s2p', { supply: { volts: 5, amps: 0.03 } }), 2],
    ['a plain pad of which nothing is known', fet('a.s2p'), 4],
    ['a power transistor that idles at little current', fet('a_28V_20mA.s2p'), 4],
  ])('are as many as %s needs', (_, project, count) => {
    const ladders = drawn(project).circuit.components.flatMap(({ end }) => (end?.supply ? [end.capacitors] : []));
    expect(ladders.map(({ length }) => length)).toEqual([count, count]);
    expect(powerLikelihood(amplifierSettingsOf(project)) > 0).toBe(count > 2);
  });
});

describe('a footprint', () => {
  const styleFor = (name) => amplifierSettingsOf(stageProject({ name })).footprint.package?.style;

  it('follows from a part number that has a source, and from none that only looks like one', () => {
    expect(['BFP740ESD', 'bfp640', 'BFP740ESDH6327XTSA1', 'CGH40010F'].map(styleFor)).toEqual([
      'sot-343',
      'sot-343',
      'sot-343',
      'flange',
    ]);
    expect(['BFP460', 'BFP640F', 'BFP499', 'constructor'].filter(styleFor)).toEqual([]);
  });

  it('with another order of leads is warned of, even once it is confirmed', () => {
    const footprint = { ...FOOTPRINTS['sot-343'].footprint, confirmed: true };
    const project = drawn(on(5, { name: 'BFP460', footprint }));
    for (const text of [messagesOf(project), noteOf(project)])
      expect(text).toContain('emitter, collector, emitter, base');
  });

  it('stays with a board of format 2 that had it from its family', () => {
    const old = readJson(fixture('projects/version-2-flange.duomatch'));
    Object.assign(old.amplifier, { name: 'CG2H40025F', footprint: undefined });
    const project = openProject('old', JSON.stringify(old));
    expect(amplifierSettingsOf(project).footprint).toEqual(FOOTPRINTS.flange.footprint);
    expect(messagesOf(project)).not.toContain('the board’s footprint');
  });
});

describe('the fabrication note', () => {
  it('begins by saying that an unstable board may oscillate', () => {
    const project = drawn(stageProject({}, transistorFile('a.s2p')), { input: { ohms: 1e5 } });
    expect(resultOf(project).summary.stability.leastMu).toBeLessThan(1);
    expect(noteOf(project).split('\n\n')[1]).toMatch(/^WARNING\n- This amplifier may oscillate/);
  });

  it('says nothing of that for a stable one', () => {
    const project = drawn(stageProject({}, transistorFile('a.s2p')), { seriesOhms: 470, output: { ohms: 10 } });
    for (const { end } of project.circuit.components) delete end?.choke;
    expect(noteOf(project)).not.toContain('oscillate');
  });
});

describe('the command line', () => {
  const file = onDisk(transistorFile('part.s2p'));

  it.each([
    [
      '--transistor bipolar --bias 3V,6mA --supply 2.5V',
      /supply of 2.5 V is under the collector’s bias of 3 V.*--supply/,
    ],
    ['--transistor bipolar --bias 0.8V,6mA', /too low to feed a base.*--bias/],
    ['--beta 300:200:100', /--beta must rise/],
    ['--bias 3V', /write it like/],
    ['--input-goal-db 0', /--input-goal-db must be/],
  ])('refuses %s', async (options, message) => {
    const { code, err } =
      await duomatch`amplifier --device ${file} --band 1.5GHz --out ${scratch()} ${options.split(' ')}`;
    expect([code, err]).toEqual([2, expect.stringMatching(message)]);
  });

  it('takes a kind, a part number, β, Vbe and a goal for each connector', async () => {
    const options =
      '--transistor Q-1 --transistor bipolar --beta 160:250:400 --vbe 850mV --supply 5V,20mA --input-goal-db 7 --output-goal-db 9 --goal-db 12';
    const { json, err } =
      await duomatch`amplifier --project ${saved(drawn(on(3.3)))} ${options.split(' ')} --out ${scratch()} --force --json`;
    expect(json.transistor).toMatchObject({ name: 'Q-1', kind: 'bipolar' });
    expect(json.bias).toMatchObject({ baseVolts: 0.85, least: { beta: 160 }, most: { beta: 400 } });
    expect(json.bias.typical.collectorAmps).toBeCloseTo(6e-3, 4);
    const limitAt = (at) => json.verdict.goals.find(({ plane, origin }) => plane === at && origin === 'stated').limit;
    expect(['input', 'output'].map(limitAt)).toEqual([7, 9]);
    expect(err).toContain('--goal-db has no effect');
  });

  it('names β as idle on a board without bias resistors', async () => {
    const { err } = await duomatch`analyse ${saved(savedAmplifier())} --beta 100 --out ${scratch()} --force`;
    expect(err).toContain('--beta has no effect');
  });
});

it('the library takes the same', () => {
  const stage = {
    kind: 'bipolar',
    bias: { volts: 2, amps: 5e-3 },
    supply: { volts: 3.3 },
    vbe: 0.82,
    inputGoalDb: 7,
    outputGoalDb: 9,
  };
  const { name, text: content } = transistorFile('part.s2p');
  const [project] = amplifierFor({ bands: [{ hz: 1.5e9 }], device: { name, content }, beta: 280, ...stage });
  expect(project.amplifier).toMatchObject({ ...stage, beta: { typical: 280 } });
});

describe('a supply or a bias that the S-parameters were not taken at', () => {
  const fet = (amplifier, comment) => drawn(stageProject(amplifier, transistorFile('FET100.s2p', comment)));

  it.each([
    [{ supply: { volts: 48 } }, 'the drain runs at 48 V, and the S-parameters are for 28 V'],
    [{ bias: { volts: 28, amps: 0.1 } }, 'given as 100 mA at 28 V, and the file says 500 mA at 28 V'],
  ])('is warned of: %j', (amplifier, message) =>
    expect(messagesOf(fet(amplifier, 'Vds=28V Id=500mA'))).toContain(message),
  );

  it('is not found where they agree', () =>
    expect(messagesOf(fet({ supply: { volts: 28 } }, 'Vds=28V Id=500mA'))).not.toContain('will differ'));

  it('has its current assumed, and said to be, where nothing states one', () =>
    expect(messagesOf(fet({ supply: { volts: 5 } }, ''))).toContain('no current is stated'));
});

it('gives the board house the link’s width, and leaves no slit beside it, whatever the feeds’ lengths', () => {
  for (let length = 1.4e-3; length < 6e-3; length += 0.05e-3) {
    const { trace, gap } = smallestOn(
      geometryOf(boardOf(drawn(on(3.3), { input: { length }, output: { length: 4e-3 } }))),
    );
    expect(trace).toBeCloseTo(0.3e-3, 9);
    expect(gap, `with a feed of ${length}`).toBeGreaterThanOrEqual(0.15e-3);
  }
});
