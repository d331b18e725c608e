<!-- The values of an amplifier's stabilising, blocking and bypass parts in the selected component. -->
<script lang="ts">
  import { valueOf } from '../../src-core/design/tuning/part-variables.ts';
  import { partsOf, type Passive } from '../../src-core/circuit/circuit.ts';
  import { referencesOf } from '../../src-core/circuit/netlist.ts';
  import { typeOf, type Part } from '../../src-core/circuit/parts.ts';
  import { nearestChip } from '../../src-core/parts/chip.ts';
  import { OHMS, quantity } from '../controls/codecs.ts';
  import Field from '../controls/Field.svelte';
  import { editCircuit } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { ownParts } from '../state/library.svelte.ts';
  import ComponentButtons from './ComponentButtons.svelte';

  const { component }: { component: Passive } = $props();
  const { id, label } = $derived(component);
  const references = $derived(referencesOf(editor.project.circuit?.components ?? []).get(id) ?? []);
  const parts = $derived(partsOf(component));

  const CODECS = {
    resistor: OHMS,
    inductor: quantity('inductance', 'nH', 1e-9, 4),
    capacitor: quantity('capacitance', 'pF', 1e-12, 4),
  };
  /** From this up, picofarads are too many to read. */
  const LEAST_IN_NANOFARADS = 1e-9;
  const codecOf = (part: Part) =>
    part.kind === 'capacitor' && part.farads >= LEAST_IN_NANOFARADS
      ? quantity('capacitance', 'nF', 1e-9, 5)
      : CODECS[typeOf(part)];

  /** A library's part becomes the nearest that the library has. */
  function revalue(part: Part, index: number, value: number): string | undefined {
    const to = part.kind === 'chip' && value > 0 ? nearestChip(ownParts.chips, part.type, value) : value;
    return to === undefined ? 'must be a value that the parts have' : editCircuit({ action: 'revalue', id, index, to });
  }
</script>

{#if parts.length}
  <div role="group" aria-label="Parts of {label}">
    {#each parts as part, index (index)}
      {#if part.kind !== 'vendor-capacitor'}
        <span class="quiet" aria-hidden="true">{references[index]}</span>
        <Field
          inline
          label="{references[index]} value"
          codec={codecOf(part)}
          value={valueOf(part)}
          onvalue={(value) => revalue(part, index, value)}
        />
      {/if}
    {/each}
    {#if component.kind === 'parts'}<ComponentButtons {component} noun="part" />{/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 4px;
    padding-top: 2px;
  }
  div :global(.entry) {
    flex: 0 1 84px;
  }
</style>
