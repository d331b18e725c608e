<!-- The transistor's land pattern: a preset, its sizes, where they come from, and the user's word that they are right. -->
<script lang="ts">
  import { FOOTPRINT_NAMES, FOOTPRINTS, styleOf, type Footprint } from '../../src-core/amplifier/footprints.ts';
  import { knownPart } from '../../src-core/amplifier/known-parts.ts';
  import { amplifierSettingsOf } from '../../src-core/project/amplifier.ts';
  import type { Project } from '../../src-core/project/project.ts';
  import Check from '../controls/Check.svelte';
  import Choice from '../controls/Choice.svelte';
  import { length } from '../controls/codecs.ts';
  import Section from '../controls/Section.svelte';
  import Setting from '../controls/Setting.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';

  const { footprint, name: partNumber } = $derived(amplifierSettingsOf(editor.project));
  const style = $derived(styleOf(footprint));
  const { label, source, unsourced } = $derived(FOOTPRINTS[style]);
  const known = $derived(knownPart(partNumber));
  const PACKAGES = Object.fromEntries(FOOTPRINT_NAMES.map((name) => [name, FOOTPRINTS[name].label]));

  const GROUND = {
    plain: 'Ground pad width',
    flange: 'Slot length',
    'sot-343': 'Via row length',
    'sot-89': 'Tab width',
  };
  const sizes = $derived([
    ['padWidth', 'Lead pad width'],
    ['padLength', 'Lead pad length'],
    ['bodyLength', 'Gap between pads'],
    ['groundWidth', GROUND[style]],
  ] as const);
  const OWN_SIZES: Record<string, string> = {
    slotWidth: 'Slot width',
    screwPitch: 'Screw pitch',
    screwDiameter: 'Screw hole',
    pitch: 'Lead pitch',
    tabLength: 'Tab length',
  };
  const ownSizes = $derived(
    Object.entries(footprint.package ?? {}).filter((entry): entry is [string, number] => typeof entry[1] === 'number'),
  );

  /** What was confirmed is no longer what is drawn. */
  const change = (p: Project, changes: Partial<Footprint>) =>
    (p.amplifier.footprint = { ...footprint, confirmed: undefined, ...changes });
</script>

<Section title="Footprint" note={footprint.confirmed ? label : `${label}, to be confirmed`} closed>
  <Choice
    label="Package"
    value={style}
    options={PACKAGES}
    onvalue={(name) => editor.edit((p) => (p.amplifier.footprint = FOOTPRINTS[name].footprint))}
  />
  {#each sizes as [key, title] (key)}
    <Setting
      label={title}
      value={footprint[key]}
      codec={length(ui.unit)}
      set={(p, value) => change(p, { [key]: value })}
    />
  {/each}
  {#each ownSizes as [key, size] (key)}
    <Setting
      label={OWN_SIZES[key]}
      value={size}
      codec={length(ui.unit)}
      set={(p, value) => change(p, { package: footprint.package && { ...footprint.package, [key]: value } })}
    />
  {/each}
  <p class="quiet">{source}. Check {unsourced} against the data sheet.</p>
  {#if known?.style === style && !known.otherLeads}<p class="quiet">
      {partNumber} has this package, by {known.source}.
    </p>{/if}
  <Check
    label="I have checked this footprint"
    value={footprint.confirmed === true}
    onvalue={(on) => editor.edit((p) => change(p, { confirmed: on || undefined }))}
  />
</Section>
