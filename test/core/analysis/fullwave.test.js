// Holds the board model to openEMS's two-ports of exported boards. tools/fullwave/record.ts makes them.
import { describe, expect, it } from 'vitest';
import { secondSpin } from '../../../src-core/design/second-spin.ts';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { matrixAt, twoPortAt } from '../../../src-core/rf/s-parameters.ts';
import { RECORDED, recordOf } from '../../support/field.js';
import { distance, jobOf, loadedReturnLoss, specOf } from '../../support/rf.js';

function requiredDb(name) {
  if (name.endsWith('-verified')) return 35;
  if (name.endsWith('-respun')) return 30;
  return name.endsWith('-folded') || ['case-1', 'case-4', 'cgh40010'].includes(name) ? 25 : 20;
}

/** The first has a cross and long stubs. The last is so cramped that its corners and ends couple, which the model leaves out. */
const WIDER_LIMITS = { 'case-1': 0.07, 'case-1-respun': 0.07, 'pair-f-folded': 0.2 };

describe.each(RECORDED)('%s', (name) => {
  const { board, bands, solved, z0 } = recordOf(name);

  it(`matches to ${requiredDb(name)} dB in the solver`, () => {
    for (const { hz, load } of bands)
      expect(loadedReturnLoss(matrixAt(solved, hz), load)).toBeGreaterThanOrEqual(requiredDb(name));
  });

  const limit = WIDER_LIMITS[name] ?? 0.025;

  it('is predicted by the model, within 5 % of each band', () => {
    const frequencies = Array.from(solved.hz).filter((hz) => bands.some((band) => Math.abs(hz / band.hz - 1) < 0.05));
    boardAnalysis(board, { z0 })(frequencies).forEach(({ s }, n) => {
      for (const entry of ['s11', 's21', 's22'])
        expect(distance(s[entry], twoPortAt(solved, frequencies[n])[entry])).toBeLessThan(limit);
    });
  });
});

it.each(RECORDED.filter((name) => name.endsWith('-respun')))(
  'the second spin still gives the dimensions solved as %s',
  (name) => {
    const { board, bands, solved } = recordOf(name.replace('-respun', ''));
    const { components } = secondSpin(
      board,
      jobOf(specOf(bands[0].hz / 1e9, bands[1].hz / 1e9, bands[0].load, bands[1].load)),
      solved,
    );
    recordOf(name).board.components.forEach(({ width, length }, n) => {
      expect(Math.hypot(components[n].width - width, components[n].length - length)).toBeLessThan(5e-6);
    });
  },
);
