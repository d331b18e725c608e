// From a project's typed impedances and files to the load that is to be matched.
import { bandName, edgesOf } from '../goals/bands.ts';
import type { Load, Spec } from '../goals/spec.ts';
import type { PullFile } from '../importers/pull/index.ts';
import type { Sweep } from '../loadpull/sweeps.ts';
import { tabulatedRows, tabulatedTarget, type TabulatedRow } from '../loadpull/tabulated.ts';
import { sweepFor, targetIn, type Target } from '../loadpull/targets.ts';
import { conj } from '../math/complex.ts';
import { refuse, warning, type Finding } from '../outcome.ts';
import { impedance, reflection } from '../rf/reflection.ts';
import { covers, isActive, REFERENCE_OHMS, type SParameters } from '../rf/s-parameters.ts';
import { formatHz } from '../units/format.ts';
import { checkAnswered, type DataFiles } from './data-files.ts';
import { bandOf } from './project.ts';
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

const rowsOf = (pull: Project['pull'], data: DataFiles): TabulatedRow[] =>
  data.memo(['rows', pull], () => tabulatedRows(data.pull(pull).files, pull.side, pull.goal.kind === 'efficiency'));

function pullTarget({ pull, bands }: Project, band: number, data: DataFiles): Loads['targets'][number] {
  const { hz, picked } = bands[band];
  const { files, sweeps } = data.pull(pull);
  const sweep = sweepFor(sweeps, hz, pull.side);
  if (sweep) return { ...data.memo(['target', pull, hz, picked], () => targetIn(sweep, pull.goal, hz, picked)), sweep };
  const target = tabulatedTarget(rowsOf(pull, data), hz) ?? noDataAt(hz, band, files, pull.side);
  if (pull.goal.kind === 'region') {
    refuse('a table of optimum impedances has no contours to define a region', { field: 'goal' });
  }
  return pull.goal.kind === 'picked' && picked ? { gamma: reflection(picked, REFERENCE_OHMS), notes: [] } : target;
}

/** Settings that the data gives nothing to act on. */
function idleSettings(
  { pull, bands }: Project,
  files: PullFile[],
  rows: TabulatedRow[],
  targets: Loads['targets'],
): Finding[] {
  const isForEfficiency = rows.some((row) => row.isForEfficiency);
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
      ![isForEfficiency ? 'efficiency' : 'power', 'picked'].includes(goal.kind) &&
      warning(
        `${table} ${isForEfficiency ? 'optima but those for efficiency' : 'contours'}, so the aim asked for has no effect there`,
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

/** A table of a load's own impedances, followed across the bands if it reaches their edges. */
function ownLoad(rows: TabulatedRow[], { bands }: Project): Load | undefined {
  const distinct = rows.filter(({ hz }, n) => hz !== rows[n - 1]?.hz);
  const [hz, values] = [distinct.map((row) => row.hz), distinct.flatMap(({ gamma }) => [gamma.re, -gamma.im])];
  const data = {
    name: rows[0].file.name,
    ports: 1,
    hz: Float64Array.from(hz),
    values: Float64Array.from(values),
    noisePoints: 0,
    notes: [],
  };
  return bands.flatMap((band) => edgesOf(bandOf(band))).every((edge) => covers(data, edge))
    ? { kind: 'swept', data }
    : undefined;
}

function pulledLoads(project: Project, data: DataFiles): Loads {
  const { pull, mode } = project;
  if (!pull.files.length) refuse('add a load-pull file, or paste a table', { field: 'pull.files' });
  const remarks = data
    .pullFiles(pull.files)
    .flatMap(({ name, questions, notes }, n) =>
      [...checkAnswered(name, questions, pull.files[n].hints), ...notes].map((note) => `${name}: ${note}`),
    );
  const [{ files }, rows] = [data.pull(pull), rowsOf(pull, data)];
  const targets = project.bands.map((_, band) => pullTarget(project, band, data));
  const notes = [...new Set([...remarks, ...targets.flatMap((target) => target.notes)])].map((note) => warning(note));
  const fixed: Load = { kind: 'fixed', ohms: targets.map(({ gamma }) => conj(impedance(gamma, REFERENCE_OHMS))) };
  // The device's own impedances are matched as any load is, so that the source sees Z0.
  const isOwn =
    mode === 'match' &&
    pull.goal.kind !== 'picked' &&
    targets.every(({ sweep }) => !sweep) &&
    rows.every(({ file }) => file.isOnePort || file.senses[pull.side] === 'load');
  return {
    load: (isOwn && data.memo(['own', pull, project.bands], () => ownLoad(rows, project))) || fixed,
    sense: isOwn ? 'load' : 'target',
    notes: [...notes, ...idleSettings(project, files, rows, targets)],
    biased: !(isOwn && rows.every(({ file }) => file.isOnePort)),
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
  const key = touchstone.file ?? refuse('open a file of the load', { field: 'touchstone.file' });
  const port = data.port(key, touchstone.port, z0);
  const biased = data.memo(['active', key], () => isActive(data.network(key)));
  return { load: { kind: 'swept', data: port }, sense: 'load', notes: notesOf(port), biased, targets: [] };
}
