// From a project's settings and files to the goals that its circuit is designed for and judged against.
import {
  filesOf,
  stabilityGoal,
  sweepFrequencies,
  type AmplifierDrafting,
  type AmplifierJob,
} from '../amplifier/job.ts';
import { AMPLIFIER_GOAL_DB } from '../amplifier/settings.ts';
import { vendorFilesOf } from '../circuit/circuit.ts';
import { DEFAULT_MAX_SIZE, type Job, type MatchJob } from '../design/job.ts';
import { checkBands, edgesOf, judgedFrequencies } from '../goals/bands.ts';
import type { Goal } from '../goals/goal.ts';
import { harmonicLimits } from '../goals/harmonics.ts';
import { connectorGoals, harmonicGoal, matchGoals } from '../goals/match-goals.ts';
import { powerGoals } from '../goals/power-goals.ts';
import { regionGoals } from '../goals/pull.ts';
import { checkSpec, DEFAULT_GOAL_DB, type Spec } from '../goals/spec.ts';
import type { Sweep } from '../loadpull/sweeps.ts';
import { refuse, warning, type Finding } from '../outcome.ts';
import { identify } from '../parts/identify.ts';
import { twoPortAt } from '../rf/s-parameters.ts';
import { defaultMaxElements } from '../synthesis/options.ts';
import type { DataFiles } from './data-files.ts';
import { loadsOf, notesOf, type Loads } from './loads.ts';
import { partDataOf, partOptionsOf } from './parts.ts';
import { bandOf, loadKindOf, type Project } from './project.ts';

interface FromProject {
  /** What the user should know about the inputs. */
  notes: Finding[];
  /** For each band, the load-pull sweep that its target came from. */
  sweeps: (Sweep | undefined)[];
}

export type ProjectMatchJob = MatchJob & FromProject & Pick<Loads, 'biased'>;
export type ProjectAmplifierJob = AmplifierJob & FromProject;

export const draftingOf = ({ mode, bands, setup, z0, amplifier }: Project): AmplifierDrafting => ({
  bands: bands.map(bandOf),
  setup: { ...setup, connector: setup.connector ?? mode === 'amplifier' },
  data: { z0 },
  settings: amplifier,
});

export const defaultGoalDb = ({ mode }: Project): number =>
  mode === 'amplifier' ? AMPLIFIER_GOAL_DB : DEFAULT_GOAL_DB;

const hasRegion = (project: Project): boolean =>
  loadKindOf(project) === 'loadpull' && project.pull.goal.kind === 'region';

/** Across bands with a width, nothing says what a load allows, so unless the user asks for more the best match will do. */
export const isGoalOptional = (project: Project): boolean =>
  project.goalDb === undefined &&
  !hasRegion(project) &&
  project.bands.some(({ bandwidthPercent }) => bandwidthPercent > 0) &&
  project.bands.every(({ harmonics }) => !harmonics.length);

function baseJob(project: Project, files: DataFiles): Omit<Job, 'goals'> {
  const { bands, setup, data } = draftingOf(project);
  checkBands(bands);
  const { synthesis, tolerances, maxSize = DEFAULT_MAX_SIZE } = project;
  const { maxElements = defaultMaxElements(bands.length), noShorts = false } = synthesis;
  const own = partOptionsOf(project, files);
  // An amplifier's networks are of lines, and it has DC blocks of its own.
  const parts =
    project.mode === 'match' ? own : ({ ...own, elements: 'lines', objective: 'match', dcBlock: false } as const);
  return { bands, setup, data, maxSize, tolerances, parts, options: { ...synthesis, maxElements, noShorts } };
}

function harmonicsOf(project: Project): { harmonics: Spec['harmonics']; notes: Finding[] } {
  const requests = project.bands.flatMap(({ harmonics }, band) => harmonics.map((each) => ({ ...each, band })));
  const { harmonics, notes } = harmonicLimits(requests, project.bands.map(bandOf), project.z0);
  const matters = requests.length > 0 || loadKindOf(project) === 'loadpull';
  return { harmonics, notes: matters ? notes.map((note) => warning(note)) : [] };
}

/** The spec of a network for these loads, and its goals in the bands. */
function aimAt(loads: Loads, harmonics: Spec['harmonics'], project: Project): { spec: Spec; goals: Goal[] } {
  const { z0, goalDb = defaultGoalDb(project), pull } = project;
  const { load, sense, targets } = loads;
  const bands = project.bands.map((band, index) => ({ ...bandOf(band), allowed: targets[index]?.allowed }));
  const spec = checkSpec({ z0, bands, load, sense, goalDb, harmonics });
  const goals = matchGoals(spec, isGoalOptional(project)).flatMap((goal, band) => {
    const sweep = targets[band]?.sweep;
    if (!sweep || pull.goal.kind !== 'region') return goal;
    return regionGoals(goal, sweep, { power: pull.goal.dbm, efficiency: pull.goal.percent }, z0);
  });
  return { spec, goals };
}

export function matchJob(project: Project, data: DataFiles): ProjectMatchJob {
  const job = baseJob(project, data);
  const loads = loadsOf(project, data);
  const { harmonics, notes } = harmonicsOf(project);
  const { spec, goals } = aimAt(loads, harmonics, project);
  // Asking for a shorted TL2 is one way of allowing a DC path.
  const { tl2, noShorts = loads.biased && !(typeof tl2 === 'object' && tl2.kind === 'short-stub') } = project.synthesis;
  const idleGoal = 'a region is judged on its power and efficiency, so the return-loss goal has no effect';
  const isForPower = job.parts.objective === 'power';
  if (isForPower && spec.sense === 'target') {
    refuse('the most power is an aim for a load; a target is to be presented', { field: 'objective' });
  }
  const inBands = isForPower ? [...powerGoals(spec), ...(project.goalDb === undefined ? [] : goals)] : goals;
  return {
    ...job,
    data: { ...job.data, parts: partDataOf(project, data) },
    options: { ...job.options, noShorts },
    spec,
    goals: [...inBands, ...harmonics.map((limit) => harmonicGoal(limit, project.z0))],
    notes: [...loads.notes, ...notes, ...(hasRegion(project) && project.goalDb ? [warning(idleGoal, 'goalDb')] : [])],
    biased: loads.biased,
    sweeps: loads.targets.map(({ sweep }) => sweep),
  };
}

function amplifierData({ amplifier, circuit, z0 }: Project, files: DataFiles): AmplifierJob['data'] {
  const key = amplifier.device ?? refuse('open the transistor’s S-parameters', { field: 'amplifier.device' });
  const chosen = Object.values(amplifier.parts.vendor).flatMap((part) => part?.file ?? []);
  const vendor = [...chosen, ...(circuit ? vendorFilesOf(circuit) : [])];
  for (const part of vendor.map((each) => files.passive(each))) {
    if (identify(part).type !== 'capacitor')
      refuse('a capacitor is needed here, and this is an inductor', { file: part.name });
  }
  return {
    z0,
    device: files.device(key),
    parts: Object.fromEntries(vendor.map((each) => [each, files.passive(each)])),
  };
}

export function amplifierJob(project: Project, files: DataFiles): ProjectAmplifierJob {
  const { amplifier: settings, z0, goalDb = AMPLIFIER_GOAL_DB } = project;
  const job = baseJob(project, files);
  const data = amplifierData(project, files);
  // Each file must be a two-port that covers every band.
  for (const file of filesOf(data)) for (const hz of job.bands.flatMap(edgesOf)) twoPortAt(file, hz);
  const frequencies = job.bands.map((band) => judgedFrequencies(band, filesOf(data)));
  const { harmonics, notes } = harmonicsOf(project);

  const loadKind = settings.output;
  const loads =
    loadKind === 'conjugate'
      ? undefined
      : loadsOf({ ...project, loadKind, pull: { ...project.pull, side: 'load' } }, files);
  const target = loads && aimAt({ ...loads, sense: 'target' }, harmonics, project);
  const atConnector = (plane: 'input' | 'output') =>
    connectorGoals(plane, frequencies, goalDb, isGoalOptional(project));
  const atOutput = target?.goals.map((goal): Goal => (goal.plane === 'port' ? { ...goal, plane: 'output' } : goal));
  return {
    ...job,
    settings,
    data,
    goalDb,
    frequencies,
    target,
    harmonics,
    goals: [
      ...atConnector('input'),
      ...(atOutput ?? atConnector('output')),
      ...harmonics.map((limit) => harmonicGoal(limit, z0)),
      stabilityGoal(sweepFrequencies(job.bands, data)),
    ],
    notes: [...notesOf(data.device), ...(loads?.notes ?? []), ...notes],
    sweeps: loads?.targets.map(({ sweep }) => sweep) ?? [],
  };
}

export const jobOf = (project: Project, files: DataFiles): ProjectMatchJob | ProjectAmplifierJob =>
  (project.mode === 'match' ? matchJob : amplifierJob)(project, files);
