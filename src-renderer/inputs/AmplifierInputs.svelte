<script lang="ts">
  import { gateNetworkOf } from '../../src-core/amplifier/bias.ts';
  import { sectionsOf } from '../../src-core/circuit/sections.ts';
  import { isKept } from '../../src-core/project/revision.ts';
  import type { Footprint, GateNetwork, VendorSlot } from '../../src-core/amplifier/settings.ts';
  import type { Project } from '../../src-core/project/project.ts';
  import Choice from '../controls/Choice.svelte';
  import { length, OHMS, quantity } from '../controls/codecs.ts';
  import FileSlot from '../controls/FileSlot.svelte';
  import Section from '../controls/Section.svelte';
  import Setting from '../controls/Setting.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { openNetwork, reviewNetwork } from '../state/imports.ts';
  import { ui } from '../state/ui.svelte.ts';
  import PullInputs from './PullInputs.svelte';
  import TypedInputs from './TypedInputs.svelte';

  const { amplifier, circuit } = $derived(editor.project);
  const { device, output, footprint, parts } = $derived(amplifier);
  const gate = $derived(amplifier.gate ?? (circuit && gateNetworkOf(sectionsOf(circuit)[0])));
  const change = (p: Project, changes: Partial<GateNetwork>) => (p.amplifier.gate = gate && { ...gate, ...changes });

  const FOOTPRINT: [keyof Footprint, string][] = [
    ['padWidth', 'Lead pad width'],
    ['padLength', 'Lead pad length'],
    ['bodyLength', 'Gap between pads'],
    ['groundWidth', 'Ground pad width'],
  ];
  const VENDOR: [VendorSlot, string][] = [
    ['block', 'DC block’s file'],
    ['bypass', 'bypass capacitor’s file'],
    ['gate', 'gate capacitor’s file'],
  ];
</script>

<Section title="Transistor">
  <FileSlot
    what="transistor’s S-parameters"
    key={device}
    onopen={() => openNetwork('main')}
    onreview={() => device && reviewNetwork(device)}
  />
  <Choice
    label="Output"
    value={output}
    options={{ conjugate: 'Conjugate match', loadpull: 'Load-pull target', typed: 'Typed impedances' }}
    onvalue={(value) => editor.edit((p) => (p.amplifier.output = value))}
  />
  {#if output === 'loadpull'}<PullInputs />{:else if output === 'typed'}<TypedInputs />{/if}
</Section>

<Section title="Gate network">
  {#if gate}
    <Setting
      label="Series resistor"
      hint="Zero leaves it out."
      value={gate.seriesOhms}
      codec={OHMS}
      set={(p, seriesOhms) => change(p, { seriesOhms })}
    />
    {#if !parts.vendor.gate}
      <Setting
        label="Capacitor across it"
        hint="Zero leaves it out."
        value={gate.parallelFarads}
        codec={quantity('capacitance', 'pF', 1e-12)}
        set={(p, parallelFarads) => change(p, { parallelFarads })}
      />
    {/if}
    <Setting
      label="Shunt resistor"
      hint="The gate bias is fed through it."
      value={gate.shuntOhms}
      codec={OHMS}
      set={(p, shuntOhms) => change(p, { shuntOhms })}
    />
    <Choice
      label="Shunt is"
      value={gate.shuntAtGate ? 'gate' : 'outer'}
      options={{ gate: 'At the gate', outer: 'On the input side' }}
      onvalue={(place) => editor.edit((p) => change(p, { shuntAtGate: place === 'gate' }))}
    />
  {/if}
  {#if isKept(circuit)}
    <p class="quiet">A change goes into your circuit. Optimise it afterwards.</p>
  {:else if amplifier.gate}
    <button onclick={() => editor.edit((p) => (p.amplifier.gate = undefined))}>Propose a gate network</button>
  {:else}
    <p class="quiet">Proposed: the standard values that stabilise the device and leave the most gain.</p>
  {/if}
</Section>

<Section title="Footprint and parts" closed>
  {#each FOOTPRINT as [key, label] (key)}
    <Setting
      {label}
      value={footprint[key]}
      codec={length(ui.unit)}
      set={(p, value) => (p.amplifier.footprint[key] = value)}
    />
  {/each}
  <Setting label="Capacitors’ ESR" value={parts.esr} codec={OHMS} set={(p, esr) => (p.amplifier.parts.esr = esr)} />
  <Setting
    label="Parts’ ESL"
    value={parts.esl}
    codec={quantity('inductance', 'nH', 1e-9)}
    set={(p, esl) => (p.amplifier.parts.esl = esl)}
  />
  <p class="quiet">Zero for both makes the parts ideal. A vendor’s two-port replaces the calculated capacitor.</p>
  {#each VENDOR as [slot, what] (slot)}
    <FileSlot
      {what}
      key={parts.vendor[slot]?.file}
      onopen={() => openNetwork(slot)}
      onremove={() => editor.edit((p) => (p.amplifier.parts.vendor[slot] = undefined))}
    />
  {/each}
</Section>
