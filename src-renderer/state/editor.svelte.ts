import { attempt, type Problem } from '../../src-core/outcome.ts';
import { newProject, type Project, type ProjectCircuit } from '../../src-core/project/project.ts';
import * as history from '../../src-core/project/session.ts';
import type { Place } from '../../src-core/shell/host.ts';

/** Changes to one control that follow within this time are one step to undo. */
const MERGE_MS = 1200;

/** No version has it. */
const UNSAVED = -1;

/** The open project's session, and the file that it is saved in. */
class Editor {
  private session = $state.raw(history.opened(newProject(), {}));
  private savedRevision = $state(this.session.now.revision);
  private lastEdit = { control: '', at: 0 };
  place = $state.raw<Place>();
  /** Counts the times that the project was replaced by something other than an edit. */
  epoch = $state(0);

  readonly project = $derived(this.session.now.project);
  readonly revision = $derived(this.session.now.revision);
  readonly hasBoard = $derived(this.project.circuit !== undefined);
  /** The board stays when the inputs change. */
  readonly isKept = $derived(!this.session.now.fresh);
  readonly isOfRecord = $derived(history.isOfRecord(this.session));
  /** The search may put in a better board. */
  readonly provisional = $derived(this.session.now.fresh?.isProvisional === true);
  readonly preference = $derived(this.session.now.fresh?.preference);
  readonly hasOwnBands = $derived(this.session.now.hasOwnBands);
  readonly modified = $derived(this.revision !== this.savedRevision);
  readonly canUndo = $derived(this.session.past.length > 0);
  readonly canRedo = $derived(this.session.future.length > 0);

  /** Only a new project or an example comes with a `choice`. */
  load(project: Project, from: { place?: Place; choice?: history.Choice; isUnsaved?: boolean } = {}): void {
    this.session = history.opened(project, from.choice, this.session.lastRevision + 1);
    this.savedRevision = from.isUnsaved ? UNSAVED : this.revision;
    this.place = from.place;
    this.restart();
  }

  markSaved(revision: number, place: Place): void {
    this.savedRevision = revision;
    this.place = place;
  }

  /** The board is the user's from now on. One that is `exported` outlasts even an edit. */
  keep(project = this.project, record?: 'exported'): void {
    // A zip holds no project, and a second spin will need it.
    if (record && !this.isKept) this.savedRevision = UNSAVED;
    this.session = history.kept(this.session, project, record);
  }

  /** Changes a copy of the project in place. */
  edit(change: (draft: Project) => unknown, control = ''): Problem | undefined {
    return this.apply((project) => {
      const draft = structuredClone(project);
      change(draft);
      return draft;
    }, control);
  }

  /** Goes on to the project that `next` gives, if that is valid. */
  apply(next: (project: Project) => Project, control = '', choice?: history.Choice): Problem | undefined {
    const merges = control !== '' && control === this.lastEdit.control && Date.now() - this.lastEdit.at < MERGE_MS;
    const outcome = attempt(() => history.changed(this.session, next(this.project), { choice, merges }));
    if (!outcome.ok) return outcome.problem;
    if (outcome.value !== this.session) this.lastEdit = { control, at: Date.now() };
    this.session = outcome.value;
    return undefined;
  }

  discard(index: number): void {
    this.session = history.discarded(this.session, index);
    this.lastEdit = { control: '', at: 0 };
  }

  offer(circuit: ProjectCircuit): void {
    this.session = history.offered(this.session, circuit);
  }

  annotate(solved: Project): void {
    this.session = history.annotated(this.session, solved);
  }

  undo(): void {
    this.session = history.undone(this.session);
    this.restart();
  }

  redo(): void {
    this.session = history.redone(this.session);
    this.restart();
  }

  /** Has every field show the project's value again. */
  restart(): void {
    this.lastEdit = { control: '', at: 0 };
    this.epoch++;
  }
}

export const editor = new Editor();
