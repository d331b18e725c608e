// Verifying a project's board in the field solver, and correcting it by what that finds.
import { deviceOf, type Board } from '../circuit/circuit.ts';
import { assess } from '../design/assess.ts';
import { isCalibrated } from '../design/doubt.ts';
import type { Job } from '../design/job.ts';
import { isBetterBy, ranked } from '../design/ranking.ts';
import { tunedAsDrawn } from '../design/tuning/as-drawn.ts';
import { finishingSteps } from '../design/tuning/at-corners.ts';
import { freeFinishingSteps } from '../design/tuning/tuner.ts';
import { fieldProblemOf, verificationOf } from '../design/verification.ts';
import { marginDbOf, meetsEveryGoal } from '../goals/judge.ts';
import { loadAt } from '../goals/spec.ts';
import { refuse } from '../outcome.ts';
import type { DataFiles } from '../project/data-files.ts';
import { jobOf } from '../project/job.ts';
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

async function finished(steps: Generator<unknown, Board>, cores: Cores): Promise<Board> {
  for (; ; await pause()) {
    cores.check();
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Boards near this one, tuned on a model that agrees with the solver there. The nearer one is, the more surely it holds. */
async function retunings(board: Board, job: Job, cores: Cores): Promise<Board[]> {
  if (deviceOf(board)) return [await finished(freeFinishingSteps(board, job), cores)];
  const nearest = tunedAsDrawn(board, job);
  return [nearest, await finished(finishingSteps(nearest, job), cores)];
}

const MOST_ROUNDS = 6;
/** A correction that takes less than this off the ranking's cost is not worth making. */
const LEAST_GAIN = 0.05;
/** A margin beyond this is lost in the solver's own error. */
const UNRESOLVED_MARGIN_DB = 20;

/** Solves the board, and corrects it and solves it again for as long as that makes it rank higher. */
export async function correctedBySolver(given: Project, data: DataFiles, solving: Solving): Promise<Project> {
  const job = jobOf(given, data);
  if (isCalibrated(boardOf(given), job)) {
    refuse('this board is corrected from a measurement, which outranks the field solver: it can only be verified');
  }
  checkLibrary(given, data);
  async function tried(unsolved: Project, round: number) {
    const onProgress = ({ share }: SolverProgress) => solving.onProgress?.({ round, share });
    const own = jobOf(unsolved, data);
    const project = solutionOf(unsolved, data, own)
      ? unsolved
      : await solvedProject(unsolved, data, { ...solving, onProgress });
    const board = boardOf(project);
    const verification = verificationOf(
      board,
      own,
      solutionOf(project, data, own) ?? refuse('the board was not solved'),
    );
    const assessment = assess(board, { ...own, data: verification.field });
    return { project, assessment, tuningJob: { ...own, data: verification.tuning } };
  }

  let best = await tried(given, 0);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const { project, assessment, tuningJob } = best;
    const { board, verdict } = assessment;
    // An amplifier's round is long, and its tuning trades margin for gain, so one that passes is corrected just once.
    if (meetsEveryGoal(verdict) && (deviceOf(board) ? round > 1 : marginDbOf(verdict) > UNRESOLVED_MARGIN_DB)) break;
    solving.onProgress?.({ round, share: 0 });
    const boards = await retunings(board, tuningJob, solving.cores);
    const [promised] = ranked(boards.map((each) => assess(each, tuningJob)));
    if (!isBetterBy(LEAST_GAIN, promised, assessment)) break;
    const circuit = circuitOf(promised.board, project.circuit?.status ?? 'edited');
    const next = await tried(withParts({ ...project, circuit }, data), round);
    if (!isBetterBy(LEAST_GAIN, next.assessment, assessment)) break;
    best = next;
  }
  return best.project;
}
