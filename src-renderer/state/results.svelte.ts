import { proxy } from 'comlink';
import { untrack } from 'svelte';
import type { Problem } from '../../src-core/outcome.ts';
import { checkProject, designInputs, type Project } from '../../src-core/project/project.ts';
import type { DesignView } from '../../src-core/views/view.ts';
import { engine } from '../engine/client.ts';
import type { Offer, SearchUpdate } from '../engine/engine.ts';
import { editor } from './editor.svelte.ts';

/** Long enough that a number being typed is not searched for digit by digit. */
const TYPING_MS = 150;
/** A project that has its board is drawn before its other candidates are looked for. */
const DRAWING_MS = 700;

/** What the worker has made of the open project. Every answer is checked against the request that is current. */
class Results {
  offers = $state.raw<Offer[]>([]);
  failures = $state.raw<NonNullable<SearchUpdate['failures']>>([]);
  /** From 0 to 1 while a search runs. */
  progress = $state<number>();
  stopped = $state(false);
  /** The last view made. It is of the open project unless `stale`. */
  view = $state.raw<DesignView>();
  dataPlots = $state.raw<Pick<DesignView, 'charts' | 'smithCharts'>>();
  private viewInputs = $state('');
  private searchProblem = $state.raw<Problem>();
  private viewProblem = $state.raw<Problem>();
  private searches = 0;
  private viewing = false;
  private built: Project['built'];

  private readonly inputs = $derived(designInputs(checkProject(editor.project)));
  readonly problem = $derived(this.viewProblem ?? (editor.hasBoard ? undefined : this.searchProblem));
  readonly stale = $derived(!editor.hasBoard || this.viewInputs !== this.inputs || this.viewProblem !== undefined);

  /** Call once, from a component, to keep the results following the project. */
  follow(): void {
    $effect(() => {
      void this.inputs;
      return untrack(() => this.search());
    });
    // Ahead of the page's own update, so that the worker and the page work at the same time.
    $effect.pre(() => {
      void editor.project;
      void untrack(() => this.refreshView());
    });
    $effect(() => {
      // An undo or a reload can bring back a boardless project whose search has already been done.
      if (!editor.hasBoard) untrack(() => this.offerBest());
    });
  }

  search(): () => void {
    const id = this.forget();
    [this.offers, this.failures, this.built, this.searchProblem, this.stopped] = [[], [], undefined, undefined, false];
    const { project } = editor;
    if (project.mode === 'amplifier' && !editor.provisional) return () => undefined;
    this.progress = 0;
    const take = (update: SearchUpdate): void => {
      if (id !== this.searches || this.progress === undefined) return;
      this.progress = Math.max(this.progress, update.progress);
      [this.offers, this.failures, this.built] = [
        update.offers ?? this.offers,
        update.failures ?? this.failures,
        update.built,
      ];
      if (update.offers ?? update.built) this.offerBest();
    };
    const run = async () => {
      const outcome = await engine.search(project, proxy(take));
      if (outcome.ok && outcome.value) take(outcome.value);
      const plots = outcome.ok ? undefined : await engine.dataPlots(project);
      if (id === this.searches)
        [this.progress, this.searchProblem, this.dataPlots] = [
          undefined,
          outcome.ok ? undefined : outcome.problem,
          plots,
        ];
    };
    const timer = setTimeout(() => void run(), editor.hasBoard ? DRAWING_MS : editor.canUndo ? TYPING_MS : 0);
    return () => clearTimeout(timer);
  }

  /** Keeps what has been found so far. */
  stop(): void {
    this.forget();
    this.stopped = true;
  }

  private forget(): number {
    void engine.cancel();
    this.progress = undefined;
    return ++this.searches;
  }

  private offerBest(): void {
    const [best] = this.offers;
    if (this.built) editor.offer({ built: this.built });
    else if (best) editor.offer({ chosen: { network: best.network, board: best.board } });
  }

  /** One request at a time, always for the newest project, so that a dragged slider never builds a queue. */
  private async refreshView(): Promise<void> {
    if (this.viewing) return;
    this.viewing = true;
    try {
      for (let shown: Project | undefined; shown !== editor.project;) {
        const { inputs } = this;
        shown = editor.project;
        const outcome = editor.hasBoard ? await engine.view(shown) : undefined;
        if (inputs !== this.inputs) continue;
        this.viewProblem = outcome?.ok === false ? outcome.problem : undefined;
        if (outcome?.ok) [this.view, this.viewInputs] = [outcome.value, inputs];
      }
    } finally {
      this.viewing = false;
    }
  }
}

export const results = new Results();
