import { proxy } from 'comlink';
import { untrack } from 'svelte';
import type { SolverProgress } from '../../src-core/workflow/solver-progress.ts';
import { engine } from '../engine/client.ts';
import { change } from './circuit.ts';
import { editor } from './editor.svelte.ts';
import { ownParts } from './library.svelte.ts';
import { results } from './results.svelte.ts';
import { ui } from './ui.svelte.ts';

/** The field solver's work on the open board. */
class Solver {
  /** Present while it runs. */
  progress = $state.raw<SolverProgress>();
  /** The band whose surface current is shown on the layout. */
  pictured = $state<number>();
  private runs = 0;

  /** Call once, from a component. An edit makes the work pointless, and ends it. */
  follow(): void {
    $effect(() => {
      void editor.revision;
      untrack(() => this.cancel());
    });
  }

  async run(corrects: boolean): Promise<void> {
    if (results.stale) return ui.tell('There is no board to verify yet.', true);
    // The search would replace the board under it.
    if (results.progress !== undefined && editor.provisional) results.stop();
    const [id, { project }] = [++this.runs, editor];
    this.progress = { round: 0, share: 0 };
    const report = (progress: SolverProgress) => void (id === this.runs && this.progress && (this.progress = progress));
    try {
      if (project.synthesis.library !== undefined) await ownParts.ready;
      const outcome = await engine.verify(project, corrects, proxy(report));
      const next = id === this.runs ? ui.take(outcome) : undefined;
      if (!next) return;
      const isUnchanged = JSON.stringify(next.circuit) === JSON.stringify(project.circuit);
      if (corrects && isUnchanged) ui.tell('No correction makes this board better.');
      change(() => next);
      [ui.plotTab, this.pictured] = ['Solver', this.pictured ?? 0];
    } finally {
      if (id === this.runs) this.progress = undefined;
    }
  }

  cancel(): void {
    if (!this.progress) return;
    this.runs++;
    this.progress = undefined;
    void engine.cancelSolver();
  }
}

export const solver = new Solver();
