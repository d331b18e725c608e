<script lang="ts">
  import { GHZ, OHMS, plain, TEXT } from '../controls/codecs.ts';
  import Section from '../controls/Section.svelte';
  import Setting from '../controls/Setting.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import AmplifierInputs from './AmplifierInputs.svelte';
  import BoardInputs from './BoardInputs.svelte';
  import HarmonicInputs from './HarmonicInputs.svelte';
  import LoadInputs from './LoadInputs.svelte';
  import NetworkInputs from './NetworkInputs.svelte';

  const project = $derived(editor.project);
</script>

<aside aria-label="Inputs">
  <Section title="Design">
    <Setting label="Name" wide value={project.name} codec={TEXT} set={(p, name) => (p.name = name)} />
    {#each [0, 1] as band (band)}
      <Setting
        label="Frequency f{band + 1}"
        field="f{band + 1}"
        value={project.hz[band]}
        codec={GHZ}
        set={(p, hz) => (p.hz[band] = hz)}
      />
    {/each}
    {#each [0, 1] as band (band)}
      <Setting
        label="Bandwidth at f{band + 1}"
        hint="The full width. Zero matches the one frequency exactly."
        field={band ? 'bandwidth' : undefined}
        value={project.bandwidthPercent[band]}
        codec={plain('%')}
        set={(p, width) => (p.bandwidthPercent[band] = width)}
      />
    {/each}
    <Setting label="Port impedance Z0" value={project.z0} codec={OHMS} set={(p, z0) => (p.z0 = z0)} />
    <Setting label="Return-loss goal" value={project.goalDb} codec={plain('dB')} set={(p, db) => (p.goalDb = db)} />
  </Section>
  {#if project.mode === 'match'}<LoadInputs />{:else}<AmplifierInputs />{/if}
  <BoardInputs />
  <NetworkInputs />
  {#if project.mode === 'match' || project.amplifier.output === 'loadpull'}<HarmonicInputs />{/if}
</aside>

<style>
  aside {
    overflow: hidden auto;
    border-right: 1px solid var(--grid);
  }
</style>
