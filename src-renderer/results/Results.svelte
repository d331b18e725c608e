<script lang="ts">
  import { drawLayout } from '../../src-core/drawing/layout.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import Plots from './Plots.svelte';
  import Schematic from './Schematic.svelte';
  import Summary from './Summary.svelte';
  import Tables from './Tables.svelte';
  import Viewport from './Viewport.svelte';

  const { view } = $derived(results);
  const LETTER_PIXELS = 11;
</script>

<main>
  <Summary />
  <div class={editor.project.mode}>
    <Schematic />
    <Viewport
      name="Layout"
      draw={(pixel) => view && drawLayout(view, ui.palette, ui.unit, pixel && LETTER_PIXELS * pixel)}
    />
    <Tables />
    <Plots />
  </div>
</main>

<style>
  main {
    display: grid;
    grid-template-rows: auto minmax(0, 1fr);
  }
  div {
    display: grid;
    grid-template: 'Schematic Plots' 1.2fr 'Layout Plots' 1fr 'Tables Plots' 1fr / 1fr minmax(420px, 40%);
    gap: 1px;
    background: var(--grid);
  }
  .amplifier {
    grid-template-areas: 'Schematic Schematic' 'Layout Plots' 'Tables Plots';
    grid-template-rows: minmax(240px, 1.25fr) 1fr 1fr;
  }
</style>
