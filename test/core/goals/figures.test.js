import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BAND_PRESETS, presetBand } from '../../../src-core/goals/band-presets.ts';
import { edgesOf, nearestBand } from '../../../src-core/goals/bands.ts';
import { figuresOf } from '../../../src-core/goals/figures.ts';
import { connect, toScattering } from '../../../src-core/rf/two-port.ts';
import { networkMatrix } from '../../../src-core/synthesis/network.ts';
import { returnLoss, z } from '../../support/rf.js';

const whole = (min, max) => fc.integer({ min, max });
const element = fc.record({
  kind: fc.constantFrom('line', 'open-stub', 'short-stub'),
  ohms: whole(20, 120),
  degrees: whole(15, 75),
});

it('sees a lossless network’s own match through any attenuator, and adds the attenuator to both losses', () => {
  fc.assert(
    fc.property(
      fc.array(element, { maxLength: 4 }),
      whole(5, 150),
      whole(-100, 100),
      whole(0, 20),
      (elements, r, x, padDb) => {
        const through = z(10 ** (-padDb / 20));
        const padded = connect(
          { s11: z(0), s22: z(0), s21: through, s12: through },
          toScattering(networkMatrix(elements, 1), 50),
        );
        const own = Math.min(100, returnLoss(elements, 1, z(r, x)));
        const { matchDb, transducerLossDb, returnLossDb } = figuresOf(padded, z(r, x), 50, 'load');
        expect(Math.min(100, matchDb)).toBeCloseTo(own, 5);
        expect(Math.min(100, returnLossDb)).toBeCloseTo(Math.min(100, own + 2 * padDb), 5);
        expect(transducerLossDb).toBeCloseTo(padDb - 10 * Math.log10(1 - 10 ** (-own / 10)), 5);
      },
    ),
  );
});

it('gives each preset its own edges exactly', () => {
  for (const [name, { lowMhz, highMhz }] of Object.entries(BAND_PRESETS)) {
    expect(edgesOf(presetBand(name))).toEqual([lowMhz, highMhz].map((mhz) => Math.round(mhz * 1e6)));
  }
});

it('gives a frequency to the band whose edge is nearest', () => {
  const bands = [
    { hz: 1e9, width: 1 },
    { hz: 1.6e9, width: 0 },
    { hz: 4e9, width: 0.1 },
  ];
  expect([0.1e9, 1.5e9, 1.56e9, 2.4e9, 2.5e9, 9e9].map((hz) => nearestBand(bands, hz))).toEqual([0, 0, 1, 1, 2, 2]);
});
