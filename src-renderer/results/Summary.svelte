<!-- The verdict on the board, its figures at the two frequencies, and the search's progress. -->
<script lang="ts">
  import { brokenRules, describeProblem } from '../../src-core/outcome.ts';
  import { results } from '../state/results.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import DataTable from './DataTable.svelte';

  const { problem, progress, stale, stopped } = $derived(results);
  const view = $derived(stale ? undefined : results.view);
  const broken = $derived(brokenRules(view?.findings ?? []).length);
  const sentence = (text: string) => text[0].toUpperCase() + text.slice(1);
</script>

<section aria-label="Summary" aria-busy={progress !== undefined || (stale && !problem && !stopped)}>
  <div class="verdict" role="status">
    {#if problem}
      <strong class="error">{problem.kind === 'input' ? 'Check the inputs' : 'No network meets this'}</strong>
    {:else if view}
      <strong>{view.title}</strong>
      {#if broken}
        <button class="link error" onclick={() => (ui.tableTab = 'Warnings')}>
          ✕ Breaks {broken} design rule{broken > 1 ? 's' : ''}
        </button>
      {:else if view.shortfall}<span class="warning">{sentence(view.shortfall)}.</span>
      {:else}<span>✓ Meets the goal and the rules</span>{/if}
    {:else}<strong class="quiet">{stopped ? 'No board yet' : 'Designing…'}</strong>{/if}
    {#if progress !== undefined}
      <span class="search">
        <progress aria-label="Search" value={progress}></progress><button onclick={() => results.stop()}>Stop</button>
      </span>
    {:else if stopped}
      <span class="search quiet">Search stopped <button onclick={() => results.search()}>Run again</button></span>
    {/if}
  </div>
  {#if problem}<p class="problem" role="alert">{problem.file ? describeProblem(problem) : sentence(problem.message)}</p>
  {:else if results.view}<div class:stale inert={stale}><DataTable table={results.view.summary} /></div>{/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: 230px 1fr;
    min-height: 72px;
    border-bottom: 1px solid var(--grid);
    background: var(--paper);
  }
  .verdict {
    display: flex;
    flex-direction: column;
    align-items: start;
    padding: 5px 10px 3px;
  }
  strong {
    font-size: 13px;
  }
  .search {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .search button {
    height: 20px;
  }
  .link {
    height: auto;
    padding: 0;
    border: 0;
    background: none;
    text-decoration: underline;
  }
  .problem {
    padding: 6px 10px;
    white-space: pre-line;
  }
  section :global(:is(th, td)) {
    border: 0;
  }
</style>
