import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { statedBias } from '../../../src-core/importers/stated-bias.ts';
import { hasShared, shared } from '../../support/environment.js';

const near = (volts, milliamps) => ({ volts, amps: expect.closeTo(milliamps / 1e3, 4) });
const stated = (name, ...comments) =>
  statedBias({
    name,
    text: [...comments.map((each) => `! ${each}`), '# GHz S MA R 50', '1 0 0 0 0 0 0 0 0'].join('\r\n'),
  });

it.each([
  ['A_2V7_1mA.s2p', 2.7, 1],
  ['BFU520_05V0_010mA_NF_SP.s2p', 5, 10],
  ['VMMK1218_2V20mA.s2p', 2, 20],
  ['part 1.5V 2.5mA.s2p', 1.5, 2.5],
  ['BFP640_w_noise_VCE_3.0V_IC_6.0mA.s2p', 3, 6],
])('reads the bias in the name %s', (name, volts, milliamps) =>
  expect(stated(name).bias).toEqual(near(volts, milliamps)),
);

it('takes the comments before the name', () => {
  expect(stated('a_2V_1mA.s2p', 'Vce=2.7V Ic=500uA')).toEqual({ bias: near(2.7, 0.5), kind: 'bipolar' });
});

it.each([
  ['a current alone', ['CGH40010F_Idq_500mA.s2p']],
  ['a range of currents', ['part_2V_2mA_25mA.s2p']],
  ['several biases', ['part.s2p', 'Vds=3V Id=10mA', 'Vds=5V Id=10mA']],
  ['the name of a sweep in a comment', ['part.s2p', 'cut from part_2V_2mA.mdf']],
])('takes no bias from %s', (_, file) => expect(stated(...file).bias).toBeUndefined());

it('does not take a gate’s leakage for a base’s current', () => {
  const variables = ['V_out= 3', 'I_out= 20', 'V_in= 0.6', 'I_in= 0.0001'].map((each) => `VAR ${each}`);
  expect(stated('part.s2p', ...variables)).toEqual({ bias: near(3, 20) });
});

it.skipIf(!hasShared).each([
  ['AT-31011_2V7_1mA', { bias: near(2.7, 1), kind: 'bipolar' }],
  ['ATF-36077', { bias: near(1.5, 10), kind: 'fet' }],
  ['ATF-36163_2V_20mA', { bias: near(2, 20) }],
  ['BFP640_1V5_10mA', { bias: near(1.5, 10), kind: 'bipolar' }],
  ['BFP740ESD_3V_6mA', { bias: near(3, 6), kind: 'bipolar' }],
  ['BFU520_05V0_010mA_NF_SP', { bias: near(5, 10), base: { beta: 87, volts: 0.8387 } }],
  ['BFU725F_2V_5mA_S_N', { bias: near(2, 5), base: { beta: 347, volts: 0.8023 } }],
  ['CGH40010F_Idq_500mA', { bias: near(28, 500), kind: 'fet' }],
  ['VMMK1218_2V20mA', { bias: near(2, 20) }],
])('reads the maker’s file %s', (name, expected) => {
  expect(statedBias({ name, text: readFileSync(shared(`data/devices/${name}.s2p`), 'latin1') })).toEqual(expected);
});
