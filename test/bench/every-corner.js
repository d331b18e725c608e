// A saved amplifier's stability at every corner, by brute force. The judge looks only where its search for the worst leads it.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { evaluate } from '../../src-core/analysis/evaluate.ts';
import { CORNERS, SPREADS } from '../../src-core/analysis/tolerances.ts';
import { partsOf } from '../../src-core/circuit/circuit.ts';
import { verificationOf } from '../../src-core/design/verification.ts';
import { seededRandom } from '../../src-core/math/random.ts';
import { DataFiles } from '../../src-core/project/data-files.ts';
import { amplifierJob } from '../../src-core/project/job.ts';
import { boardOf } from '../../src-core/project/project.ts';
import { solutionOf } from '../../src-core/project/solution.ts';
import { openProject } from '../../src-core/project/storage.ts';
import { mu, rollettK } from '../../src-core/rf/stability.ts';

/** μ this near 1 is a DC block's total reflection, to within rounding. */
const ROUNDING = 1e-9;

/** Over the 16 spreads at each of the laminate's 8 corners, with each part at one limit or the other at random. */
export function stabilityAtEveryCorner(folder) {
  const project = openProject('board', readFileSync(path.join(folder, 'board.duomatch')));
  const data = new DataFiles(project.files);
  const job = amplifierJob(project, data);
  const board = boardOf(project);
  const solved = { ...job, data: verificationOf(board, job, solutionOf(project, data, job)).field };
  const { frequencies } = job.goals.find(({ plane }) => plane === 'gate');
  const random = seededRandom(1);
  const least = { k: Infinity, mu: Infinity };
  for (const spread of SPREADS) {
    for (const corner of CORNERS) {
      const parts = board.components.flatMap(partsOf).map(() => (random() < 0.5 ? -1 : 1));
      evaluate(board, solved, frequencies, { ...corner, parts, spread }).forEach(({ s }, n) => {
        if (rollettK(s) < least.k) Object.assign(least, { k: rollettK(s), hz: frequencies[n] });
        least.mu = Math.min(least.mu, mu(s));
      });
    }
  }
  return { ...least, isStable: least.mu > 1 - ROUNDING };
}
