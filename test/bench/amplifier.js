import path from 'node:path';
import { device, figuresIn, POWER_BANDS, POWER_OPTIONS, SMALL_SIGNAL_CASES } from '../support/amplifiers.js';
import { CGH40010, hasShared, ROOT, scratch } from '../support/environment.js';
import { inNewProcess, report } from './measure.js';

function run(command, ...options) {
  const out = scratch();
  const made = inNewProcess(
    path.join(ROOT, 'dist/cli/duomatch.js'),
    command,
    ...options.map(String),
    '--out',
    out,
    '--json',
  );
  return { ...made, out, figures: (bands) => figuresIn(path.join(out, 'amplifier.s2p'), bands) };
}

const listed = (values, digits = 1) => values.map((value) => value.toFixed(digits)).join(' and ');
const effort = ({ json: { sizeMm, parts }, seconds, megabytes }) =>
  `${sizeMm.width.toFixed(0)} × ${sizeMm.height.toFixed(0)} mm, ${parts.length} parts, ${seconds.toFixed(0)} s, ${megabytes.toFixed(0)} MB`;

function measure() {
  const power = run('amplifier', '--device', CGH40010, ...POWER_OPTIONS);
  const off = [0.975, 1.025].map((factor) =>
    run('analyse', power.out, '--er', factor * power.json.substrate.er).figures(POWER_BANDS),
  );
  const [mu, match, gain] = [
    ({ mu: each }) => each,
    ({ returnLossDb }) => returnLossDb,
    ({ gainDb }) => Math.min(...gainDb),
  ].map((pick) => Math.min(...off.map(pick)));
  report(
    'CGH40010F, εr 2.5 % off',
    `${listed([match])} dB match, ${listed([gain])} dB gain; ${effort(power)}`,
    '12, 15',
    mu >= 1 && match >= 12 && gain >= 15,
  );

  for (const elements of ['lines', 'mixed']) {
    for (const { name, hz, idealDb } of SMALL_SIGNAL_CASES) {
      const made = run(
        'amplifier',
        '--device',
        device(name),
        '--f1',
        hz[0],
        '--f2',
        hz[1],
        '--elements',
        elements,
        '--max-size',
        '60x40mm',
        '--goal-db',
        14,
      );
      const { gainDb } = made.figures(hz.map((each) => [each]));
      const least = idealDb.map((db) => db - 1.5);
      report(
        `${name}, ${elements}`,
        `${listed(gainDb)} dB; ${effort(made)}`,
        listed(least),
        gainDb.every((db, n) => db >= least[n]),
      );
    }
  }

  const quiet = run(
    'amplifier',
    '--device',
    device('BFU725F_2V_5mA_S_N'),
    '--f1',
    '2.45GHz',
    '--f2',
    '5.5GHz',
    '--objective',
    'noise',
  );
  const excess = quiet.json.bands.map((band) => band.noiseFigureDb - band.minimumNoiseFigureDb);
  report(
    'BFU725F, over its minimum noise figure',
    `${listed(excess, 2)} dB; ${effort(quiet)}`,
    '0.8',
    excess.every((db) => db <= 0.8),
  );
}

if (hasShared) measure();
else report('amplifiers', 'skipped: the transistors’ files are not beside the checkout');
