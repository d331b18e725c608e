<!-- Where the search may put stabilising parts, a gate network of the user's own, and how the fixed parts are modelled. -->
<script lang="ts">
  import type { GateNetwork, VendorSlot } from '../../src-core/amplifier/settings.ts';
  import { TERMINAL_WORDS } from '../../src-core/circuit/terminals.ts';
  import { amplifierSettingsOf } from '../../src-core/project/amplifier.ts';
  import type { Project } from '../../src-core/project/project.ts';
  import { withGateGiven } from '../../src-core/project/revision.ts';
  import Check from '../controls/Check.svelte';
  import Choice from '../controls/Choice.svelte';
  import { OHMS, quantity } from '../controls/codecs.ts';
  import FileSlot from '../controls/FileSlot.svelte';
  import Section from '../controls/Section.svelte';
  import Setting from '../controls/Setting.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { openNetwork } from '../state/imports.ts';

  const { amplifier } = $derived(editor.project);
  const { gate, damping, parts } = $derived(amplifier);
  const terminal = $derived(TERMINAL_WORDS[amplifierSettingsOf(editor.project).kind].gate);
  const change = (p: Project, changes: Partial<GateNetwork>) => (p.amplifier.gate = gate && { ...gate, ...changes });

  const vendorSlots: [VendorSlot, string][] = $derived([
    ['block', 'DC block’s file'],
    ['bypass', 'bypass capacitor’s file'],
    ['gate', `${terminal} capacitor’s file`],
  ]);
</script>

<Section title="Stabilising and bias" note={(gate ?? damping) ? 'limits are set' : undefined} closed>
  <Choice
    label="Damping may go"
    value={damping ?? (gate ? 'input' : 'both')}
    options={{ both: 'At either port', input: 'At the input', output: 'At the output' }}
    onvalue={(place) => editor.edit((p) => (p.amplifier.damping = place))}
  />
  <Check
    label="Give the {terminal} network yourself"
    value={gate !== undefined}
    onvalue={(on) => (on ? editor.apply(withGateGiven) : editor.edit((p) => (p.amplifier.gate = undefined)))}
  />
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
      hint="The {terminal} bias is fed through it."
      value={gate.shuntOhms}
      codec={OHMS}
      set={(p, shuntOhms) => change(p, { shuntOhms })}
    />
    <Setting
      label="Choke in series with it"
      hint="Zero leaves it out."
      value={gate.chokeHenries ?? 0}
      codec={quantity('inductance', 'nH', 1e-9)}
      set={(p, chokeHenries) => change(p, { chokeHenries })}
    />
    <Choice
      label="Shunt is"
      value={gate.shuntAtGate ? 'gate' : 'outer'}
      options={{ gate: `At the ${terminal}`, outer: 'On the input side' }}
      onvalue={(place) => editor.edit((p) => change(p, { shuntAtGate: place === 'gate' }))}
    />
  {/if}
  {#if gate && editor.isKept}<p class="quiet">A change goes into your circuit. Optimise it afterwards.</p>{/if}
  <Setting label="Capacitors’ ESR" value={parts.esr} codec={OHMS} set={(p, esr) => (p.amplifier.parts.esr = esr)} />
  <Setting
    label="Parts’ ESL"
    value={parts.esl}
    codec={quantity('inductance', 'nH', 1e-9)}
    set={(p, esl) => (p.amplifier.parts.esl = esl)}
  />
  <p class="quiet">Zero for both makes the parts ideal. A vendor’s two-port replaces the calculated capacitor.</p>
  {#each vendorSlots as [slot, what] (slot)}
    <FileSlot
      {what}
      key={parts.vendor[slot]?.file}
      onopen={() => openNetwork(slot)}
      onremove={() => editor.edit((p) => (p.amplifier.parts.vendor[slot] = undefined))}
    />
  {/each}
</Section>
