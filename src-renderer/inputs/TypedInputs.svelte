<script lang="ts">
  import { bandName } from '../../src-core/goals/bands.ts';
  import Choice from '../controls/Choice.svelte';
  import { IMPEDANCE } from '../controls/codecs.ts';
  import Setting from '../controls/Setting.svelte';
  import { editor } from '../state/editor.svelte.ts';

  const { bands, typedSense } = $derived(editor.project);
</script>

{#each bands as { ohms }, band (band)}
  <Setting
    label="Z at {bandName(band)}"
    wide
    field="z{band + 1}"
    value={ohms}
    codec={IMPEDANCE}
    set={(p, value) => (p.bands[band].ohms = value)}
  />
{/each}
<Choice
  label="These are"
  value={typedSense}
  options={{ load: 'Loads', target: 'Targets to present' }}
  onvalue={(sense) => editor.edit((p) => (p.typedSense = sense))}
/>
<p class="quiet">
  {typedSense === 'load'
    ? 'What is seen looking into the device. The board presents the conjugate.'
    : 'What the board shows the device, as datasheets and load-pull give it.'}
</p>
