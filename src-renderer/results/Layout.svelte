<!-- The board from above, with an outline to drag, and once it is verified the current on its copper. -->
<script lang="ts">
  import type { Point } from '../../src-core/drawing/boxes.ts';
  import { CURRENT_COLOURS, scaleEnds } from '../../src-core/drawing/current.ts';
  import { MM } from '../../src-core/drawing/layout-board.ts';
  import { drawLayout } from '../../src-core/drawing/layout.ts';
  import { fixed, formatHz, metresPer } from '../../src-core/units/format.ts';
  import { foldInto } from '../state/circuit.ts';
  import { results } from '../state/results.svelte.ts';
  import { solver } from '../state/solver.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import Viewport from './Viewport.svelte';

  const LETTER_PIXELS = 11;

  const { view } = $derived(results);
  const current = $derived(solver.pictured === undefined ? undefined : view?.field?.currents[solver.pictured]);
  const picture = $derived(view?.field && current && { cells: view.field.cells, current });

  /** A dragged outline is in whole millimetres. */
  const whole = (corner: Point) => corner.map((mm) => Math.max(1, Math.round(mm)));
  const grip = $derived(
    view && {
      at: [view.geometry.outline.x1 * MM, view.geometry.outline.y1 * MM] as Point,
      hint: 'Drag the outline, and the board is folded to fit',
      describe: (corner: Point) =>
        `${whole(corner)
          .map((mm) => fixed(mm / MM / metresPer(ui.unit), 0))
          .join(' × ')} ${ui.unit}`,
      ondrop(corner: Point) {
        const [length, width] = whole(corner).map((mm) => mm / MM);
        void foldInto({ length, width });
      },
    },
  );
</script>

<Viewport
  name="Layout"
  {grip}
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
