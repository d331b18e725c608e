<script lang="ts">
  import { formatHz } from '../../src-core/units/format.ts';
  import { plain } from '../controls/codecs.ts';
  import FileSlot from '../controls/FileSlot.svelte';
  import Section from '../controls/Section.svelte';
  import Segments from '../controls/Segments.svelte';
  import Setting from '../controls/Setting.svelte';
  import { engine } from '../engine/client.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { openTouchstone } from '../state/imports.ts';
  import PullInputs from './PullInputs.svelte';
  import TypedInputs from './TypedInputs.svelte';

  const { loadKind, touchstone } = $derived(editor.project);
  const file = $derived(touchstone.file);
</script>

<Section title="Load">
  <Segments
    label="Source of the loads"
    value={loadKind}
    options={{ typed: 'Typed', touchstone: 'Touchstone', loadpull: 'Load-pull' }}
    onvalue={(value) => editor.edit((p) => (p.loadKind = value))}
  />
  {#if loadKind === 'typed'}
    <TypedInputs />
  {:else if loadKind === 'touchstone'}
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
