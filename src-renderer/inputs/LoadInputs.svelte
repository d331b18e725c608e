<script lang="ts">
  import { formatHz } from '../../src-core/units/format.ts';
  import Choice from '../controls/Choice.svelte';
  import { IMPEDANCE, plain } from '../controls/codecs.ts';
  import FileSlot from '../controls/FileSlot.svelte';
  import Section from '../controls/Section.svelte';
  import Segments from '../controls/Segments.svelte';
  import Setting from '../controls/Setting.svelte';
  import { engine } from '../engine/client.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { openTouchstone } from '../state/imports.ts';
  import PullInputs from './PullInputs.svelte';

  const { source, typed, touchstone } = $derived(editor.project);
  const file = $derived(touchstone.file);
</script>

<Section title="Load">
  <Segments
    label="Source of the loads"
    value={source}
    options={{ typed: 'Typed', touchstone: 'Touchstone', loadpull: 'Load-pull' }}
    onvalue={(value) => editor.edit((p) => (p.source = value))}
  />
  {#if source === 'typed'}
    {#each [0, 1] as band (band)}
      <Setting
        label="Z at f{band + 1}"
        wide
        field="z{band + 1}"
        value={typed.ohms[band]}
        codec={IMPEDANCE}
        set={(p, ohms) => (p.typed.ohms[band] = ohms)}
      />
    {/each}
    <Choice
      label="These are"
      value={typed.sense}
      options={{ load: 'Loads', target: 'Targets to present' }}
      onvalue={(sense) => editor.edit((p) => (p.typed.sense = sense))}
    />
    <p class="quiet">
      {typed.sense === 'load'
        ? 'What is seen looking into the device. The board presents the conjugate.'
        : 'What the board shows the device, as datasheets and load-pull give it.'}
    </p>
  {:else if source === 'touchstone'}
    <FileSlot what="Touchstone file" key={file} onopen={() => openTouchstone('main')} />
    {#if file !== undefined}
      {#await engine.touchstone(file) then found}
        {#if found.ok}
          {@const { ports, fromHz, toHz } = found.value}
          <p class="quiet">
            {`${ports}-port, ${formatHz(fromHz)} to ${formatHz(toHz)}.${ports > 1 ? ' The other ports end in Z0.' : ''}`}
          </p>
        {/if}
      {/await}
      <Setting
        label="Port to match"
        field="port"
        value={touchstone.port}
        codec={plain()}
        set={(p, port) => (p.touchstone.port = port)}
      />
    {/if}
  {:else}<PullInputs />{/if}
</Section>
