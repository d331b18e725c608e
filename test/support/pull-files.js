// One synthetic device written in each load-pull layout. It gives most power, 40 dBm, at BEST and the highest drive.
import { gammaOf, over, z } from './rf.js';

export const BEST = z(20, 8);
const DRIVES = [10, 16, 22, 28];

export const LOADS = [-2, -1, 0, 1, 2].flatMap((i) => [-2, -1, 0, 1, 2].map((j) => z(21.5 * 1.3 ** i, 6.5 + 5 * j)));

function point(ohms, drive) {
  const miss = over(z(ohms.re - BEST.re, ohms.im - BEST.im), z(ohms.re + BEST.re, ohms.im - BEST.im));
  const gain = { 10: 16, 16: 16, 22: 15, 28: 12 }[drive] - 10 * (miss.re ** 2 + miss.im ** 2);
  return { ohms, drive, gain, power: drive + gain, pae: 2 * drive + ohms.im / 2 };
}

const sweep = (ohms) => DRIVES.map((drive) => point(ohms, drive));
export const TOP = LOADS.map((ohms) => point(ohms, 28));
const row = (...values) => values.map((value) => value.toFixed(5)).join('  ');
const polar = ({ re, im }) => [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];

export const LAYOUTS = {
  'device.lpd': [
    '! Load Pull Measurement Data',
    '! Frequency = 2.0000 GHz',
    'Point  R  jX  Pin[dBm]  Pout[dBm]  Gain[dB]  P.A.Eff[%]',
    '!------',
  ]
    .concat(
      TOP.map(({ ohms, drive, power, gain, pae }, n) => `${n + 1} ${row(ohms.re, ohms.im, drive, power, gain, pae)}`),
    )
    .join('\n'),

  'device.lpcwave': ['! Frequency = 2 GHz', '! Char.Impedances = Source: 50 + 0j Ohm   Load: 10 + 0j Ohm']
    .concat(
      'Point Gamma Phase[deg] Psource[dBm] PinWaves[dBm] PoutWaves[dBm] GainWavesTrd[dB] OutEffWaves[%] PAEffWaves[%] |GLWaves@F0| PhiLWaves@F0[deg]',
    )
    .concat(
      LOADS.flatMap((ohms, n) => [
        `# ${n + 1} ${row(...polar(gammaOf(ohms, 10)))}`,
        ...sweep(ohms).map((p) =>
          row(p.drive - 35, p.drive, p.power, p.gain, p.pae + 3, p.pae, ...polar(gammaOf(ohms))),
        ),
      ]),
    )
    .join('\n'),

  'device.spl': [
    '! plan',
    'Number of Frequencies = 1',
    '2.0 25 5',
    'Freq = 2.0000 GHz',
    'valid gamma_src1 gamma_ld1 Freq Pin_avail_dBm Pout_dBm Gt_dB Eff_% Eff_col',
  ]
    .concat(
      LOADS.flatMap((ohms) => [
        ...sweep(ohms).map(
          (p) =>
            `1 ${row(-0.5, 0.1, gammaOf(ohms).re, gammaOf(ohms).im, 2, p.drive, p.power, p.gain, p.pae, p.pae + 3)}`,
        ),
        '0',
      ]),
    )
    .join('\n'),

  'device.mdf': [
    'BEGIN HEADER',
    '% index(0) NHARM(0) Z0(3) GammaS1(3) F1(1)',
    '1 2 50 0 0 0 2e+09',
    'END',
    'VAR<> iPower(0)',
    'VAR<> iGammaL1(0)',
  ]
    .concat(
      'BEGIN<> ABWAVES',
      '% harm(1) a1(3) b1(3) a2(3) b2(3) V1(1) I1(1) V2(1) I2(1)',
      'V V V V V V V V V',
      'V V V V V M M M M',
      'END<>',
    )
    .concat(
      LOADS.flatMap((ohms, load) =>
        sweep(ohms).flatMap(({ drive, power, pae }, step) => {
          const [input, output] = [drive, power].map((dbm) => 10 ** (dbm / 10 - 3));
          const { re, im } = gammaOf(ohms);
          const b2 = Math.sqrt((2 * output) / (1 - re * re - im * im));
          return [
            step + 1,
            load + 1,
            `1 ${row(Math.sqrt(2 * input), 0, 0, 0, re * b2, im * b2, b2, 0, -2, 0, 28, (output - input) / 0.28 / pae)}`,
            '2 0 0 0 0 0 0 0 0',
          ];
        }),
      ),
    )
    .join('\n'),

  'device.csv': ['Frequency (GHz),R (ohm),X (ohm),Pin (dBm),Pout (dBm),PAE (%)']
    .concat(
      LOADS.flatMap(sweep).map((p) =>
        [2, p.ohms.re, p.ohms.im, p.drive, p.power, p.pae].map((value) => value.toFixed(5)).join(),
      ),
    )
    .join('\n'),
};
