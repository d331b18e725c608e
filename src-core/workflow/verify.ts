// Verifying a project's board in the field solver, and correcting it by what that finds.
import { proposeAmplifier, rankAmplifiers } from '../amplifier/ranking.ts';
import { finishedSteps } from '../amplifier/tuning.ts';
import type { Board } from '../circuit/circuit.ts';
import { assess, type Assessment } from '../design/assess.ts';
import { solvedSpin } from '../design/second-spin.ts';
import { fieldProblemOf, verificationOf, type Verification } from '../design/verification.ts';
import { fits, performs } from '../goals/judge.ts';
import { loadAt } from '../goals/spec.ts';
import { inOrderOf } from '../math/numbers.ts';
import { refuse } from '../outcome.ts';
import type { DataFiles } from '../project/data-files.ts';
import { jobOf, type ProjectJob } from '../project/job.ts';
import { boardOf, circuitOf, type Project } from '../project/project.ts';
import { solutionOf, withSolution } from '../project/solution.ts';
import type { Copper } from '../solver/copper.ts';
import { pause, type Cores } from '../solver/cores.ts';
import { solveCopper } from '../solver/solve.ts';
import { checkLibrary, withParts } from './circuits.ts';
import type { SolverProgress } from './solver-progress.ts';

export interface Solving {
  cores: Cores;
  onProgress?: (progress: SolverProgress) => void;
}

/** The project with a new field solution. `etched` takes the place of the copper that its circuit draws. */
export async function solvedProject(
  project: Project,
  data: DataFiles,
  { cores, onProgress }: Solving,
  etched?: Pick<Copper, 'polygons' | 'vias' | 'ports'>,
): Promise<Project> {
  const job = jobOf(project, data);
  const problem = fieldProblemOf(boardOf(project), job, 'spec' in job ? (hz) => loadAt(job.spec, hz) : undefined);
  const copper = { ...problem.copper, ...etched };
  const solution = await solveCopper({ ...problem, copper }, cores, (share) => onProgress?.({ round: 0, share }));
  return withSolution(project, solution, data);
}

/** A board, with the job whose data says best how it behaves. */
interface Trial {
  board: Board;
  job: ProjectJob;
}

/** Gains in margin under this are not worth a change. */
const LEAST_GAIN_DB = 0.1;

function isBetter(next: Trial, last: Trial): boolean {
  if (!('spec' in next.job) && !('spec' in last.job)) {
    const proposals = [proposeAmplifier(last.board, last.job), proposeAmplifier(next.board, next.job)];
    return rankAmplifiers(proposals)[0] === proposals[1];
  }
  const assessed = [last, next].map(({ board, job }) => assess(board, job));
  const [first] = inOrderOf<Assessment>(assessed, [
    ({ verdict }) => verdict.brokenRules,
    ({ verdict }) => Number(!fits(verdict)),
    ({ verdict }) => Number(!verdict.met),
    { cost: ({ verdict }) => -verdict.marginDb, tie: LEAST_GAIN_DB },
  ]);
  return first === assessed[1];
}

/** The board tuned on a model that agrees with the solver, and that model. */
async function retuned(board: Board, job: ProjectJob, { solved, field }: Verification, cores: Cores): Promise<Trial> {
  if ('spec' in job) return { board: solvedSpin(board, job, solved), job };
  // The first board is to be a variant like the rest, or the slopes from it would be false.
  const residuals = field.residuals && { ...field.residuals, board: undefined };
  const mapped = { ...job, data: { ...job.data, residuals } };
  for (const steps = finishedSteps(board, mapped); ; await pause()) {
    cores.check();
    const step = steps.next();
    if (step.done) return { board: step.value, job: mapped };
  }
}

const MOST_ROUNDS = 6;
/** A margin beyond this is lost in the solver's own error. */
const AMPLE_MARGIN_DB = 20;

/** Solves the board, and corrects it and solves it again for as long as that makes it better. */
export async function correctedBySolver(given: Project, data: DataFiles, solving: Solving): Promise<Project> {
  if (boardOf(given).calibration) {
    refuse('this board is corrected from a measurement, which outranks the field solver: it can only be verified');
  }
  checkLibrary(given, data);
  async function tried(unsolved: Project, round: number) {
    const onProgress = ({ share }: SolverProgress) => solving.onProgress?.({ round, share });
    const project = solutionOf(unsolved, data)
      ? unsolved
      : await solvedProject(unsolved, data, { ...solving, onProgress });
    const [board, job] = [boardOf(project), jobOf(project, data)];
    const verification = verificationOf(board, job, solutionOf(project, data) ?? refuse('the board was not solved'));
    const { residuals } = verification.field;
    const trial = { board, job: { ...job, data: { ...job.data, residuals } } as ProjectJob };
    return { project, job, verification, trial };
  }

  let best = await tried(given, 0);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const { project, job, verification, trial } = best;
    const verdict = verification.verdicts.field;
    // An amplifier's round is long, and its tuning trades margin for gain, so one that passes is corrected just once.
    if (performs(verdict) && ('spec' in job ? verdict.marginDb > AMPLE_MARGIN_DB : round > 1)) break;
    solving.onProgress?.({ round, share: 0 });
    const promised = await retuned(trial.board, job, verification, solving.cores);
    if (!isBetter(promised, trial)) break;
    const circuit = circuitOf({ ...promised.board, calibration: undefined }, project.circuit?.status ?? 'edited');
    const next = await tried(withParts({ ...project, circuit }, data), round);
    if (!isBetter(next.trial, trial)) break;
    best = next;
  }
  return best.project;
}
