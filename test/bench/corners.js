// What tuning at the tolerance corners gains: the search's best board without that stage, and with it.
import { matchingSteps, seedingSteps } from '../../src-core/design/matching.ts';
import { ownBoard } from '../../src-core/design/search.ts';
import { worstMatchDb } from '../../src-core/goals/judge.ts';
import { seededRandom } from '../../src-core/math/random.ts';
import { jobOf } from '../../src-core/project/job.ts';
import { finish } from '../../src-core/steps.ts';
import { matchFor } from '../../src-core/workflow/from-request.ts';
import { median, report } from './measure.js';
import { randomRequest } from './random-requests.js';

const CASES = 15;

const cornerDbOf = (steps) => worstMatchDb(finish(steps).proposals[0].atCorners.judgements);

for (const elements of ['lines', 'parts']) {
  for (const bandwidthPercent of [0, 4]) {
    const random = seededRandom(2012);
    const gains = Array.from({ length: CASES }, (_, n) => {
      const job = jobOf(...matchFor({ ...randomRequest(n, elements, random), bandwidthPercent }));
      return cornerDbOf(matchingSteps(job)) - cornerDbOf(seedingSteps(job, ownBoard(job)));
    });
    const [least, middle, most] = [Math.min(...gains), median(gains), Math.max(...gains)].map((db) => db.toFixed(2));
    report(
      `gain at the worst corner, ${elements}, ${bandwidthPercent} % bands`,
      `${middle} dB; ${least} to ${most} dB`,
    );
  }
}
