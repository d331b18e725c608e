// A transistor's exported subcircuit on a bench in ngspice's transient analysis, which shares no code with harmonic balance.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { onDisk, shared } from './environment.js';
import { over, times, z } from './rf.js';

const plus = (...terms) => terms.reduce((a, b) => z(a.re + b.re, a.im + b.im));

/** Small enough to settle in nanoseconds, and so part of the terminations. */
const TEE = { henries: 40e-9, farads: 100e-12 };

/** The impedance that a lead faces: its bias tee's choke, beside its block and the elements `{ ohms, henries, farads }` in series. */
export function benchOhms({ ohms, henries = 0, farads = TEE.farads }, hz) {
  const omega = 2 * Math.PI * hz;
  const branch = z(ohms, omega * henries - 1 / (omega * farads));
  const choke = z(0, omega * TEE.henries);
  return over(times(branch, choke), plus(branch, choke));
}

const branchCards = (name, from, to, { ohms, henries = 1e-15, farads = TEE.farads }) => [
  `C${name} ${from} ${name}1 ${farads}`,
  `L${name} ${name}1 ${name}2 ${henries}`,
  `R${name} ${name}2 ${to} ${ohms}`,
];

/** The power in the load at the fundamental, and the supply's current, once `seconds` have passed. */
export function inTransient(ngspice, netlist, bench, { stepsAPeriod = 96, seconds = 100e-9 } = {}) {
  const { hz, gateVolts, drainVolts, source, load, availableWatts } = bench;
  // The choke takes no power, so the source's available power is that of its resistor.
  const peakVolts = Math.sqrt(8 * source.ohms * availableWatts);
  const step = 1 / hz / stepsAPeriod;
  const end = Math.ceil(seconds * hz) / hz;
  const subcircuit = onDisk({ name: 'transistor.cir', text: netlist });
  const waves = path.join(path.dirname(subcircuit), 'waves.txt');
  const deck = [
    'bench',
    `.include ${subcircuit}`,
    'X1 gate drain 0 transistor',
    `Vdrive drive 0 SIN(0 ${peakVolts} ${hz})`,
    ...branchCards('in', 'gate', 'drive', source),
    ...branchCards('out', 'drain', '0', load),
    `Vgg gg 0 ${gateVolts}`,
    `Lgg gg gate ${TEE.henries}`,
    `Vdd dd 0 ${drainVolts}`,
    `Ldd dd drain ${TEE.henries}`,
    '.options reltol=1e-4',
    '.control',
    `tran ${step} ${end} ${end - 2 / hz} ${step}`,
    'linearize v(out2) i(vdd)',
    `wrdata ${waves} v(out2) i(vdd)`,
    '.endc',
    '.end',
  ];
  spawnSync(ngspice, ['-b', onDisk({ name: 'bench.cir', text: deck.join('\n') })]);
  const rows = readFileSync(waves, 'utf8')
    .trim()
    .split('\n')
    .slice(-stepsAPeriod - 1, -1);
  const samples = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const mean = (of) =>
    samples.reduce((total, each, n) => total + of(each, (2 * Math.PI * n) / stepsAPeriod), 0) / stepsAPeriod;
  const [re, im] = [Math.cos, Math.sin].map((wave) => 2 * mean(([, volts], angle) => volts * wave(angle)));
  return { powerDbm: 30 + 10 * Math.log10((re * re + im * im) / (2 * load.ohms)), drainAmps: -mean((row) => row[3]) };
}

export const terminationsOfBench = ({ hz, source, load }) => ({
  hz,
  source: (harmonic) => benchOhms(source, harmonic * hz),
  load: (harmonic) => benchOhms(load, harmonic * hz),
});

/** A class-AB CGH40010F at 2.4 GHz, as ADS simulated it with the maker's model: at the drain's lead, by drive. */
export function sweepInAds() {
  const text = readFileSync(shared('data/power/cgh40010f_ads_hb_2400MHz_phasors.csv'), 'utf8');
  const rows = text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));
  return rows.flatMap((row, n) => {
    const [driveDbm, harmonic, , , , , voltsRe, voltsIm, ampsRe, ampsIm] = row;
    const watts = (voltsRe * ampsRe + voltsIm * ampsIm) / 2;
    return harmonic === 1 ? { driveDbm, powerDbm: 30 + 10 * Math.log10(watts), drainAmps: rows[n - 1][14] } : [];
  });
}

export const ADS_LOADS = '29.13+16.37j,16.03+22.09j,15.18-2.51j,41.82+42j,344+157j';

/** What the paper presents to the CGH40010's drain. */
export const PAPER_LOADS = [
  [0.9e9, z(24.96, 13.9)],
  [2.14e9, z(18.26, 11.46)],
  [1.96e9, z(18.99, 8.25)],
  [3.5e9, z(16.32, -1.5)],
];
