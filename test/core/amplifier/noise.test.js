import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../../src-core/importers/network/index.ts';
import { add, polar } from '../../../src-core/math/complex.ts';
import {
  correlationOf,
  noiseAt,
  noiseCircle,
  noiseFigureDb,
  parametersOf,
  thermalNoise,
} from '../../../src-core/rf/noise.ts';
import { cascade, series, shunt } from '../../../src-core/rf/two-port.ts';
import { device, FLANGE_PROJECT, GATE, noisyFet } from '../../support/amplifiers.js';
import { board } from '../../support/cli.js';
import { hasShared, onDisk, python, pythonWith } from '../../support/environment.js';
import { distance, gammaOf, z } from '../../support/rf.js';

const numpy = pythonWith('numpy');
const read = (name, text) => readNetwork([{ name, text }]).data;
const ROWS = '2 .95 -26 3.57 157 .04 76 .66 -14\n22 .60 -144 1.30 40 .14 40 .56 -85\n';

describe('noise rows', () => {
  const point = { hz: 4e9, minimumDb: 0.7, optimum: expect.anything(), ohms: expect.closeTo(19) };
  const VERSION_2 =
    '[Version] 2.0\n#\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n[Reference] 50 25\n[Network Data]\n';
  const MDIF = `BEGIN ACDATA\n# GHz S MA R 50\n% F n11x n11y n21x n21y n12x n12y n22x n22y\n${ROWS}END\nBEGIN NDATA\n# GHz S MA R 50\n% F nfmin n11x n11y rn\n`;

  it.each([
    ['a.s2p', `#\n${ROWS}4 .7 .64 69 .38\n`],
    ['a.ts', `${VERSION_2}${ROWS}[Noise Data]\n4 .7 .64 69 19\n[End]\n`],
    ['a.mdf', `${MDIF}4 .7 .64 69 .38\nEND\n`],
  ])('are the same in %s', (name, text) => {
    const { noise } = read(name, text);
    expect(noise).toEqual([point]);
    expect(distance(noise[0].optimum, polar(0.64, (69 * Math.PI) / 180))).toBeLessThan(1e-12);
  });

  it('follow the option line’s resistance, are not extrapolated, and are left out with a note if impossible', () => {
    const data = read('a.s2p', `# GHz S RI R 75\n${ROWS}4 1 0 0 .2\n6 2 0 0 .4\n8 1 1.2 0 .2\n`);
    expect(noiseAt(data, 5e9)).toEqual({
      minimumDb: 1.5,
      optimum: z(expect.closeTo(0.2), expect.closeTo(0)),
      ohms: 22.5,
    });
    expect(noiseAt(data, 3e9)).toEqual(undefined);
    expect(noiseAt(data, 7e9)).toEqual(undefined);
    expect(data.notes.join()).toContain('1 of its 3 noise rows');
  });
});

it('gives a matched attenuator the noise figure of its loss', () => {
  const arm = series(z(50 / 3));
  const leg = shunt(z(3 / 200));
  expect(noiseFigureDb(thermalNoise(cascade(arm, cascade(leg, arm))), 50)).toBeCloseTo(20 * Math.log10(2), 9);
});

it('draws circles on which the textbook formula gives their figure, and recovers noise parameters', () => {
  const noise = { minimumDb: 0.8, optimum: gammaOf(z(30, 55)), ohms: 12 };
  const { centre, radius } = noiseCircle(noise, 0.5);
  for (const angle of [0, 2, 4]) {
    const source = add(centre, polar(radius, angle));
    const excess =
      (((4 * 12) / 50) * distance(source, noise.optimum) ** 2) /
      (1 - distance(source, z(0)) ** 2) /
      distance(noise.optimum, z(-1)) ** 2;
    expect(10 * Math.log10(10 ** 0.08 + excess)).toBeCloseTo(1.3, 9);
  }
  const back = parametersOf(correlationOf(noise));
  expect(back.minimumDb).toBeCloseTo(0.8, 9);
  expect(distance(back.optimum, noise.optimum)).toBeCloseTo(0, 9);
});

/** Nodal analysis from the files: each source's current is followed to the load, with no correlation matrix in chain form. */
const NODAL = `
import json, os, sys, numpy as np
folder, device, hz = sys.argv[1], sys.argv[2], float(sys.argv[3])
def table(name):
    lines = [line.split('!')[0].lower().split() for line in open(name, encoding='latin1')]
    option = next(line for line in lines if line[:1] == ['#'])
    unit = next((size for word, size in (('ghz', 1e9), ('mhz', 1e6), ('hz', 1)) if word in option), 1e9)
    rows = [[float(v) for v in line] for line in lines if line and line[0] != '#']
    return unit, 'ri' in option, np.array([r for r in rows if len(r) == 9]), np.array([r for r in rows if len(r) == 5])
def at(rows, unit, values):
    return np.interp(hz, rows[:, 0] * unit, values.real) + 1j * np.interp(hz, rows[:, 0] * unit, values.imag)
def y_of(name):
    unit, is_ri, rows, _ = table(name)
    pairs = rows[:, 1::2] + 1j * rows[:, 2::2] if is_ri else rows[:, 1::2] * np.exp(1j * np.radians(rows[:, 2::2]))
    s = np.array([at(rows, unit, column) for column in pairs.T]).reshape(2, 2).T
    return (np.eye(2) - s) @ np.linalg.inv(np.eye(2) + s) / 50
# Nodes: input, gate, drain, output, emitter.
y, noise = np.zeros((5, 5), complex), np.zeros((5, 5), complex)
def passive(matrix, nodes):
    y[np.ix_(nodes, nodes)] += matrix
    noise[np.ix_(nodes, nodes)] += matrix.real
passive(y_of(folder + '/input.s2p'), [0, 1])
passive(y_of(folder + '/output.s2p'), [2, 3])
y[4, 4] += 1e9 if not os.path.exists(folder + '/ground.s2p') else 0
if os.path.exists(folder + '/ground.s2p'): passive(y_of(folder + '/ground.s2p')[:1, :1], [4])
unit, _, _, rows = table(device)
least, rn = 10 ** (at(rows, unit, rows[:, 1]).real / 10), 50 * at(rows, unit, rows[:, 4]).real
gamma = at(rows, unit, rows[:, 2] * np.exp(1j * np.radians(rows[:, 3])))
optimum = (1 - gamma) / (1 + gamma) / 50
# Rothe and Dahlke: a voltage with a current that follows it, and a current that does not.
correlated = (least - 1) / (2 * rn) - optimum
own, across = y_of(device), np.array([[0, 0], [1, 0], [0, 1], [0, 0], [-1, -1]])
y += across @ own @ across.T
for currents, power in (([correlated - own[0, 0], -own[1, 0]], rn), ([1, 0], rn * (optimum.real ** 2 - correlated.real ** 2))):
    noise += power * np.outer(across @ currents, np.conj(across @ currents))
y[0, 0] += 0.02
y[3, 3] += 0.02
to_load = np.linalg.inv(y)[3]
print(json.dumps([10 * np.log10(1 + (to_load @ noise @ to_load.conj()).real / (0.02 * abs(to_load[0]) ** 2)), 20 * np.log10(abs(to_load[0]) / 25)]))`;

function expectNodalAgreement({ json, out }, file) {
  for (const { hz, noiseFigureDb: db, gainDb } of json.bands) {
    expect(python(numpy, NODAL, out, file, hz)).toEqual([expect.closeTo(db, 3), expect.closeTo(gainDb, 3)]);
  }
}

it.skipIf(!numpy).each(['flange', 'sot-343'])('agrees with a nodal analysis, on a %s', async (style) => {
  const file = onDisk(noisyFet());
  const own = ['--network', 'line:30:40', '--input-network', 'open-stub:40:30,line:25:30', '--no-tune', '--force'];
  expectNodalAgreement(
    await board`amplifier --device ${file} --f1 900MHz --f2 2.14GHz --package ${style} --gate ${GATE} ${own} --no-verify`,
    file,
  );
});

it('refuses an aim at noise without noise data in every band, and holds a limit that is stated', async () => {
  const none = await board`analyse ${FLANGE_PROJECT} --objective noise`;
  const file = onDisk(noisyFet());
  expect(none.code).toBe(2);
  expect(none.err).toContain('it has no noise data (--objective)');
  expect((await board`analyse ${FLANGE_PROJECT} --device ${file} --max-noise 1 --f2 5GHz`).err).toContain(
    'does not cover 5 GHz',
  );
  const { code, json } = await board`analyse ${FLANGE_PROJECT} --device ${file} --max-noise 1`;
  expect(code).toBe(1);
  expect(json.shortfall).toContain('the noise figure is');
});

it.skipIf(!hasShared || !numpy)('brings the BFU725F within 0.8 dB of its minimum noise figure', async () => {
  const file = device('BFU725F_2V_5mA_S_N');
  const made = await board`amplifier --device ${file} --band 2.45GHz --objective noise --effort quick --no-verify`;
  expect(made.code).toBe(0);
  expect(made.json.stability.leastMu).toBeGreaterThanOrEqual(1);
  for (const band of made.json.bands) expect(band.noiseFigureDb - band.minimumNoiseFigureDb).toBeLessThan(0.8);
  expectNodalAgreement(made, file);
});
