// A project while it is open: its history, and the one rule that lets a board go. A board stays unless it is known to be
// a fresh, untouched result of the search, and only `offered` and a `Choice` can make one that.
import { buildKey, isEqual, isSameBuild } from '../circuit/sameness.ts';
import { designInputs } from './inputs.ts';
import { checkProject, type Project, type ProjectCircuit } from './project.ts';
import { held, revised } from './revision.ts';
import type { SetAside } from './schema.ts';
import { entryOf, withoutCircuit, withRecordsKept } from './set-aside.ts';
import { isSolved } from './solution.ts';
import { withTransistorFollowed } from './transistor.ts';

/** The paper's own Pi-section, as a preference beside the search's topologies. */
export const PAPER_PI = 'paper-pi';

/** A board that is taken as a search or a closed form gave it. */
export interface Choice {
  /** The topology that is to be taken again for new inputs. Without one, the best is. */
  preference?: string;
}

interface Freshness extends Choice {
  /** The board is the search's best so far, or there is none, and the search may put a better one in. */
  isProvisional: boolean;
}

export interface Version {
  project: Project;
  /** Equal for versions that differ only in what the search or the field solver put in unasked. */
  revision: number;
  /** Absent where the board is kept. */
  fresh?: Freshness;
  /** The user has chosen the bands, so no import moves them. */
  hasOwnBands: boolean;
  /** The build keys of the boards of record that the user has discarded. */
  discarded: readonly string[];
}

/** Each project in it has been through `checkProject`, and is never changed in place. */
export interface Session {
  now: Version;
  past: readonly Version[];
  future: readonly Version[];
  /** Undoing takes back no export, so these stand outside the history. */
  records: readonly SetAside[];
  /** The names of all the files that any version has had. */
  files: Project['files'];
  lastRevision: number;
}

const UNDO_DEPTH = 200;

const SEARCHING: Freshness = { isProvisional: true };

/** A project from a file keeps its board. A new one or an example comes with a `choice`, and is fresh. */
export function opened(given: Project, choice?: Choice, revision = 1): Session {
  const project = checkProject(given);
  const fresh = project.circuit ? choice && { ...choice, isProvisional: false } : SEARCHING;
  const own = choice ? undefined : entryOf(project);
  return {
    now: { project, revision, fresh, hasOwnBands: !choice, discarded: [] },
    past: [],
    future: [],
    records: [
      ...project.setAside.filter(({ record }) => record),
      ...(own ? [{ ...own, record: 'opened' as const }] : []),
    ],
    files: project.files,
    lastRevision: revision,
  };
}

/** The session at a version, with every board of record either current or set aside in it. */
function movedTo(session: Session, version: Version): Session {
  const files = { ...session.files, ...version.project.files };
  const records = session.records.filter(({ circuit }) => !version.discarded.includes(buildKey(circuit)));
  const project = withRecordsKept(session.now.project, version.project, records);
  const now = project === version.project ? version : { ...version, project: checkProject({ ...project, files }) };
  return { ...session, now, files };
}

/** Marks a board as the user's in every version that has it, and as a board of `record` if it may get built. */
export function kept(session: Session, project: Project, record?: SetAside['record']): Session {
  const entry = entryOf(project);
  if (!entry) return session;
  const key = buildKey(entry.circuit);
  const { substrate } = (record === 'measured' ? project.measuredOn : undefined) ?? project.setup;
  function marked(version: Version): Version {
    const { circuit } = version.project;
    const discarded = record ? version.discarded.filter((each) => each !== key) : version.discarded;
    const hasIt = version.fresh && circuit && buildKey(circuit) === key;
    return { ...version, discarded, fresh: hasIt ? undefined : version.fresh };
  }
  const others = session.records.filter(({ circuit }) => buildKey(circuit) !== key);
  const next = {
    ...session,
    past: session.past.map(marked),
    future: session.future.map(marked),
    records: record ? [...others, { ...entry, substrate, record }] : session.records,
  };
  return movedTo(next, marked(session.now));
}

/** Whether the board on show may have been built. */
export const isOfRecord = ({ now: { project }, records }: Session): boolean =>
  records.some(({ circuit }) => project.circuit && isSameBuild(circuit, project.circuit));

const attachedTo = ({ circuit, measured, solution }: Project) => [circuit, measured, solution];

/** What limits the search's topologies. A preference does not outlast a change of these. */
const familiesOf = ({ mode, synthesis }: Project) => [mode, synthesis.elements, synthesis.topologies];

/** Where the fresh board was replaced, and so set aside as any other would be. */
function withoutSetAside(project: Project, fresh: ProjectCircuit, before: Project): Project {
  const isIt = ({ circuit }: SetAside) => isSameBuild(circuit, fresh);
  if (before.setAside.some(isIt)) return project;
  return { ...project, setAside: project.setAside.filter((entry) => !isIt(entry)) };
}

function successor(
  { project: before, fresh }: Version,
  given: Project,
  choice?: Choice,
): Pick<Version, 'project' | 'fresh'> {
  const after = withTransistorFollowed(before, given);
  const isUntouched = isEqual(attachedTo(after), attachedTo(before));
  if (fresh && isUntouched && !choice) {
    const preference = isEqual(familiesOf(after), familiesOf(before)) ? fresh.preference : undefined;
    if (designInputs(after) === designInputs(before)) {
      // The search folds its boards into a new limit on size. Whoever tries tolerances on a board wants to see that board.
      const isProvisional =
        !isEqual(after.maxSize, before.maxSize) ||
        (fresh.isProvisional && (!after.circuit || isEqual(after.tolerances, before.tolerances)));
      return { project: after, fresh: { preference, isProvisional } };
    }
    const project = revised(before, withoutCircuit(after));
    return { project, fresh: project.circuit ? undefined : { preference, isProvisional: true } };
  }
  const next = revised(before, after);
  const project = fresh && before.circuit ? withoutSetAside(next, before.circuit, before) : next;
  if (!project.circuit) return { project, fresh: SEARCHING };
  if (choice) return { project, fresh: { ...choice, isProvisional: false } };
  return { project: isUntouched ? project : held(project) };
}

const frequenciesOf = ({ bands }: Project) => bands.map(({ hz }) => hz);

export interface Step {
  choice?: Choice;
  /** It is one step to undo together with the last. */
  merges?: boolean;
}

/** Goes on to another project. Refuses one that is not valid. */
export function changed(session: Session, given: Project, { choice, merges }: Step = {}): Session {
  const { now, past, lastRevision } = session;
  const before = now.project;
  const checked = checkProject(given);
  const next = successor(now, checked, choice);
  const project = next.project === checked ? checked : checkProject(next.project);
  if (isEqual(project, before) && isEqual(next.fresh, now.fresh)) return session;
  const hasOwnBands = now.hasOwnBands || !isEqual(frequenciesOf(project), frequenciesOf(before));
  const revision = lastRevision + 1;
  const moved = movedTo(
    { ...session, past: merges ? past : [...past, now].slice(-UNDO_DEPTH), future: [], lastRevision: revision },
    { ...now, project, fresh: next.fresh, revision, hasOwnBands },
  );
  const { circuit, measuredOn } = project;
  const isNewlyMeasured =
    circuit && measuredOn && !isEqual(measuredOn, before.measuredOn) && isSameBuild(circuit, measuredOn);
  return isNewlyMeasured ? kept(moved, project, 'measured') : moved;
}

/** The one way for a kept board to go. */
export function discarded(session: Session, index: number): Session {
  const { now } = session;
  const { setAside } = now.project;
  const key = buildKey(setAside[index].circuit);
  const forgetful = { ...session, now: { ...now, discarded: [...now.discarded, key] } };
  const next = changed(forgetful, { ...now.project, setAside: setAside.toSpliced(index, 1) });
  return { ...next, past: next.past.with(-1, now) };
}

/** Takes a board from the search, unless the user has chosen or kept one. */
export function offered(session: Session, circuit: ProjectCircuit): Session {
  const { now } = session;
  if (!now.fresh?.isProvisional) return session;
  const project = checkProject({ ...withoutCircuit(now.project), circuit });
  return isEqual(project.circuit, now.project.circuit) ? session : movedTo(session, { ...now, project });
}

/**
 * Takes a field solution that nobody asked for. It is a finding and no edit: there is nothing to save or undo, and a fresh
 * board stays fresh. Only such a board takes the correction that may come with it.
 */
export function annotated(session: Session, { circuit, solution, files }: Project): Session {
  const { now } = session;
  const isCorrected = !circuit || !now.project.circuit || buildKey(circuit) !== buildKey(now.project.circuit);
  if (isCorrected && !now.fresh) return session;
  const own = { solution, files: { ...now.project.files, ...files }, ...(isCorrected && { circuit }) };
  return movedTo(session, { ...now, project: checkProject({ ...now.project, ...own }) });
}

/** An amplifier that was proven took a minute or more, and is not searched for again on coming back to it. */
function returnedTo(version: Version): Version {
  const { fresh, project } = version;
  const isProven = fresh && project.mode === 'amplifier' && isSolved(project);
  return isProven ? { ...version, fresh: { ...fresh, isProvisional: false } } : version;
}

export function undone(session: Session): Session {
  const { now, past, future } = session;
  const version = past.at(-1);
  return version
    ? movedTo({ ...session, past: past.slice(0, -1), future: [now, ...future] }, returnedTo(version))
    : session;
}

export function redone(session: Session): Session {
  const { now, past, future } = session;
  const version = future.at(0);
  return version
    ? movedTo({ ...session, past: [...past, now], future: future.slice(1) }, returnedTo(version))
    : session;
}
