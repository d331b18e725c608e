import { bendCount } from '../../src-core/circuit/folds.ts';
import { foldedToFit } from '../../src-core/design/folding.ts';
import { realise } from '../../src-core/design/search.ts';
import { estimateYield } from '../../src-core/design/yield.ts';
import { synthesize } from '../../src-core/synthesis/synthesize.ts';
import { CASE_1, jobOf } from '../support/rf.js';
import { median, milliseconds, report } from './measure.js';

// The paper's case 1: five strips, a cross, a tee and a row of vias.
const [network] = synthesize(CASE_1, { topologies: ['pi'], tl2: { ohms: 26, kind: 'short-stub' } }).value.candidates;

for (const width of [0, 0.04]) {
  const spec = { ...CASE_1, bands: CASE_1.bands.map((band) => ({ ...band, width })) };
  const measure = (what, limit, work) => {
    const times = Array.from({ length: 7 }, () => milliseconds(work));
    report(
      `${what}, ${100 * width} % bands`,
      `${median(times).toFixed(0)} ms; the first run ${times[0].toFixed(0)} ms`,
      `${limit} ms`,
      Math.max(times[0], median(times)) < limit,
    );
  };
  const job = jobOf(spec);
  let proposal;
  measure('network to tuned board', 200, () => (proposal = realise(network, job)));
  measure('1,000 Monte Carlo boards', 1000, () => estimateYield(proposal, job));
}

const straight = realise(network, jobOf(CASE_1)).board;
for (const [length, width] of [
  [50, 40],
  [40, 28],
]) {
  const job = jobOf(CASE_1, { maxSize: { length: length / 1e3, width: width / 1e3 } });
  let folded;
  const times = Array.from({ length: 7 }, () => milliseconds(() => (folded = foldedToFit(straight, job))));
  report(
    `a fold into ${length} × ${width} mm, with ${bendCount(folded.board)} bends, tuned and judged`,
    `${median(times).toFixed(0)} ms; the first run ${times[0].toFixed(0)} ms`,
    '1000 ms',
    folded.verdict.met && Math.max(times[0], median(times)) < 1000,
  );
}
