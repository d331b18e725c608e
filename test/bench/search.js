import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { hasShared, pythonWith, ROOT, scratch, shared } from '../support/environment.js';
import { inNewProcess, report } from './measure.js';

const batch = (file, ...options) =>
  inNewProcess(path.join(ROOT, 'dist/cli/duomatch.js'), 'batch', file, ...options, '--json');
const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));

function measure() {
  const spot = batch(shared('cases/spot.csv'));
  const solved = spot.json.filter(({ candidates }) => candidates[0]?.worstDb >= 40).length;
  report(
    'spot.csv: pairs solved to 40 dB',
    `${solved} of 500 in ${spot.seconds.toFixed(1)} s`,
    'all, under 60 s',
    solved === 500 && spot.seconds < 60,
  );

  const file = shared('cases/bands.csv');
  const text = readFileSync(file, 'utf8');
  const bands = batch(file, '--max-elements', '5');
  const gains = rowsOf(text).map((row, n) => bands.json[n].candidates[0].worstDb - Math.min(35, row[8]));
  const met = gains.filter((gain) => gain >= -0.5).length;
  report(
    'bands.csv: records met',
    `${met} of 20, by ${Math.min(...gains).toFixed(1)} to ${Math.max(...gains).toFixed(1)} dB`,
    '19',
    met >= 19,
  );
  report('bands.csv: time a case', `${(50 * bands.seconds).toFixed(0)} ms`);

  const tenfold = path.join(scratch(), 'tenfold.csv');
  writeFileSync(tenfold, text + text.slice(text.indexOf('\n') + 1).repeat(9));
  const large = batch(tenfold, '--max-elements', '5');
  const growth = large.seconds / bands.seconds;
  report('ten times the cases', `${growth.toFixed(1)} times the time`, 'about 10', growth < 12);
  const peak = Math.max(spot.megabytes, bands.megabytes, large.megabytes);
  report('peak memory of these runs', `${peak.toFixed(0)} MB`, '300 MB', peak < 300);

  const scipy = pythonWith('scipy');
  if (!scipy) return report('SciPy baseline', 'skipped: install python3-scipy');
  const baseline = rowsOf(
    execFileSync(scipy, [shared('tools/baseline.py'), file, '--restarts', '8'], { encoding: 'utf8' }),
  );
  const seconds = baseline.reduce((total, row) => total + Number(row.at(-1)), 0);
  report(
    'SciPy baseline, 8 restarts: time a case',
    `${(seconds / 20).toFixed(1)} s, ${(seconds / bands.seconds).toFixed(0)} times ours`,
    '50 times',
    seconds / bands.seconds >= 50,
  );
}

if (hasShared) measure();
else report('search', 'skipped: the cases are not beside the checkout');
