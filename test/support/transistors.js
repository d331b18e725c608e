// Synthetic transistors as netlists, solved by a nodal analysis that shares no code with the product's. None is a measurement.
import { touchstoneText } from '../../src-core/exporters/touchstone.ts';
import { over, times, z } from './rf.js';

const plus = (a, b) => z(a.re + b.re, a.im + b.im);
const minus = (a, b) => z(a.re - b.re, a.im - b.im);

/** Each element's admittance at an angular frequency. `G` is a current from `a` to `b`, set by the voltage from `c` to `d`. */
const ADMITTANCES = {
  R: (ohms) => z(1 / ohms),
  L: (henries, omega) => z(0, -1 / (omega * henries)),
  C: (farads, omega) => z(0, omega * farads),
  G: ({ siemens, delay }, omega) => z(siemens * Math.cos(omega * delay), -siemens * Math.sin(omega * delay)),
};

/** By Gauss and Jordan. Each row holds its right-hand sides, and ends up as its solutions. */
function solved(rows) {
  const size = ({ re, im }) => Math.hypot(re, im);
  for (let k = 0; k < rows.length; k++) {
    const pivot = rows.reduce((top, row, n) => (n > k && size(row[k]) > size(rows[top][k]) ? n : top), k);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    const unit = rows[k].map((entry) => over(entry, rows[k][k]));
    rows = rows.map((row, n) => (n === k ? unit : row.map((entry, m) => minus(entry, times(row[k], unit[m])))));
  }
  return rows.map((row) => row.slice(rows.length));
}

/** At 50 Ω, between the nodes `in` and `out`. Ground is `0`. */
export function scatteringOf(netlist, hz) {
  const nodes = [...new Set(['in', 'out', ...netlist.flatMap(([, names]) => names.split(' '))])].filter(
    (name) => name !== '0',
  );
  // A wave of one volt into a port is a current of 2 / 50 A into its termination.
  const rows = nodes.map((_, n) => [...nodes.map(() => z(0)), ...[0, 1].map((port) => z(n === port ? 2 / 50 : 0))]);
  for (const [kind, names, value] of [...netlist, ['R', 'in 0', 50], ['R', 'out 0', 50]]) {
    const [a, b, c = a, d = b] = names.split(' ').map((name) => nodes.indexOf(name));
    const y = ADMITTANCES[kind](value, 2 * Math.PI * hz);
    for (const [row, column, stamp] of [
      [a, c, plus],
      [a, d, minus],
      [b, c, minus],
      [b, d, plus],
    ])
      if (row >= 0 && column >= 0) rows[row][column] = stamp(rows[row][column], y);
  }
  const [[v11, s12], [s21, v22]] = solved(rows);
  return { s11: minus(v11, z(1)), s12, s21, s22: minus(v22, z(1)) };
}

const PACKAGE = [
  ['C', 'in 0', 60e-15],
  ['L', 'in g', 0.6e-9],
  ['C', 'out 0', 70e-15],
  ['L', 'out d', 0.5e-9],
  ['L', 's 0', 60e-12],
];

export const FET = [
  ...PACKAGE,
  ['R', 'g gi', 1.5],
  ['C', 'gi x', 0.45e-12],
  ['R', 'x si', 2],
  ['C', 'gi di', 35e-15],
  ['G', 'di si gi x', { siemens: 0.08, delay: 1.5e-12 }],
  ['R', 'di si', 180],
  ['C', 'di si', 90e-15],
  ['R', 'di d', 1.2],
  ['R', 'si s', 0.5],
];

/** A hybrid-π at 6 mA, with a β of 200. */
export const BIPOLAR = [
  ...PACKAGE,
  ['R', 'g b', 7],
  ['R', 'b e', 200 / 0.23],
  ['C', 'b e', 1.1e-12],
  ['C', 'b c', 25e-15],
  ['C', 'g d', 45e-15],
  ['G', 'c e b e', { siemens: 0.23, delay: 0.8e-12 }],
  ['R', 'c e', 9e3],
  ['C', 'c e', 0.12e-12],
  ['R', 'c d', 4],
  ['R', 'e s', 0.8],
];

/** Two stages with resistive feedback, and a capacitor between them. */
export const MMIC = [
  ['L', 'in g', 0.4e-9],
  ['C', 'g 0', 0.5e-12],
  ['R', 'g m', 350],
  ['G', 'm 0 g 0', { siemens: 0.12, delay: 2e-12 }],
  ['R', 'm 0', 150],
  ['C', 'm h', 3e-12],
  ['C', 'h 0', 0.8e-12],
  ['R', 'h d', 300],
  ['G', 'd 0 h 0', { siemens: 0.15, delay: 2e-12 }],
  ['R', 'd 0', 120],
  ['L', 'd out', 0.4e-9],
];

export const evenGhz = (from, to, count) =>
  Array.from({ length: count }, (_, n) => Math.round(1e9 * (from + ((to - from) * n) / (count - 1))));

export const syntheticFile = (frequencies, twoPortAt) => ({
  name: 'synthetic.s2p',
  text: touchstoneText(frequencies, frequencies.map(twoPortAt), 50, ['SYNTHETIC, not a measurement']),
});

export const fileOf = (netlist, frequencies) => syntheticFile(frequencies, (hz) => scatteringOf(netlist, hz));
