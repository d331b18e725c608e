// From a project's settings and files to what the synthesis and the board code take.
import type { AmplifierJob } from '../amplifier/design.ts';
import { harmonicGoals } from '../goals/harmonics.ts';
import type { Sweep } from '../loadpull/sweeps.ts';
import { sweepFor, tabulatedTarget, targetIn, type Target } from '../loadpull/targets.ts';
import { refuse } from '../outcome.ts';
import { conj, type Complex } from '../math/complex.ts';
import { impedance } from '../rf/reflection.ts';
import { REFERENCE_OHMS, twoPortAt, type SParameters } from '../rf/s-parameters.ts';
import { checkBands, checkSpec, reportedFrequencies, type Band, type Spec } from '../goals/spec.ts';
import { formatHz } from '../units/format.ts';
import type { Library } from './data-files.ts';
import type { Project } from './schema.ts';

export interface MatchJob {
  spec: Spec;
  /** What the user should know about the loads. */
  notes: string[];
  /** Whether the load is likely a transistor's terminal. */
  biased: boolean;
  /** For each band, the load-pull sweep that its target came from. */
  sweeps: (Sweep | undefined)[];
}

const both = <T>(make: (band: 0 | 1) => T): [T, T] => [make(0), make(1)];
const notesOf = ({ name, notes }: SParameters): string[] => notes.map((note) => `${name}: ${note}`);

function bandsOf({ hz, bandwidthPercent }: Project): [Band, Band] {
  const bands = both((band) => ({ hz: hz[band], width: bandwidthPercent[band] / 100 }));
  checkBands(bands);
  return bands;
}

export function pullTarget({ pull, hz }: Project, band: 0 | 1, library: Library): Target & { sweep?: Sweep } {
  if (!pull.files.length) refuse('add a load-pull file, or paste a table', { field: 'pull.files' });
  const { files, sweeps } = library.pull(pull);
  for (const {
    name,
    questions: [open],
  } of files)
    if (open) refuse(open.message, { file: name, field: `hints.${open.field}` });
  const sweep = sweepFor(sweeps, hz[band], pull.side);
  if (sweep)
    return {
      ...library.memo(['target', pull, hz[band], band], () => targetIn(sweep, pull.goal, band, hz[band])),
      sweep,
    };
  const target = tabulatedTarget(files, hz[band], pull.side);
  if (target && pull.goal.kind === 'region')
    refuse('a table of optimum impedances has no contours to define a region', { field: 'goal' });
  if (target) return target;
  const held = new Set(
    files.flatMap((file) =>
      file.samples.flatMap((sample) =>
        sample[pull.side] && (file.kind === 'optima' || file.side === pull.side) ? formatHz(sample.hz ?? 0) : [],
      ),
    ),
  );
  if (!held.size) refuse(`the files hold no ${pull.side}-pull data, only the other side's`, { field: 'pull.side' });
  refuse(
    `there is no ${pull.side}-pull data at ${formatHz(hz[band])}; the files have ${[...held].slice(0, 12).join(', ')}`,
    { field: `f${band + 1}` },
  );
}

function loadsOf(
  project: Project,
  library: Library,
): Pick<Spec, 'load' | 'sense'> & Partial<MatchJob> & { allowed?: (number | undefined)[] } {
  const { typed, touchstone, z0 } = project;
  if (project.source === 'typed') {
    const asLoad = (ohms: Complex) => (typed.sense === 'target' ? conj(ohms) : ohms);
    return { load: { kind: 'fixed', ohms: both((band) => asLoad(typed.ohms[band])) }, sense: typed.sense };
  }
  if (project.source === 'touchstone') {
    const data = library.port(
      touchstone.file ?? refuse('open a Touchstone file', { field: 'touchstone.file' }),
      touchstone.port,
      z0,
    );
    return {
      load: { kind: 'swept', data },
      sense: 'load',
      notes: notesOf(data),
      biased: library.touchstone(touchstone.file ?? '').ports === 2,
    };
  }
  const targets = both((band) => pullTarget(project, band, library));
  return {
    load: { kind: 'fixed', ohms: both((band) => conj(impedance(targets[band].gamma, REFERENCE_OHMS))) },
    sense: 'target',
    notes: [...new Set(targets.flatMap(({ notes }) => notes))],
    sweeps: targets.map(({ sweep }) => sweep),
    allowed: targets.map(({ allowed }) => allowed),
  };
}

export function matchJob(project: Project, library: Library): MatchJob {
  const { z0, goalDb } = project;
  const plain = bandsOf(project);
  const { load, sense, notes = [], sweeps = [], allowed = [], biased = sense === 'target' } = loadsOf(project, library);
  const bands = both((band) => ({ ...plain[band], allowed: allowed[band] }));
  const goals = harmonicGoals(project.harmonics, { bands, z0 });
  const harmonicsMatter = project.harmonics.length > 0 || project.source === 'loadpull';
  return {
    spec: checkSpec({ z0, bands, load, sense, goalDb, harmonics: goals.harmonics }),
    notes: [...notes, ...(harmonicsMatter ? goals.notes : [])],
    biased,
    sweeps,
  };
}

export function amplifierJob(project: Project, library: Library): AmplifierJob & { notes: string[]; pull?: MatchJob } {
  const { amplifier: settings, setup, synthesis, z0, goalDb } = project;
  const spec = { bands: bandsOf(project), z0, goalDb };
  const device = library.touchstone(
    settings.device ?? refuse('open the transistor’s Touchstone file', { field: 'amplifier.device' }),
  );
  const vendor = Object.values(settings.parts.vendor).flatMap((part) => (part ? [part.file] : []));
  const partData = Object.fromEntries(vendor.map((key) => [key, library.touchstone(key)]));
  const needed = reportedFrequencies(spec);
  for (const data of [device, ...Object.values(partData)])
    for (const hz of [needed[0], ...needed.slice(-1)]) twoPortAt(data, hz);
  const pull =
    settings.output === 'loadpull'
      ? matchJob({ ...project, source: 'loadpull', pull: { ...project.pull, side: 'load' } }, library)
      : undefined;
  const notes = [...notesOf(device), ...(pull?.notes ?? [])];
  return {
    spec,
    setup: { ...setup, lead: undefined },
    settings,
    device,
    target: pull?.spec,
    options: synthesis,
    partData,
    notes,
    pull,
  };
}
