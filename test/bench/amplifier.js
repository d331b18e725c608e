import path from 'node:path';
import { POWER_BANDS, POWER_OPTIONS, SMALL_SIGNAL_CASES } from '../support/amplifiers.js';
import { hasShared } from '../support/environment.js';
import { amplifier, effort, isTicked, listed, PAPER_AMPLIFIER, run } from './amplifier-runs.js';
import { inNewProcess, report } from './measure.js';

const CGH40010F = 'CGH40010F_Idq_500mA';

function timeThePaper() {
  const made = amplifier(CGH40010F, PAPER_AMPLIFIER);
  report(
    'CGH40010F searched, verified and corrected',
    effort(made),
    '60 s, 1 GB',
    isTicked(made) && made.seconds <= 60 && made.megabytes < 1024,
  );
  const { seconds } = inNewProcess(path.join(import.meta.dirname, 'first-board.js'), made.out);
  report('  its first board', `${seconds.toFixed(1)} s`, '5 s', seconds <= 5);
}

/** These are of the search, and so on the circuit model. */
function measureGains() {
  const power = amplifier(CGH40010F, `${POWER_OPTIONS.join(' ')} --no-verify`);
  const off = [0.975, 1.025].map((factor) =>
    run('analyse', power.out, `--er ${factor * power.json.substrate.er}`).figures(POWER_BANDS),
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
      const bands = `--f1 ${hz[0]} --f2 ${hz[1]}`;
      const made = amplifier(name, `${bands} --elements ${elements} --max-size 60x40mm --goal-db 14 --no-verify`);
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

  const quiet = amplifier('BFU725F_2V_5mA_S_N', '--f1 2.45GHz --f2 5.5GHz --objective noise --no-verify');
  const excess = quiet.json.bands.map((band) => band.noiseFigureDb - band.minimumNoiseFigureDb);
  report(
    'BFU725F, over its minimum noise figure',
    `${listed(excess, 2)} dB; ${effort(quiet)}`,
    '0.8',
    excess.every((db) => db <= 0.8),
  );
}

if (hasShared) {
  timeThePaper();
  measureGains();
} else report('amplifiers', 'skipped: the transistors’ files are not beside the checkout');
