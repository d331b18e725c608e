<script lang="ts">
  import { editor } from '../state/editor.svelte.ts';
  import Layout from './Layout.svelte';
  import Plots from './Plots.svelte';
  import Schematic from './Schematic.svelte';
  import Summary from './Summary.svelte';
  import Tables from './Tables.svelte';
</script>

<main>
  <Summary />
  <div class={editor.project.mode}>
    <Schematic />
    <Layout />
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
