import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ANTENNA_CASES, antennaOptions, HARD_ANTENNA_CASES, VENDOR_SERIES } from '../support/antenna-cases.js';
import { hasShared, pythonWith, ROOT, scratch, shared } from '../support/environment.js';
import { inNewProcess, milliseconds, report } from './measure.js';

const design = (...args) =>
  inNewProcess(
    path.join(ROOT, 'dist/cli/duomatch.js'),
    'design',
    ...antennaOptions(...args),
    '--out',
    scratch(),
    '--json',
  );
const lossOf = ({ json }) => Math.max(...json.bands.map(({ transducerLossDb }) => transducerLossDb));
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** Each part ten times, with its frequencies stretched by up to 4.5 %, which makes it a part of another value. */
function tenfoldSeries() {
  const folder = scratch();
  for (const series of VENDOR_SERIES) {
    for (const name of readdirSync(series)) {
      const text = readFileSync(path.join(series, name), 'latin1');
      for (let n = 0; n < 10; n++)
        writeFileSync(
          path.join(folder, `${n}-${name}`),
          text.replace(/^ *[\d.]+(?=\s)/gm, (hz) => hz * (1 + n / 200)),
        );
    }
  }
  return [folder];
}

function measure() {
  const runs = ANTENNA_CASES.map((antenna) => design(antenna));
  runs.forEach((run, n) => {
    const { file, bands, recordDb } = ANTENNA_CASES[n];
    const text = `${lossOf(run).toFixed(2)} dB with ${run.json.parts.length} parts in ${run.seconds.toFixed(1)} s`;
    report(
      `${file.split('_', 2).join(' ')}, ${bands.length} bands`,
      text,
      `${recordDb} + 0.2 dB`,
      lossOf(run) <= recordDb + 0.2,
    );
  });
  const behind = HARD_ANTENNA_CASES.map((antenna) => lossOf(design(antenna)) - antenna.recordDb);
  report(
    `${behind.length} cases of three bands or 4 dB, behind the record`,
    `${behind.map((db) => db.toFixed(2)).join(', ')} dB`,
    '0.2 dB',
    Math.max(...behind) <= 0.2,
  );
  const peak = Math.max(...runs.map(({ megabytes }) => megabytes));
  report('peak memory of these runs', `${peak.toFixed(0)} MB`, '400 MB', peak < 400);
  const large = design(ANTENNA_CASES[0], tenfoldSeries());
  const growth = large.seconds / runs[0].seconds;
  report(
    'ten times the parts',
    `${growth.toFixed(1)} times the time, ${large.megabytes.toFixed(0)} MB`,
    '10 at most',
    growth <= 10,
  );

  const skrf = pythonWith('skrf');
  if (!skrf) return report('NumPy baseline', 'skipped: install python3-scikit-rf');
  const seconds = ANTENNA_CASES.map(({ file, bands }) => {
    const options = [
      ...bands.flatMap((band) => ['--band', band]),
      ...VENDOR_SERIES.flatMap((folder) => ['--parts', folder]),
    ];
    return (
      milliseconds(() =>
        execFileSync(skrf, [shared('tools/parts_baseline.py'), shared(`data/antennas/${file}`), ...options]),
      ) / 1000
    );
  });
  const ratios = seconds.map((each, n) => each / runs[n].seconds);
  const range = `${Math.min(...ratios).toFixed(0)} to ${Math.max(...ratios).toFixed(0)} times ours`;
  report(
    'NumPy baseline: time a case',
    `${(total(seconds) / seconds.length).toFixed(1)} s, ${range}`,
    '10 times',
    Math.min(...ratios) >= 10,
  );
}

if (hasShared) measure();
else report('parts', 'skipped: the cases are not beside the checkout');
