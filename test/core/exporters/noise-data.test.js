// The noise block of amplifier.s2p, read back by scikit-rf and by Duomatch.
import { describe, expect, it } from 'vitest';
import { syntheticFet } from '../../../src-core/examples/synthetic.ts';
import { readNetwork } from '../../../src-core/importers/network/index.ts';
import { correlationOf, noiseAt, noiseFigureDb } from '../../../src-core/rf/noise.ts';
import { noisyFet } from '../../support/amplifiers.js';
import { bareAmplifier, resistor, resultFor } from '../../support/bare-amplifiers.js';
import { onDisk, python, pythonWith } from '../../support/environment.js';

const skrf = pythonWith('skrf');
const HZ = 2.14e9;
const GATE = { feed: { length: 8e-3, resistor: resistor(100) }, series: { parts: [resistor(5)], isFirst: true } };
const read = (text) => readNetwork([{ name: 'amplifier.s2p', text }]).data;

function exported(device, z0) {
  const result = resultFor({ ...bareAmplifier(device, HZ, GATE), z0 });
  return { text: result.files(true)['amplifier.s2p'], db: result.summary.bands[0].noiseFigureDb };
}

describe.each([50, 75])('at %d Ω', (z0) => {
  const { text, db } = exported(noisyFet(), z0);

  it.skipIf(!skrf)('gives scikit-rf the noise figure of the verdict', () => {
    const script = `
import json, sys, numpy, skrf
whole, hz, z0 = skrf.Network(sys.argv[1]), float(sys.argv[2]), float(sys.argv[3])
whole.resample(skrf.Frequency.from_f([hz, 1.01 * hz], unit='Hz'))
print(json.dumps(float(10 * numpy.log10(numpy.real(whole.nf(z0)[0])))))`;
    expect(db).toBeGreaterThan(1);
    expect(python(skrf, script, onDisk({ name: 'amplifier.s2p', text }), HZ, z0)).toBeCloseTo(db, 4);
  });

  it('is read back whole, over the range of the transistor’s noise data', () => {
    const data = read(text);
    expect(data.notes.join()).not.toContain('noise');
    expect([data.hz[0], data.hz.at(-1)]).toEqual([0.3e9, 6e9]);
    expect([data.noise[0].hz, data.noise.at(-1).hz]).toEqual([0.5e9, 4e9]);
    expect(noiseFigureDb(correlationOf(noiseAt(data, HZ)), z0)).toBeCloseTo(db, 6);
  });
});

it('is absent where the transistor’s file has no noise data', () => {
  expect(read(exported(syntheticFet(), 50).text).noisePoints).toBe(0);
});
