<!-- The selected strip's kind and size, in ohms and degrees or as a width and a length. -->
<script lang="ts">
  import type { Strip } from '../../src-core/circuit/circuit.ts';
  import { elementKindOf } from '../../src-core/circuit/dimensions.ts';
  import { isFoldable, isFolded } from '../../src-core/circuit/folds.ts';
  import { electricalOf } from '../../src-core/circuit/sizes.ts';
  import type { ElementKind } from '../../src-core/synthesis/network.ts';
  import { fixed, lengthIn } from '../../src-core/units/format.ts';
  import { length, OHMS, plain } from '../controls/codecs.ts';
  import Field from '../controls/Field.svelte';
  import { editCircuit, isMovable, refold, reshape } from '../state/circuit.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import ComponentButtons from './ComponentButtons.svelte';

  const { strip }: { strip: Strip } = $props();
  const { id, label } = $derived(strip);
  const { setup, bands } = $derived(editor.project);
  const electrical = $derived(electricalOf(strip, setup.substrate, bands[0].hz));
  const movable = $derived(isMovable(id));
  const size = $derived({ ...length(ui.unit), format: (value: number) => lengthIn(value, ui.unit) });

  const KINDS: Record<ElementKind, string> = { line: 'Line', 'open-stub': 'Open', 'short-stub': 'Short' };
  const twoDecimals = (value: number) => fixed(value, 2);
  const ELECTRICAL = [
    { quantity: 'ohms', label: 'Strip impedance', codec: { ...OHMS, format: twoDecimals } },
    { quantity: 'degrees', label: 'Strip angle at f1', codec: { ...plain('°'), format: twoDecimals } },
  ] as const;

  /** The list shows the strip's kind, so a change that is refused does not stay chosen. */
  function convert({ currentTarget: list }: { currentTarget: HTMLSelectElement }): void {
    reshape({ action: 'convert', id, kind: list.value as ElementKind });
    list.value = elementKindOf(strip);
  }

  /** The list is a menu, and shows its title again at once. */
  function fold({ currentTarget: list }: { currentTarget: HTMLSelectElement }): void {
    const action = list.value as 'refold' | 'mirror' | 'straighten';
    list.value = '';
    if (action === 'refold') void refold(id);
    else reshape({ action, id });
  }
</script>

<div role="group" aria-label="Edit {label}">
  <select aria-label="Strip kind" disabled={!movable} value={elementKindOf(strip)} onchange={convert}>
    {#each Object.entries(KINDS) as [kind, text] (kind)}<option value={kind}>{text}</option>{/each}
  </select>
  {#each ELECTRICAL as { quantity, label, codec } (quantity)}
    {@const retarget = (value: number) =>
      editCircuit({ action: 'retarget', id, to: { [quantity]: value } }, `${id} ${quantity}`)}
    <Field
      inline
      {label}
      {codec}
      value={electrical[quantity]}
      onvalue={retarget}
      onstep={(steps) => retarget(electrical[quantity] + steps / 10)}
    />
  {/each}
  {#each ['width', 'length'] as const as way (way)}
    <Field
      inline
      label="Strip {way}"
      codec={size}
      value={strip[way]}
      onvalue={(value) => editCircuit({ action: 'resize', id, to: { [way]: value } })}
    />
  {/each}
  {#if isFoldable(strip)}
    <select class="fold" aria-label="Fold the strip" title="Fold, mirror or straighten it" value="" onchange={fold}>
      <option value="" hidden>Fold</option>
      <option value="refold">{isFolded(strip) ? 'Fold another way' : 'Fold it'} (R)</option>
      <option value="mirror" disabled={!isFolded(strip)}>Mirror its bends (M)</option>
      <option value="straighten" disabled={!isFolded(strip)}>Straighten it (T)</option>
    </select>
  {/if}
  <ComponentButtons component={strip} noun="strip" />
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 3px;
  }
  div :global(.entry) {
    flex: 1 1 72px;
    max-width: 130px;
  }
  select {
    padding: 0 2px;
  }
  .fold {
    width: 52px;
  }
</style>
