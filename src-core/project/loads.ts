// From a project's typed impedances and files to the load that is to be matched.
import { bandName } from '../goals/bands.ts';
import type { Spec } from '../goals/spec.ts';
import type { PullFile } from '../importers/pull/index.ts';
import type { Sweep } from '../loadpull/sweeps.ts';
import { sweepFor, tabulatedTarget, targetIn, type Target } from '../loadpull/targets.ts';
import { conj } from '../math/complex.ts';
import { refuse, warning, type Finding } from '../outcome.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { isActive, REFERENCE_OHMS, type SParameters } from '../rf/s-parameters.ts';
import { formatHz } from '../units/format.ts';
import type { DataFiles } from './data-files.ts';
import type { Project } from './schema.ts';

export interface Loads extends Pick<Spec, 'load' | 'sense'> {
  /** What the user should know about them. */
  notes: Finding[];
  /** Whether they are probably a transistor's terminal, which a DC path to ground would short. */
  biased: boolean;
  /** For each band of a load-pull: its target, and the sweep that this came from unless it was tabulated. */
  targets: (Target & { sweep?: Sweep })[];
}

export const notesOf = ({ name, notes }: SParameters): Finding[] => notes.map((note) => warning(`${name}: ${note}`));

function noDataAt(hz: number, band: number, files: PullFile[], side: Project['pull']['side']): never {
  const holds = (file: PullFile) => file.kind === 'optima' || file.side === side;
  const samples = files.filter(holds).flatMap((file) => file.samples.filter((sample) => sample[side]));
  const held = [...new Set(samples.map((sample) => formatHz(sample.hz ?? 0)))];
  if (!held.length) refuse(`the files hold no ${side}-pull data, only the other side's`, { field: 'pull.side' });
  const message = `there is no ${side}-pull data at ${formatHz(hz)}; the files have ${held.slice(0, 12).join(', ')}`;
  refuse(message, { field: bandName(band) });
}

function pullTarget({ pull, bands }: Project, band: number, data: DataFiles): Loads['targets'][number] {
  const { hz, picked } = bands[band];
  const { files, sweeps } = data.pull(pull);
  const sweep = sweepFor(sweeps, hz, pull.side);
  if (sweep) return { ...data.memo(['target', pull, hz, picked], () => targetIn(sweep, pull.goal, hz, picked)), sweep };
  const target = tabulatedTarget(files, hz, pull.side) ?? noDataAt(hz, band, files, pull.side);
  if (pull.goal.kind === 'region') {
    refuse('a table of optimum impedances has no contours to define a region', { field: 'goal' });
  }
  return pull.goal.kind === 'picked' && picked ? { gamma: reflection(picked, REFERENCE_OHMS), notes: [] } : target;
}

/** Settings that the data gives nothing to act on. */
function idleSettings({ pull, bands }: Project, files: PullFile[], targets: Loads['targets']): Finding[] {
  const tabulated = bands.filter((_, band) => !targets[band].sweep).map(({ hz }) => formatHz(hz));
  const table = `the target at ${tabulated.join(' and ')} comes from a table of optima, which has no`;
  const { reduction, goal } = pull;
  const hinted = pull.files.map(({ hints }, n) => ({ hints, file: files[n] }));
  const referenced = hinted.filter(({ hints }) => hints.referenceOhms !== undefined);
  return [
    tabulated.length > 0 &&
      reduction.kind !== 'highest' &&
      warning(`${table} power sweep, so the ${reduction.kind} asked for has no effect there`, reduction.kind),
    tabulated.length > 0 &&
      !['power', 'picked'].includes(goal.kind) &&
      warning(
        `${table} contours, so the aim asked for has no effect there`,
        goal.kind === 'backoff' ? 'within' : 'goal',
      ),
    referenced.length > 0 &&
      referenced.every(({ file }) => file.settles.referenceOhms) &&
      warning('no file leaves its reference impedance open, so the one given has no effect', 'reference'),
    ...hinted.map(
      ({ hints, file }) =>
        hints.hz !== undefined &&
        file.settles.hz &&
        warning(
          `${file.name} states its own frequencies, so the ${formatHz(hints.hz)} given has no effect`,
          'loadpull',
        ),
    ),
  ].filter((note) => note !== false);
}

function pulledLoads(project: Project, data: DataFiles): Loads {
  if (!project.pull.files.length) refuse('add a load-pull file, or paste a table', { field: 'pull.files' });
  const { files } = data.pull(project.pull);
  for (const { name, questions } of files) {
    if (questions.length) refuse(questions[0].message, { file: name, field: `hints.${questions[0].field}` });
  }
  const targets = project.bands.map((_, band) => pullTarget(project, band, data));
  const notes = [...new Set(targets.flatMap((target) => target.notes))].map((note) => warning(note));
  return {
    load: { kind: 'fixed', ohms: targets.map(({ gamma }) => conj(impedance(gamma, REFERENCE_OHMS))) },
    sense: 'target',
    notes: [...notes, ...idleSettings(project, files, targets)],
    biased: true,
    targets,
  };
}

export function loadsOf(project: Project, data: DataFiles): Loads {
  const { loadKind, typedSense: sense, touchstone, bands, z0 } = project;
  if (loadKind === 'loadpull') return pulledLoads(project, data);
  if (loadKind === 'typed') {
    const ohms = bands.map((band) => (sense === 'target' ? conj(band.ohms) : band.ohms));
    return { load: { kind: 'fixed', ohms }, sense, notes: [], biased: sense === 'target', targets: [] };
  }
  const key = touchstone.file ?? refuse('open a Touchstone file', { field: 'touchstone.file' });
  const port = data.port(key, touchstone.port, z0);
  const biased = data.memo(['active', key], () => isActive(data.touchstone(key)));
  return { load: { kind: 'swept', data: port }, sense: 'load', notes: notesOf(port), biased, targets: [] };
}
