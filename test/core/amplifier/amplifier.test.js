import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkSupplies } from '../../../src-core/artwork/supplies.ts';
import { stabilisedDevice } from '../../../src-core/amplifier/stabilise.ts';
import { sectionResponse } from '../../../src-core/analysis/board-model.ts';
import { syntheticFet } from '../../../src-core/examples/synthetic.ts';
import { microstrip } from '../../../src-core/microstrip/line.ts';
import { amplifierJob } from '../../../src-core/project/job.ts';
import { DataFiles } from '../../../src-core/project/data-files.ts';
import { openProject } from '../../../src-core/project/storage.ts';
import { amplifierResult } from '../../../src-core/workflow/results.ts';
import { matrixAt, twoPortAt } from '../../../src-core/rf/s-parameters.ts';
import { maxGainDb, rollettK } from '../../../src-core/rf/stability.ts';
import { duomatch } from '../../support/cli.js';
import { CGH40010, hasShared, python, pythonWith, scratch, shared } from '../../support/environment.js';
import { db, distance, gammaOf, readTouchstone, SETUP, textFile, times, z } from '../../support/rf.js';

const skrf = pythonWith('skrf');
const folder = scratch();
const FET = path.join(folder, 'fet.s2p');
writeFileSync(FET, syntheticFet().text);

/** Designs an amplifier and judges it from its exported two-port alone. */
async function expectGood(device, f1, f2, gainDb, ...options) {
  const out = scratch();
  const { code, json, err } =
    await duomatch`amplifier --device ${device} --f1 ${f1} --f2 ${f2} --out ${out} --json ${options}`;
  expect([code, json.findings.filter(({ severity }) => severity === 'error')], err).toEqual([0, []]);
  expect(err).toContain('outside that range it is unknown');
  const whole = readTouchstone(path.join(out, 'amplifier.s2p'));
  for (const hz of whole.hz) {
    const [[s11, s12], [s21, s22]] = matrixAt(whole, hz);
    const [a, b] = [times(s11, s22), times(s12, s21)];
    const mu =
      (1 - distance(s11, z(0)) ** 2) /
      (distance(s22, times(z(a.re - b.re, a.im - b.im), z(s11.re, -s11.im))) + distance(b, z(0)));
    expect(mu, `μ at ${hz} Hz`).toBeGreaterThanOrEqual(1);
  }
  for (const hz of [f1, f2]) {
    const { s11, s21, s22 } = twoPortAt(whole, hz);
    expect([db(s11) <= -15, options.includes('--loadpull') || db(s22) <= -15, db(s21) >= gainDb]).toEqual([
      true,
      true,
      true,
    ]);
  }
  const project = openProject('board.duomatch', textFile(path.join(out, 'board.duomatch')).text);
  return { out, whole, project, data: new DataFiles(project.files) };
}

describe('the synthetic FET', () => {
  let made;
  beforeAll(async () => (made = await expectGood(FET, 0.9e9, 2.14e9, 14)));

  it('has a bill of materials with every part on the board', () => {
    const bill = textFile(path.join(made.out, 'bom.csv')).text;
    for (const purpose of ['Transistor', 'Input DC block', 'Output DC block', 'Gate feed', 'bypass', 'SMA'])
      expect(bill).toContain(purpose);
  });

  it.skipIf(!skrf)('cascades as it does in scikit-rf', () => {
    const script = `
import json, sys, numpy, skrf
a, device, b, whole = (skrf.Network(name) for name in sys.argv[1:])
print(json.dumps(float(abs((a ** device.interpolate(whole.frequency) ** b).s - whole.s).max())))`;
    const [input, output, whole] = ['input', 'output', 'amplifier'].map((name) => path.join(made.out, `${name}.s2p`));
    expect(python(skrf, script, input, FET, output, whole)).toBeLessThan(1e-6);
  });

  it('finds a via that shorts a supply, and a supply that reaches a connector, on the artwork', () => {
    const { geometry } = amplifierResult(made.project, made.data).view;
    const { rect } = geometry.copper.find(({ component }) => component === 'drain-pad');
    const drilled = { ...geometry, vias: [{ x: (rect.x0 + rect.x1) / 2, y: (rect.y0 + rect.y1) / 2, drill: 0.3e-3 }] };
    const bridged = {
      ...geometry,
      parts: geometry.parts.map((each) =>
        each.component === 'input-block' ? { ...each, part: { kind: 'resistor' } } : each,
      ),
    };
    const faults = [geometry, drilled, bridged].map((each) =>
      checkSupplies(each, made.project.circuit).map(({ message }) => message),
    );
    expect(faults).toEqual([
      [],
      ['the drain supply is shorted to ground by a via'],
      ['the gate supply reaches a connector'],
    ]);
  });

  it('refuses to export an amplifier that its gate network leaves unstable', async () => {
    const { code, err } =
      await duomatch`amplifier --device ${FET} --f1 900MHz --f2 2.14GHz --gate 0,0,10k --out ${scratch()}`;
    expect([code, err]).toEqual([1, expect.stringMatching(/μ is 0\.\d+ at/)]);
  });
});

it.skipIf(!skrf)('simulates parts in series as scikit-rf does', () => {
  const strip = (id, length) => ({ kind: 'line', id, width: 2e-3, length });
  const parts = [
    { kind: 'resistor', ohms: 10, esl: 0.4e-9 },
    { kind: 'capacitor', farads: 8.2e-12, esr: 0.2, esl: 0.5e-9 },
  ];
  const [s] = sectionResponse(
    [strip('a', 7e-3), { ...strip('b', 1e-3), kind: 'parts', parts }, strip('c', 3e-3)],
    SETUP,
    [2e9],
    { z0: 50 },
  );
  const { ohms, alpha, beta } = microstrip(2e-3, SETUP.substrate)(2e9);
  const script = `
import json, sys, numpy, skrf
numpy.complex = complex  # Debian's scikit-rf is older than its NumPy
z, alpha, beta = map(float, sys.argv[1:])
band = skrf.Frequency(2, 2, 1, 'ghz')
plain, strip = skrf.media.DefinedGammaZ0(band, z0=50), skrf.media.DefinedGammaZ0(band, z0=z, gamma=alpha + 1j * beta)
def line(length):
    made = strip.line(length, 'm')
    made.renormalize(50)
    return made
y = (plain.resistor(10) ** plain.inductor(0.4e-9)).y + (plain.resistor(0.2) ** plain.inductor(0.5e-9) ** plain.capacitor(8.2e-12)).y
s = (line(3.5e-3) ** plain.resistor(-1 / y[0, 1, 0]) ** line(7.5e-3)).s[0]
print(json.dumps([{'re': each.real, 'im': each.imag} for each in (s[0, 0], s[1, 0], s[1, 1])]))`;
  python(skrf, script, ohms, alpha, beta).forEach((value, n) =>
    expect(distance(value, s[['s11', 's21', 's22'][n]])).toBeLessThan(1e-4),
  );
});

it.each([
  ['has no gain', '0.1 0 0.5 0 0.5 0 0.1 0'],
  ['|S22| is 1 or more', '0.5 0 5 0 0.001 0 1.4 0'],
])('gives the reason when a device %s', async (reason, row) => {
  const file = path.join(scratch(), 'odd.s2p');
  writeFileSync(file, `# GHz S MA\n0.5 ${row}\n3 ${row}\n`);
  const { code, err } = await duomatch`amplifier --device ${file} --f1 1GHz --f2 2GHz --out ${scratch()}`;
  expect([code, err]).toEqual([1, expect.stringContaining(reason)]);
});

describe.skipIf(!hasShared)('real devices', () => {
  it('builds the paper’s amplifier, stable over the whole file', async () => {
    const { whole, project, data } = await expectGood(CGH40010, 0.9e9, 2.14e9, 14);
    expect([whole.hz[0], whole.hz.at(-1)]).toEqual([0.5e9, 6e9]);
    // The proposal gives up no more gain than the textbook 10 Ω, 8 pF and 100 Ω.
    const job = amplifierJob(project, data);
    const core = stabilisedDevice(job, [0.9e9, 2.14e9]);
    const gain = (gate) => core(gate).reduce((total, s) => total + maxGainDb(s), 0);
    const textbook = { seriesOhms: 10, parallelFarads: 8e-12, shuntOhms: 100, shuntAtGate: true };
    expect(gain(amplifierResult(project, data).summary.gate)).toBeGreaterThanOrEqual(gain(textbook));
    expect(
      Array.from(job.data.device.hz).findLast((hz) => rollettK(twoPortAt(job.data.device, hz)) < 1) / 1e9,
    ).toBeCloseTo(3.1, 0.8);
  });
  it('builds it at 1.96 and 3.5 GHz', () => expectGood(CGH40010, 1.96e9, 3.5e9, 14));
  it('builds a BFU520 amplifier', () =>
    expectGood(shared('data/devices/BFU520_05V0_010mA_NF_SP.s2p'), 0.9e9, 1.8e9, 14, '--ideal-parts'));
  it('uses a vendor’s capacitors', async () => {
    const part = shared('data/parts/atc_600S_10p.S2P');
    const { out } = await expectGood(
      CGH40010,
      0.9e9,
      2.14e9,
      14,
      '--block-file',
      part,
      '--bypass-file',
      part,
      '--gate-file',
      part,
    );
    expect(textFile(path.join(out, 'bom.csv')).text).not.toContain('pF');
  });
  it('presents a load-pull target at the drain', async () => {
    const { out } = await expectGood(
      CGH40010,
      1.96e9,
      3.5e9,
      12,
      '--loadpull',
      shared('data/loadpull/synthetic_two_bands.spl'),
    );
    expect(
      distance(twoPortAt(readTouchstone(path.join(out, 'output.s2p')), 1.96e9).s11, gammaOf(z(18.993, 8.247))),
    ).toBeLessThan(0.01);
  });
});
