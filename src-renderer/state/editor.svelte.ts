import { attempt, type Problem } from '../../src-core/outcome.ts';
import { checkProject, newProject, type Project, type ProjectCircuit } from '../../src-core/project/project.ts';
import { revised } from '../../src-core/project/revision.ts';
import type { Place } from '../../src-core/shell/host.ts';

interface Version {
  project: Project;
  /** Equal for versions that differ only in a board the search put in. */
  revision: number;
  /** The board is the search's best so far, and a better one may replace it. */
  provisional: boolean;
}

const UNDO_DEPTH = 200;
/** Changes to one control that follow within this time are one step to undo. */
const MERGE_MS = 1200;

const hasBoard = ({ circuit }: Project): boolean => circuit !== undefined;

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Editing or choosing a circuit, measuring or verifying it, or trying tolerances on it all show that the user wants this one. */
const attachment = ({ circuit, measured, solution, tolerances }: Project) => [circuit, measured, solution, tolerances];

/** The open project and its history. Projects are never changed in place, and each has been through `checkProject`. */
class Editor {
  private now = $state.raw<Version>({ project: newProject(), revision: 0, provisional: true });
  private past = $state.raw<Version[]>([]);
  private future = $state.raw<Version[]>([]);
  private savedRevision = $state(0);
  private revisions = 0;
  private lastEdit = { control: '', at: 0 };
  place = $state.raw<Place>();
  /** Counts the times that the project was replaced by something other than an edit. */
  epoch = $state(0);

  readonly project = $derived(this.now.project);
  readonly revision = $derived(this.now.revision);
  readonly provisional = $derived(this.now.provisional);
  readonly hasBoard = $derived(hasBoard(this.now.project));
  readonly modified = $derived(this.now.revision !== this.savedRevision);
  readonly canUndo = $derived(this.past.length > 0);
  readonly canRedo = $derived(this.future.length > 0);

  load(project: Project, place?: Place, modified = false): void {
    this.now = { project: checkProject(project), revision: ++this.revisions, provisional: !hasBoard(project) };
    this.savedRevision = modified ? -1 : this.now.revision;
    this.past = [];
    this.future = [];
    this.place = place;
    this.restart();
  }

  /** A saved board is the user's choice from then on. */
  markSaved(revision: number, saved: Project, place: Place): void {
    this.savedRevision = revision;
    this.place = place;
    if (revision === this.revision && hasBoard(saved)) this.now = { project: saved, revision, provisional: false };
  }

  /** Changes a copy of the project in place. */
  edit(change: (draft: Project) => unknown, control = ''): Problem | undefined {
    return this.apply((project) => {
      const draft = structuredClone(project);
      change(draft);
      return draft;
    }, control);
  }

  /** Goes on to the project that `next` gives, if that is valid. New inputs discard only a board that the search made. */
  apply(next: (project: Project) => Project, control = ''): Problem | undefined {
    const before = this.project;
    const outcome = attempt(() => revised(before, checkProject(next(before))));
    if (!outcome.ok) return outcome.problem;
    const project = outcome.value;
    if (same(project, before)) return undefined;
    const provisional = !hasBoard(project) || (this.provisional && same(attachment(project), attachment(before)));
    const merges = control !== '' && control === this.lastEdit.control && Date.now() - this.lastEdit.at < MERGE_MS;
    if (!merges) this.past = [...this.past, this.now].slice(-UNDO_DEPTH);
    this.lastEdit = { control, at: Date.now() };
    this.future = [];
    this.now = { project, revision: ++this.revisions, provisional };
    return undefined;
  }

  /** Takes a board from the search, unless the user has chosen or tuned one. */
  offer(circuit: ProjectCircuit): void {
    if (!this.provisional) return;
    const project = checkProject({ ...this.project, circuit });
    if (!same(project.circuit, this.project.circuit)) this.now = { ...this.now, project };
  }

  /** Takes the field solution of the open board. It is a finding and no edit, so there is nothing to save or undo. */
  annotate({ solution, files }: Project): void {
    this.now = { ...this.now, project: checkProject({ ...this.project, solution, files }) };
  }

  undo(): void {
    const version = this.past.at(-1);
    if (!version) return;
    this.past = this.past.slice(0, -1);
    this.future = [this.now, ...this.future];
    this.now = version;
    this.restart();
  }

  redo(): void {
    const [version, ...rest] = this.future;
    if (!version) return;
    this.past = [...this.past, this.now];
    this.future = rest;
    this.now = version;
    this.restart();
  }

  /** Has every field show the project's value again. */
  restart(): void {
    this.lastEdit = { control: '', at: 0 };
    this.epoch++;
  }
}

export const editor = new Editor();
