import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calculateLine } from '../../../src-core/microstrip/calculator.ts';
import { microstrip, widthFor } from '../../../src-core/microstrip/line.ts';
import { LAMINATES } from '../../../src-core/microstrip/laminates.ts';
import { twoPortAt } from '../../../src-core/rf/s-parameters.ts';
import { toScattering, transmissionLine } from '../../../src-core/rf/two-port.ts';
import { hasShared, shared } from '../../support/environment.js';
import { db, nonFinite, over, readTouchstone } from '../../support/rf.js';

const ROGERS = LAMINATES['ro4350b-20mil'].substrate;

describe.skipIf(!hasShared)('against other simulators and a measurement', () => {
  const FR4 = {
    er: 4.413,
    height: 1.55e-3,
    copper: 35e-6,
    lossTangent: 0.0182,
    resistivity: 1.7e-8,
    roughness: 0.15e-6,
    referenceHz: 1e9,
  };

  it.each([
    ['ads_mlin_freqencyinvariant_kirschning.s2p', 'constant', 0.1],
    ['ads_mlin_djordjevicsvensson_kirschning.s2p', 'djordjevic-svensson', 0.1],
    ['qucs_mline_hammerstad_kirschning.s2p', 'constant', 0.3],
  ])('agrees in S21 with %s', (name, dielectric, limitDb) => {
    const data = readTouchstone(shared(`data/microstrip/${name}`));
    const line = microstrip(3e-3, { ...FR4, dielectric });
    for (const hz of data.hz) {
      const { ohms, beta, alpha } = line(hz);
      const ratio = over(
        toScattering(transmissionLine(ohms, beta * 0.025, alpha * 0.025), 50).s21,
        twoPortAt(data, hz).s21,
      );
      expect(Math.abs(db(ratio)), `${hz} Hz`).toBeLessThan(limitDb);
      expect(Math.abs((Math.atan2(ratio.im, ratio.re) * 180) / Math.PI), `${hz} Hz`).toBeLessThan(1);
    }
  });

  it('agrees with the difference between two measured lines', () => {
    const [short, long] = [100, 200].map(
      (mm) => twoPortAt(readTouchstone(shared(`data/microstrip/measured_fr4_${mm}mm.s2p`)), 1e9).s21,
    );
    const extra = over(long, short);
    const { beta, alpha } = microstrip(3e-3, { ...FR4, copper: 50e-6, dielectric: 'djordjevic-svensson' })(1e9);
    expect((beta * 0.1) / (2 * Math.PI - Math.atan2(extra.im, extra.re))).toBeCloseTo(1, 1.7);
    expect(Math.abs(0.8686 * alpha + db(extra))).toBeLessThan(0.05);
  });
});

it('gives a strip in air its conformal-mapping impedance', () => {
  // A thin strip as wide as it is high has 126.42 Ω.
  const { ohms, effectiveEr, alpha } = microstrip(1e-3, { ...ROGERS, er: 1, height: 1e-3, copper: 0, lossTangent: 0 })(
    1e9,
  );
  expect(ohms).toBeCloseTo(126.42, 1);
  expect(effectiveEr).toBe(1);
  expect(alpha).toBe(0);
});

it('finds the width of an impedance, and the impedance of that width', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(LAMINATES)),
      fc.integer({ min: 8, max: 130 }),
      fc.integer({ min: 1, max: 100 }),
      ({ substrate }, ohms, tenths) => {
        expect(microstrip(widthFor(ohms, substrate, tenths * 1e8), substrate)(tenths * 1e8).ohms).toBeCloseTo(ohms, 6);
      },
    ),
  );
});

it('warns outside its range, and refuses what no strip has', () => {
  expect(calculateLine({ hz: 1e9, ohms: 50 }, ROGERS).value.warnings).toEqual([]);
  expect(calculateLine({ hz: 1e9, ohms: 150 }, ROGERS).value.warnings.join()).toMatch(/W\/h.*minimum trace/);
  expect(calculateLine({ hz: 10e9, width: 8e-3 }, ROGERS).value.warnings.join()).toContain('higher mode');
  expect(calculateLine({ hz: 1e9, ohms: 900 }, ROGERS).problem.kind).toBe('unsatisfiable');
});

it('never gives NaN', () => {
  const size = fc.double({ min: 1e-9, max: 1e3, noNaN: true });
  fc.assert(
    fc.property(size, size, fc.double({ min: 1, max: 128, noNaN: true }), (width, ghz, er) => {
      expect(nonFinite(calculateLine({ hz: ghz * 1e9, width }, { ...ROGERS, er }).value)).toEqual([]);
    }),
    { numRuns: 500 },
  );
});
