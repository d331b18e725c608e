<!-- The board from above, and once it is verified, the current on its copper. -->
<script lang="ts">
  import { CURRENT_COLOURS, scaleEnds } from '../../src-core/drawing/current.ts';
  import { drawLayout } from '../../src-core/drawing/layout.ts';
  import { formatHz } from '../../src-core/units/format.ts';
  import { results } from '../state/results.svelte.ts';
  import { solver } from '../state/solver.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import Viewport from './Viewport.svelte';

  const LETTER_PIXELS = 11;

  const { view } = $derived(results);
  const current = $derived(solver.pictured === undefined ? undefined : view?.field?.currents[solver.pictured]);
  const picture = $derived(view?.field && current && { cells: view.field.cells, current });
</script>

<Viewport
  name="Layout"
  draw={(pixel) => view && drawLayout(view, ui.palette, ui.unit, pixel && LETTER_PIXELS * pixel, picture)}
>
  {#snippet actions()}
    {#if picture}
      {@const [weakest, strongest] = scaleEnds(picture)}
      <span class="quiet scale" title="Peak surface current, for 1 W available at the source">
        {weakest}
        <span>
          {#each CURRENT_COLOURS as colour (colour)}<i style:background={colour}></i>{/each}
        </span>
        {strongest} A/m
      </span>
    {/if}
    {#if view?.field}
      <select aria-label="Surface current" bind:value={solver.pictured}>
        <option value={undefined}>No current</option>
        {#each view.field.currents as { hz }, band (hz)}<option value={band}>Current at {formatHz(hz)}</option>{/each}
      </select>
    {/if}
  {/snippet}
</Viewport>

<style>
  .scale,
  .scale span {
    display: flex;
    align-items: center;
    white-space: nowrap;
  }
  .scale span {
    margin: 0 4px;
  }
  i {
    width: 5px;
    height: 10px;
  }
  select {
    width: auto;
    height: 22px;
    margin: 0 4px;
  }
</style>
