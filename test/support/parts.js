// Synthetic vendors' two-ports: parts whose circuits are known, with pads' capacitance at each end.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from './environment.js';
import { over, times, z } from './rf.js';

const plus = (a, b) => z(a.re + b.re, a.im + b.im);
const FREQUENCIES = Array.from({ length: 120 }, (_, n) => 50e6 * (n + 1));

/** A row of S-parameters for an impedance in series with an admittance at each end, from the even and odd modes. */
function row(hz, ohms, siemens) {
  const [even, odd] = [siemens, plus(siemens, over(z(2), ohms))].map((y) =>
    over(z(1 - 50 * y.re, -50 * y.im), z(1 + 50 * y.re, 50 * y.im)),
  );
  const [s11, s21] = [1, -1].map((sign) => times(z(0.5), plus(even, times(z(sign), odd))));
  return [hz, ...[s11, s21, s21, s11].flatMap(({ re, im }) => [re, im])].join(' ');
}

export const IMPEDANCES = {
  inductor: (henries, omega) =>
    over(z(1), plus(over(z(1), z((omega * henries) / 60, omega * henries)), z(0, omega * 0.06e-12))),
  capacitor: (farads, omega) => z(0.2, omega * 0.35e-9 - 1 / (omega * farads)),
  resistor: (ohms, omega) => z(ohms, omega * 0.3e-9),
};

export const partRows = (type, value, frequencies = FREQUENCIES) =>
  frequencies.map((hz) => row(hz, IMPEDANCES[type](value, 2 * Math.PI * hz), z(0, 2 * Math.PI * hz * 0.02e-12)));

export const partText = (...args) => `# Hz S RI R 50\n${partRows(...args).join('\n')}\n`;

const E12 = [1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 3.9, 4.7, 5.6, 6.8, 8.2];

/** Each part's number, type and value: inductors from 1 to 82 nH, and capacitors from 1 to 82 pF. */
export const KIT = [1, 10].flatMap((decade) =>
  E12.flatMap((digits) => {
    const size = Number((digits * decade).toPrecision(2));
    return [
      [`KL${size}`, 'inductor', Number(`${size}e-9`)],
      [`KC${size}`, 'capacitor', Number(`${size}e-12`)],
    ];
  }),
);

export const kitFiles = () =>
  Object.fromEntries(KIT.map(([name, type, value]) => [`${name}.s2p`, partText(type, value)]));

export function kitFolder() {
  const folder = path.join(scratch(), 'kit-0402');
  mkdirSync(folder);
  for (const [name, text] of Object.entries(kitFiles())) writeFileSync(path.join(folder, name), text);
  return folder;
}
