// The search's winners for seeded random loads, put before the field solver.
import { doubtOf } from '../../src-core/design/doubt.ts';
import { fieldProblemOf, verificationOf } from '../../src-core/design/verification.ts';
import { boardAnalysis } from '../../src-core/analysis/evaluate.ts';
import { meetsEveryGoal } from '../../src-core/goals/judge.ts';
import { seededRandom } from '../../src-core/math/random.ts';
import { jobOf } from '../../src-core/project/job.ts';
import { largestDifference } from '../../src-core/rf/two-port.ts';
import { solveCopper } from '../../src-core/solver/solve.ts';
import { finish } from '../../src-core/steps.ts';
import { matchFor } from '../../src-core/workflow/from-request.ts';
import { searchSteps } from '../../src-core/workflow/search.ts';
import { onAllCores } from '../../src-main/cli/threads.ts';
import { median, report } from './measure.js';
import { randomRequest } from './random-requests.js';

const BOARDS = { parts: 50, mixed: 15, lines: 15 };
const ALLOWED_DIFFERENCE = 0.04;

async function compared(request, cores) {
  const job = jobOf(...matchFor(request));
  const [winner] = finish(searchSteps(job)).proposals;
  const solution = await solveCopper({ ...fieldProblemOf(winner.board, job), pictures: [] }, cores);
  const { solved, verdicts } = verificationOf(winner.board, job, solution);
  const centres = job.bands.map(({ hz }) => hz);
  const modelled = boardAnalysis(winner.board, job.data)(centres);
  const isClaimed = meetsEveryGoal(winner.verdict);
  return {
    difference: Math.max(...modelled.map(({ s }, n) => largestDifference(s, solved(centres[n]).s))),
    isTicked: isClaimed && !doubtOf(winner),
    isUnverified: isClaimed && !!doubtOf(winner),
    isMissed: !verdicts.field.met,
  };
}

const random = seededRandom(Number(process.env.AGREEMENT_SEED ?? 2012));
await onAllCores(async (cores) => {
  for (const [elements, count] of Object.entries(BOARDS)) {
    const all = [];
    for (let n = 0; n < count; n++) all.push(await compared(randomRequest(n, elements, random), cores));
    const differences = all.map(({ difference }) => difference);
    const near = differences.filter((difference) => difference <= ALLOWED_DIFFERENCE).length;
    report(
      `${count} winners, ${elements}, within ${ALLOWED_DIFFERENCE} of the solver`,
      `${near}; median ${median(differences).toFixed(3)}, worst ${Math.max(...differences).toFixed(3)}`,
      '90 %',
      near >= 0.9 * count,
    );
    const [ticked, unverified] = ['isTicked', 'isUnverified'].map((mark) => all.filter((each) => each[mark]));
    const missed = (some) => some.filter(({ isMissed }) => isMissed).length;
    report(
      '  of those, overturned by the solver',
      `${missed(ticked)} of ${ticked.length} ticked, ${missed(unverified)} of ${unverified.length} unverified`,
      'no tick',
      missed(ticked) === 0,
    );
  }
});
