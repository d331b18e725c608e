<script lang="ts">
  import { isSameLaminate, isSameShape } from '../../src-core/circuit/sameness.ts';
  import { isMeasured, withMeasuredBoard, withoutMeasurement } from '../../src-core/project/measurement.ts';
  import { sentence } from '../../src-core/units/format.ts';
  import { describeSecondSpin } from '../../src-core/views/second-spin.ts';
  import FileSlot from '../controls/FileSlot.svelte';
  import { engine } from '../engine/client.ts';
  import { change, rework } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { openNetwork } from '../state/imports.ts';
  import { ui } from '../state/ui.svelte.ts';

  const { measured, measuredOn, mode, circuit, setup } = $derived(editor.project);
  const spin = $derived(
    measured !== undefined && circuit?.calibration?.measurement === measured
      ? describeSecondSpin(editor.project)
      : undefined,
  );
  /** What stands between the measured board and a correction of the one on show. */
  const obstacle = $derived.by(() => {
    if (!measuredOn || !circuit) return undefined;
    if (!isSameShape(measuredOn, circuit)) return 'of another shape';
    return isSameLaminate(measuredOn.substrate, setup.substrate) ? undefined : 'on another laminate';
  });

  async function correct(): Promise<void> {
    await rework('Correcting', (project) => engine.correct(project));
    if (spin?.hasMoved) ui.tableTab = 'Dimensions';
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
    onremove={() => change(withoutMeasurement)}
  />
  {#if obstacle}<p>This is a measurement of the board as it was, {obstacle}.</p>
  {:else if spin}<p>{sentence(spin.text)}. The measured board is pinned, as it was predicted.</p>
  {:else if measuredOn && !isMeasured(editor.project)}
    <p>This is a measurement of an earlier board. A correction is fitted to that one’s dimensions.</p>
  {/if}
  {#if mode === 'match' && measuredOn && !obstacle}
    <button class:primary={!spin} onclick={correct}>
      {spin ? 'Correct the dimensions again' : 'Correct the dimensions for a second spin'}
    </button>
  {/if}
  {#if measuredOn && !isMeasured(editor.project)}
    <button onclick={() => change(withMeasuredBoard)}>Go back to the measured board</button>
  {/if}
</div>
