<!-- The user's earlier circuits, each a click from coming back. -->
<script lang="ts">
  import { modeOf, restored } from '../../src-core/project/revision.ts';
  import type { ProjectCircuit } from '../../src-core/project/project.ts';
  import { CUSTOM_TOPOLOGY, topologyLabel } from '../../src-core/synthesis/topologies/labels.ts';
  import { change } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';

  const { setAside, mode } = $derived(editor.project);

  function describe(circuit: ProjectCircuit): string {
    const count = circuit.components.filter((each) => each.kind !== 'device' && each.purpose === 'matching').length;
    const name = mode === 'amplifier' ? 'Amplifier' : topologyLabel(circuit.seed?.topology ?? CUSTOM_TOPOLOGY);
    return `${name}, ${count} strip${count === 1 ? '' : 's'}${circuit.calibration ? ', second spin' : ''}`;
  }
</script>

{#each setAside as { circuit }, index (index)}
  {#if modeOf(circuit) === mode}
    <p>
      <span>Set aside: {describe(circuit)}</span>
      <button class="small" onclick={() => change((project) => restored(project, index))}>Bring back</button>
      <button
        class="icon"
        aria-label="Discard this circuit"
        title="Discard"
        onclick={() => editor.edit((project) => project.setAside.splice(index, 1))}
      >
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
