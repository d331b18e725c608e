<!-- One row a band: its centre and width, or its edges. -->
<script lang="ts">
  import { BAND_PRESETS, presetBand } from '../../src-core/goals/band-presets.ts';
  import { bandName, edgesOf, MAX_BANDS } from '../../src-core/goals/bands.ts';
  import {
    areInOrder,
    nextPlace,
    placeOfEdges,
    withBandAdded,
    withBandMoved,
    withBandsInOrder,
    withEdge,
  } from '../../src-core/project/bands.ts';
  import { bandOf } from '../../src-core/project/project.ts';
  import { bandwidth, GHZ, MHZ } from '../controls/codecs.ts';
  import Setting from '../controls/Setting.svelte';
  import { change } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';

  const { bands } = $derived(editor.project);
  const GROUPS = [...new Set(Object.values(BAND_PRESETS).map(({ group }) => group))];
  /** The presets are many, so the lists get them only once one is approached. */
  let groups = $state.raw<string[]>([]);
  const fill = () => (groups = GROUPS);

  /** These lists are menus: each acts on what is chosen, and then shows its title again. */
  const onChoice =
    (act: (choice: string) => void) =>
    ({ currentTarget: list }: { currentTarget: HTMLSelectElement }): void => {
      act(list.value);
      list.value = '';
    };

  function setBand(index: number, choice: string): void {
    if (choice === 'form') editor.edit((p) => (p.bands[index].byEdges = !p.bands[index].byEdges));
    else change((project) => withBandMoved(project, index, placeOfEdges(presetBand(choice))));
  }

  const addBand = (choice: string) =>
    change((project) =>
      withBandAdded(project, choice === 'own' ? nextPlace(project) : placeOfEdges(presetBand(choice))),
    );
</script>

{#snippet presets()}
  {#each groups as group (group)}
    <optgroup label={group}>
      {#each Object.entries(BAND_PRESETS).filter(([, preset]) => preset.group === group) as [name, { label, lowMhz, highMhz }] (name)}
        <option value={name}>{label}: {lowMhz}–{highMhz} MHz</option>
      {/each}
    </optgroup>
  {/each}
{/snippet}

{#if !bands.every(({ byEdges }) => byEdges)}
  <div class="band quiet" aria-hidden="true"><span></span><span>Frequency</span><span>Bandwidth</span></div>
{/if}
{#each bands as band, index (index)}
  {@const name = bandName(index)}
  {@const overlap = index === bands.length - 1 ? 'bandwidth' : undefined}
  <div class="band" role="group" aria-label="Band {name}">
    <span>{name}</span>
    {#if band.byEdges}
      {#each ['Lower', 'Upper'] as edge, n (edge)}
        <Setting
          inline
          label="{edge} edge of {name}"
          field={n ? overlap : name}
          value={edgesOf(bandOf(band))[n]}
          codec={MHZ}
          set={(p, hz) => (p.bands[index] = withEdge(band, n, hz))}
        />
      {/each}
    {:else}
      <Setting
        inline
        label="Frequency {name}"
        field={name}
        value={band.hz}
        codec={GHZ}
        set={(p, hz) => (p.bands[index].hz = hz)}
      />
      <Setting
        inline
        label="Bandwidth at {name}"
        hint="The full width, in per cent or such as 24 MHz. Zero matches the one frequency exactly."
        field={overlap}
        value={band.bandwidthPercent}
        codec={bandwidth(band.hz)}
        set={(p, width) => (p.bands[index].bandwidthPercent = width)}
      />
    {/if}
    <select
      class="menu"
      aria-label="Presets and form of {name}"
      title="Presets, and edges or centre"
      value=""
      onfocus={fill}
      onpointerenter={fill}
      onchange={onChoice((choice) => setBand(index, choice))}
    >
      <option value="" hidden></option>
      <option value="form">{band.byEdges ? 'Give it by centre and width' : 'Give it by its edges'}</option>
      {@render presets()}
    </select>
    <button
      class="icon"
      aria-label="Remove band {name}"
      title="Remove"
      disabled={bands.length === 1}
      onclick={() => editor.edit((p) => p.bands.splice(index, 1))}
    >
      ✕
    </button>
  </div>
{/each}
{#if !areInOrder(editor.project)}
  <button class="small" onclick={() => change(withBandsInOrder)}>Put the bands in order, each with its load</button>
{/if}
{#if bands.length < MAX_BANDS}
  <select aria-label="Add a band" value="" onfocus={fill} onpointerenter={fill} onchange={onChoice(addBand)}>
    <option value="" hidden>Add a band…</option>
    <option value="own">At a frequency of your own</option>
    {@render presets()}
  </select>
{/if}

<style>
  .band {
    display: grid;
    grid-template-columns: 14px minmax(0, 1fr) minmax(0, 1fr) 24px 24px;
    align-items: center;
    column-gap: 4px;
  }
  .menu {
    padding: 0;
  }
</style>
