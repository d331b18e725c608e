<!-- The user's earlier circuits, each a click from coming back. -->
<script lang="ts">
  import { modeOf, restored } from '../../src-core/project/set-aside.ts';
  import { describeCircuit } from '../../src-core/views/circuit-summary.ts';
  import { change } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';

  const { setAside, mode } = $derived(editor.project);
</script>

{#each setAside as { circuit, record, measured }, index (index)}
  {#if modeOf(circuit) === mode}
    <p>
      <span>
        Set aside: {describeCircuit(circuit, ui.unit)}{record ? `, as ${record}` : ''}{measured && record !== 'measured'
          ? ', with a measurement'
          : ''}
      </span>
      <button class="small" onclick={() => change((project) => restored(project, index))}>Bring back</button>
      <button class="icon" aria-label="Discard this circuit" title="Discard" onclick={() => editor.discard(index)}>
        ✕
      </button>
    </p>
  {/if}
{/each}

<style>
  p {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 0 4px 0 10px;
    border-bottom: 1px solid var(--grid);
  }
  span {
    flex: 1;
  }
</style>
