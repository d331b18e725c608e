import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { readCopperFile } from '../../src-core/importers/copper/json.ts';
import { matrixAt } from '../../src-core/rf/s-parameters.ts';
import { fieldModel } from '../../src-core/solver/field-model.ts';
import { meshed } from '../../src-core/solver/meshed.ts';
import { PLAIN_KERNEL } from '../../src-core/solver/plain-kernel.ts';
import { VECTOR_KERNEL } from '../../src-core/solver/vector-kernel.ts';
import { onDisk, pythonWith, ROOT, scratch, shared } from '../support/environment.js';
import { disagreement } from '../support/field.js';
import { readTouchstone, textFile } from '../support/rf.js';
import { inNewProcess, median, milliseconds, report } from './measure.js';

const strip = (x0, x1, y0, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** Two steps, a tee and a stub that turns back beside the line. */
const copper = onDisk({
  name: 'copper.json',
  text: JSON.stringify({
    z0: 50,
    substrate: { er: 3.55, heightMm: 0.813, copperMm: 0, lossTangent: 0 },
    ports: { source: { xMm: 0, yMm: 0, widthMm: 1.8 }, load: { xMm: 36, yMm: 0, widthMm: 1.8 } },
    sweepHz: [1.4e9, 4.4e9],
    polygonsMm: [strip(0, 36, -0.9, 0.9), strip(19, 31, -2, 2), strip(5, 6.2, 0, 7), strip(5, 17, 5.8, 7)],
    viasMm: [],
  }),
});

function solveOf(file) {
  const s2p = path.join(scratch(), 'solved.s2p');
  return { ...inNewProcess(path.join(ROOT, 'dist/cli/duomatch.js'), 'solve', file, '--s2p', s2p, '--json'), s2p };
}

const runs = Array.from({ length: 3 }, () => solveOf(copper));
const { json, s2p } = runs[0];
const seconds = median(runs.map((run) => run.seconds));
const megabytes = Math.max(...runs.map((run) => run.megabytes));
report(
  `a swept board of ${json.unknowns} unknowns, on both meshes`,
  `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
  '1 GB',
  megabytes < 1000,
);

const python = pythonWith('openEMS');
const script = shared('tools/fullwave.py');
if (python && existsSync(script)) {
  const theirs = path.join(scratch(), 'openems.s2p');
  const theirSeconds =
    milliseconds(() => spawnSync(python, [script, copper, '--s2p', theirs], { stdio: 'ignore' })) / 1000;
  report(
    'the same in openEMS',
    `${theirSeconds.toFixed(0)} s, ${(theirSeconds / seconds).toFixed(0)} times as long`,
    '20 times',
    theirSeconds >= 20 * seconds,
  );
  const own = readTouchstone(s2p);
  const error = disagreement(
    (hz) => matrixAt(own, Math.min(own.hz.at(-1), Math.max(own.hz[0], hz))),
    readTouchstone(theirs),
  );
  report('their difference in S, within 1 % in frequency', error.toFixed(3), '0.03', error < 0.03);
} else report('the same in openEMS', 'skipped: it or its script is absent');

const problem = readCopperFile(textFile(copper));
const [plain, vector] = [PLAIN_KERNEL, VECTOR_KERNEL].map((kernel) => {
  const model = fieldModel(meshed(problem.copper, problem.range[1], 1), problem.range, problem.z0, kernel);
  return median(Array.from({ length: 7 }, () => milliseconds(() => model(2e9))));
});
report(
  'one frequency, vector kernel against plain',
  `${vector.toFixed(0)} ms against ${plain.toFixed(0)} ms, ${(plain / vector).toFixed(1)} times`,
);

// A comb of stubs that comes near the limit on unknowns. Its many resonances would make a wide sweep take minutes.
const teeth = Array.from({ length: 17 }, (_, n) => strip(2 + 2 * n, 3 + 2 * n, -26 - (n % 4), 26 + (n % 3)));
const given = JSON.parse(textFile(copper).text);
const largest = solveOf(
  onDisk({
    name: 'comb.json',
    text: JSON.stringify({ ...given, sweepHz: [4.35e9, 4.4e9], polygonsMm: [given.polygonsMm[0], ...teeth] }),
  }),
);
report(
  `a board of ${largest.json.unknowns} unknowns, at ${largest.json.solvedFrequencies} frequencies`,
  `${largest.seconds.toFixed(0)} s, ${largest.megabytes.toFixed(0)} MB`,
  '1 GB',
  largest.megabytes < 1000,
);
