<!-- What can be done to any selected strip or part: lock it, move it, turn it over and delete it. -->
<script lang="ts">
  import type { Passive } from '../../src-core/circuit/circuit.ts';
  import { isFolded } from '../../src-core/circuit/folds.ts';
  import { isMovable, neighbour, removeStrip, reshape, shiftStrip } from '../state/circuit.ts';

  const { component, noun }: { component: Passive; noun: string } = $props();
  const { id, locked = false } = $derived(component);
  const movable = $derived(isMovable(id));
  const MOVES = [
    { step: -1, text: '←', name: 'Move left' },
    { step: 1, text: '→', name: 'Move right' },
  ];
</script>

<label title="Optimising leaves it alone (K)">
  <input type="checkbox" checked={locked} onchange={() => reshape({ action: 'lock', id, locked: !locked })} />Lock
</label>
{#each MOVES as { step, text, name } (step)}
  <button
    class="icon"
    aria-label={name}
    title="{name} (Shift+{text})"
    disabled={!movable || !isMovable(neighbour(id, step)?.id ?? '')}
    onclick={() => shiftStrip(id, step)}
  >
    {text}
  </button>
{/each}
<button
  class="icon"
  aria-label="Turn over"
  title="Turn over on the board (F)"
  disabled={component.kind !== 'stub' && !isFolded(component)}
  onclick={() => reshape({ action: 'flip', id })}
>
  ↕
</button>
<button
  class="icon"
  aria-label="Delete the {noun}"
  title="Delete (Del)"
  disabled={!movable}
  onclick={() => removeStrip(id)}
>
  ✕
</button>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 3px;
    margin: 0 auto 0 3px;
  }
</style>
