// Holds the loop through a resistor and the capacitor beside it to the field solver.
import { expect, it } from 'vitest';
import { boardAnalysis } from '../../../src-core/analysis/evaluate.ts';
import { assemblyOf } from '../../../src-core/analysis/field-assembly.ts';
import { copperOf } from '../../../src-core/analysis/field-copper.ts';
import { newBoard } from '../../../src-core/design/layout.ts';
import { fieldModel } from '../../../src-core/solver/field-model.ts';
import { meshed } from '../../../src-core/solver/meshed.ts';
import { VECTOR_KERNEL } from '../../../src-core/solver/vector-kernel.ts';
import { capacitor, resistor } from '../../support/bare-amplifiers.js';
import { lossless, MM } from '../../support/field.js';
import { distance, SETUP, z } from '../../support/rf.js';
import { evenGhz } from '../../support/transistors.js';

const ESL = 0.5e-9;
const FARADS = 5e-12;
/** Of the two parts alone, with nothing for the copper between them: 2.25 GHz. */
const BARE_HZ = 1 / (2 * Math.PI * Math.sqrt(2 * ESL * FARADS));
const FREQUENCIES = evenGhz(1.6, 2.4, 41);

/** The resistor takes most where the loop resonates. */
function resonanceOf(responses) {
  const kept = responses.map(({ s11, s21 }) => distance(s11, z(0)) ** 2 + distance(s21, z(0)) ** 2);
  return FREQUENCIES[kept.indexOf(Math.min(...kept))];
}

it.each([
  { size: '0402', heightMm: 0.508, widthMm: 2, lengthMm: 1.46, share: 0.02, inS: 0.03 },
  { size: '0603', heightMm: 0.508, widthMm: 2.6, lengthMm: 2.3, share: 0.04, inS: 0.05 },
  { size: '0603', heightMm: 0.8, widthMm: 2.6, lengthMm: 2.3, share: 0.06, inS: 0.08 },
])(
  'resonates within $share of the solver, for $size on $heightMm mm',
  ({ size, heightMm, widthMm, lengthMm, share, inS }) => {
    const piece = (id, mm) => ({ id, label: id, purpose: 'feed', width: widthMm * MM, length: mm * MM });
    const parts = [resistor(3, ESL), capacitor(FARADS, ESL)].map((part) => ({ ...part, size }));
    const board = newBoard(
      [
        { kind: 'line', ...piece('before', 5) },
        { kind: 'parts', ...piece('pair', lengthMm), purpose: 'stabilising', parts },
        { kind: 'line', ...piece('after', 5) },
      ],
      { ...SETUP, substrate: lossless(3.66, heightMm) },
    );
    const copperAt = fieldModel(meshed(copperOf(board), 3e9, 1), [1.4e9, 3e9], 50, VECTOR_KERNEL);
    const assembly = assemblyOf(board, { z0: 50 });
    const solved = FREQUENCIES.map((hz) => assembly.networks(hz, copperAt(hz).s).s);
    const modelled = boardAnalysis(board, { z0: 50 })(FREQUENCIES).map(({ s }) => s);

    expect(BARE_HZ / resonanceOf(solved)).toBeGreaterThan(1.15);
    expect(Math.abs(resonanceOf(modelled) / resonanceOf(solved) - 1)).toBeLessThan(share);
    const errors = solved.flatMap((s, n) => ['s11', 's21'].map((entry) => distance(s[entry], modelled[n][entry])));
    expect(Math.max(...errors)).toBeLessThan(inS);
  },
);
