// Data for the examples, from simple models of the project's own. None of it is a measurement.
import { touchstoneText } from '../exporters/touchstone.ts';
import type { TextFile } from '../importers/text.ts';
import { spaced } from '../math/numbers.ts';
import { add, complex, conj, div, inverse, mul, ONE, polar, scale, sub, type Complex } from '../math/complex.ts';
import { mismatch, reflection } from '../rf/reflection.ts';
import type { TwoPort } from '../rf/two-port.ts';

/** A 10 W GaN FET's small-signal equivalent circuit: intrinsic admittances inside series R and L at each terminal. */
function fetAt(hz: number): TwoPort {
  const omega = 2 * Math.PI * hz;
  const charging = inverse(complex(1, omega * 4.2e-12 * 0.9));
  const feedback = complex(0, omega * 0.24e-12);
  const y11 = add(mul(complex(0, omega * 4.2e-12), charging), feedback);
  const y12 = scale(feedback, -1);
  const y21 = sub(mul(polar(0.52, -omega * 3e-12), charging), feedback);
  const y22 = add(complex(1 / 120, omega * 1.1e-12), feedback);
  const determinant = sub(mul(y11, y22), mul(y12, y21));
  const lead = (ohms: number, henries: number) => complex(ohms, omega * henries);
  const z = (cofactor: Complex, own = complex(0)) =>
    scale(add(add(div(cofactor, determinant), lead(0.12, 15e-12)), own), 1 / 50);
  const z11 = z(y22, lead(0.9, 0.5e-9));
  const z12 = z(scale(y12, -1));
  const z21 = z(scale(y21, -1));
  const z22 = z(y11, lead(0.6, 0.45e-9));
  const loop = mul(z12, z21);
  const over = (above: Complex) => div(above, sub(mul(add(z11, ONE), add(z22, ONE)), loop));
  return {
    s11: over(sub(mul(sub(z11, ONE), add(z22, ONE)), loop)),
    s12: over(scale(z12, 2)),
    s21: over(scale(z21, 2)),
    s22: over(sub(mul(add(z11, ONE), sub(z22, ONE)), loop)),
  };
}

export function syntheticFet(): TextFile {
  const frequencies = spaced(0.3e9, 6e9, 115).map(Math.round);
  return {
    name: 'synthetic-fet.s2p',
    text: touchstoneText(frequencies, frequencies.map(fetAt), 50, [
      'SYNTHETIC small-signal FET model, not a measurement',
    ]),
  };
}

/** Two series resonances side by side, each off tune, behind a feed inductance. */
export function syntheticAntenna(): TextFile {
  const rows = spaced(0.5e9, 3.3e9, 281).map((hz) => {
    const mode = (ohms: number, centre: number, q: number) =>
      inverse(complex(ohms, ohms * q * (hz / centre - centre / hz)));
    const ohms = add(inverse(add(mode(22, 0.96e9, 7), mode(95, 2.3e9, 4))), complex(0, 2 * Math.PI * hz * 1.5e-9));
    const { re, im } = reflection(ohms, 50);
    return `${Math.round(hz / 1e6)} ${re.toFixed(6)} ${im.toFixed(6)}`;
  });
  return {
    name: 'synthetic-antenna.s1p',
    text: ['! SYNTHETIC antenna model, not a measurement', '# MHz S RI R 50', ...rows, ''].join('\n'),
  };
}

/** For each band, the impedances at which the synthetic device gives most power and most efficiency. */
export const SYNTHETIC_OPTIMA = [
  { ghz: 1.8, power: complex(21, 9), efficiency: complex(22, 19) },
  { ghz: 2.6, power: complex(17, 3), efficiency: complex(15, 11) },
];

/** Power and efficiency fall off with the mismatch from their optima. The loads lie on rings. */
export function syntheticLoadPull(): TextFile {
  const ring = (n: number) =>
    Array.from({ length: Math.max(1, 6 * n) }, (_, k) => polar(0.1 * n, (2 * Math.PI * k) / Math.max(1, 6 * n) + n));
  const rows = SYNTHETIC_OPTIMA.flatMap(({ ghz, power, efficiency }) =>
    [0, 1, 2, 3, 4, 5].flatMap(ring).map((gamma) => {
      const ohms = add(scale(div(add(ONE, gamma), sub(ONE, gamma)), 20), complex(0, 8));
      const dbm = 41 - 14 * mismatch(ohms, conj(power)) ** 2;
      const percent = 68 * Math.exp(-2 * mismatch(ohms, conj(efficiency)) ** 2);
      return [ghz, ...[ohms.re, ohms.im, dbm, percent, dbm - 28].map((value) => value.toFixed(3))].join(',');
    }),
  );
  const titles = 'Frequency (GHz),R load (ohm),X load (ohm),Pout (dBm),PAE (%),Gain (dB)';
  return {
    name: 'synthetic-load-pull.csv',
    text: ['SYNTHETIC load-pull model; not a measurement', titles, ...rows, ''].join('\n'),
  };
}
