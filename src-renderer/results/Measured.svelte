<script lang="ts">
  import FileSlot from '../controls/FileSlot.svelte';
  import { engine } from '../engine/client.ts';
  import { rework } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { openNetwork } from '../state/imports.ts';
  import { ui } from '../state/ui.svelte.ts';

  const { measured, mode, circuit } = $derived(editor.project);
  const applied = $derived(measured !== undefined && circuit?.calibration?.measurement === measured);

  async function correct(): Promise<void> {
    await rework('Correcting', (project) => engine.correct(project));
    if (applied) ui.tableTab = 'Dimensions';
  }
</script>

<div class="stack note">
  <p class="quiet">
    {#if mode === 'match'}A measured or field-solved two-port of this board: port 1 the source, port 2 the load, at the
      two ends of the trace.
    {:else}A measured two-port of the amplifier, to lay over the prediction.{/if}
  </p>
  <FileSlot
    what="measured two-port"
    key={measured}
    onopen={() => openNetwork('measured')}
    onremove={() => editor.edit((project) => (project.measured = undefined))}
  />
  {#if applied}<p>The dimensions are corrected for a second spin. The first is pinned, as it was predicted.</p>
  {:else if mode === 'match' && measured !== undefined}
    <button class="primary" disabled={!editor.hasBoard} onclick={correct}>
      Correct the dimensions for a second spin
    </button>
  {/if}
</div>
