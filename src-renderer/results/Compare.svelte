<!-- What size costs: the candidates' match, loss and bandwidth against their area. -->
<script lang="ts">
  import ComparePlot from '../plots/ComparePlot.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';

  const { mode, synthesis } = $derived(editor.project);
  const isAmplifier = $derived(mode === 'amplifier');
</script>

<p class="note">
  <span class="quiet">Click a point to choose that board. The large one is on show.</span>
  {#if results.isFolding}<progress aria-label="Folding"></progress>
  {:else}<button disabled={results.stale} onclick={() => results.foldSmaller()}>Fold it smaller</button>{/if}
</p>
<ComparePlot
  id="size-match"
  title="Match at the worst corner, against size"
  yLabel="Return loss (dB)"
  merit={({ atCorners }) => atCorners.matchDb}
/>
<ComparePlot
  id="size-loss"
  title="{isAmplifier ? 'Gain' : 'Loss'} against size"
  yLabel={isAmplifier ? 'Gain (dB)' : 'Loss (dB)'}
  merit={({ transducerLossDb }) => (isAmplifier ? -transducerLossDb : transducerLossDb)}
/>
<ComparePlot
  id="compare"
  title="Narrowest band at {synthesis.levelDb} dB, against size"
  yLabel="Bandwidth (%)"
  merit={({ bandwidthsPercent }) => bandwidthsPercent && Math.min(...bandwidthsPercent)}
/>

<style>
  p {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
  button {
    flex: none;
  }
</style>
