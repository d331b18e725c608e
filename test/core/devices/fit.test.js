// Holds the equivalent circuit's fit to synthetic transistors of known elements, and to makers' files.
import { describe, expect, it } from 'vitest';
import { twoPortOf } from '../../../src-core/devices/equivalent-circuit.ts';
import { extrapolationOf, isTrusted, transistorAt } from '../../../src-core/devices/extrapolation.ts';
import { fitTransistor } from '../../../src-core/devices/fit.ts';
import { parseTouchstone } from '../../../src-core/importers/touchstone/index.ts';
import { twoPortAt } from '../../../src-core/rf/s-parameters.ts';
import { device } from '../../support/amplifiers.js';
import { hasShared } from '../../support/environment.js';
import { distance, readTouchstone, z } from '../../support/rf.js';
import { BIPOLAR, evenGhz, FET, fileOf, MMIC, scatteringOf, syntheticFile } from '../../support/transistors.js';

const FREQUENCIES = evenGhz(0.5, 10, 39);
const dataOf = (netlist, frequencies = FREQUENCIES) => parseTouchstone(fileOf(netlist, frequencies));

/** The largest of the errors in S11 and S22, and of that in S21 as a share of it. */
const errorOf = (found, { s11, s21, s22 }) =>
  Math.max(distance(found.s11, s11), distance(found.s22, s22), distance(found.s21, s21) / distance(s21, z(0)));

const within = (share, value) => expect.toSatisfy((found) => Math.abs(found / value - 1) < share);

describe.each([
  { kind: 'fet', netlist: FET, gm: 0.08, cgs: 0.45e-12, feedback: 35e-15, ohms: 180, inverseBeta: 0 },
  { kind: 'bipolar', netlist: BIPOLAR, gm: 0.23, cgs: 1.1e-12, feedback: 70e-15, ohms: 9e3, inverseBeta: 1 / 200 },
])('a synthetic $kind from 0.5 to 10 GHz', ({ kind, netlist, gm, cgs, feedback, ohms, inverseBeta }) => {
  const data = dataOf(netlist);
  const fit = fitTransistor(data);
  const { circuit } = fit;

  it('is named, and its elements are recovered', () => {
    expect(fit.kind).toBe(kind);
    expect(fit.error).toBeLessThan(0.003);
    // The resistance in the common lead trades against gm and Cgs together.
    expect(circuit).toMatchObject({ gm: within(0.1, gm), cgs: within(0.1, cgs), ls: within(0.1, 60e-12) });
    expect(circuit.cgd + circuit.outerCgd).toEqual(within(0.03, feedback));
    expect(1 / circuit.gds).toEqual(within(0.05, ohms));
    expect(circuit.gpi / circuit.gm).toBeCloseTo(inverseBeta, 3);
  });

  it.each([
    [1e6, 0.005],
    [30e6, 0.005],
    [15e9, 0.04],
    [20e9, 0.1],
  ])('is predicted at %d Hz within %d', (hz, error) => {
    expect(errorOf(transistorAt(data, circuit, hz, 50), scatteringOf(netlist, hz))).toBeLessThan(error);
  });

  it('is as its netlist has it with 10 % more gm and 10 % less capacitance on its die', () => {
    const onDie = ['gi x', 'gi di', 'di si', 'b e', 'b c', 'c e'];
    const other = netlist.map(([element, nodes, value]) => {
      if (element === 'G') return [element, nodes, { ...value, siemens: 1.1 * value.siemens }];
      if (element === 'R' && nodes === 'b e') return [element, nodes, value / 1.1];
      return [element, nodes, element === 'C' && onDie.includes(nodes) ? 0.9 * value : value];
    });
    for (const hz of [0.1e9, 2e9, 8e9]) {
      const wanted = scatteringOf(other, hz);
      const error = errorOf(transistorAt(data, circuit, hz, 50, { gm: 1.1, capacitance: 0.9 }), wanted);
      expect(error).toBeLessThan(errorOf(scatteringOf(netlist, hz), wanted) / 3);
    }
  });
});

it('does not trust its fit of a synthetic MMIC of two stages', () => {
  const fit = fitTransistor(dataOf(MMIC));
  expect(fit.error).toBeGreaterThan(0.2);
  expect(isTrusted(fit)).toBe(false);
});

it('fits nothing to four points', () => {
  expect(fitTransistor(dataOf(FET, evenGhz(1, 4, 4)))).toBe(undefined);
});

it('extrapolates from 1 MHz, and says when it stops with gain left', () => {
  const { circuit } = fitTransistor(dataOf(FET));
  const short = extrapolationOf(circuit, 0.5e9, 2e9);
  expect(short).toMatchObject({ isCutShort: true, below: expect.arrayContaining([1e6]) });
  expect(short.above.at(-1)).toEqual(within(0.02, 8e9));
  const whole = extrapolationOf(circuit, 0.5e9, 30e9);
  expect(whole.isCutShort).toBe(false);
  // Where there is no gain between any source and load, there is none between 50 Ω.
  expect(distance(scatteringOf(FET, whole.above.at(-1)).s21, z(0))).toBeLessThan(1);
});

describe.skipIf(!hasShared)('a maker’s file', () => {
  it.each([
    ['AT-31011_2V7_1mA', 'bipolar', 0.02],
    ['ATF-36077', 'fet', 0.045],
    ['ATF-36163_2V_20mA', 'fet', 0.07],
    ['BFP640_1V5_10mA', 'bipolar', 0.025],
    ['BFP740ESD_3V_6mA', 'bipolar', 0.025],
    ['BFU520_05V0_010mA_NF_SP', 'bipolar', 0.005],
    ['BFU725F_2V_5mA_S_N', 'bipolar', 0.05],
    ['CGH40010F_Idq_500mA', 'fet', 0.007],
    ['VMMK1218_2V20mA', 'fet', 0.1],
  ])('of the %s is fitted as a %s within %d', (name, kind, error) => {
    const fit = fitTransistor(readTouchstone(device(name)));
    expect(fit.kind).toBe(kind);
    expect(fit.error).toBeLessThan(error);
  });

  it.each([
    ['CGH40010F_Idq_500mA', 1, 6, 0.01],
    ['CGH40010F_Idq_500mA', 0.5, 3, 0.07],
    ['BFP740ESD_3V_6mA', 1.7, 10, 0.05],
    ['BFP740ESD_3V_6mA', 0.01, 5, 0.16],
    ['ATF-36077', 3, 18, 0.08],
    ['ATF-36077', 0.5, 9, 0.27],
  ])('of the %s, cut to %d to %d GHz, predicts the rest within %d', (name, from, to, error) => {
    const data = readTouchstone(device(name));
    const isKept = (hz) => hz >= from * 1e9 && hz <= to * 1e9;
    const all = Array.from(data.hz);
    const { circuit } = fitTransistor(parseTouchstone(syntheticFile(all.filter(isKept), (hz) => twoPortAt(data, hz))));
    const errors = all.filter((hz) => !isKept(hz)).map((hz) => errorOf(twoPortOf(circuit, hz), twoPortAt(data, hz)));
    expect(errors.length).toBeGreaterThan(2);
    expect(Math.max(...errors)).toBeLessThan(error);
  });
});
