<script lang="ts">
  import { harmonicName, type HarmonicGoal } from '../../src-core/goals/harmonics.ts';
  import { optional, plain } from '../controls/codecs.ts';
  import Section from '../controls/Section.svelte';
  import Setting from '../controls/Setting.svelte';
  import { editor } from '../state/editor.svelte.ts';

  const { harmonics } = $derived(editor.project);
  const tolerance = $derived(harmonics[0]?.toleranceDegrees ?? 30);
  const SLOTS = ([2, 3] as const).flatMap((order) => ([0, 1] as const).map((band) => ({ order, band })));
  const goalAt = (slot: Pick<HarmonicGoal, 'order' | 'band'>) =>
    harmonics.find((goal) => harmonicName(goal) === harmonicName(slot));

  const withAngle = (slot: (typeof SLOTS)[number], degrees?: number): HarmonicGoal[] =>
    SLOTS.flatMap((each) =>
      each !== slot
        ? (goalAt(each) ?? [])
        : degrees === undefined
          ? []
          : { ...slot, degrees, toleranceDegrees: tolerance },
    );
</script>

<Section title="Harmonics" note={harmonics.map(harmonicName).join(', ')} closed>
  <p class="quiet">The angle of a strong reflection to present: 0° is an open circuit, 180° a short.</p>
  {#each SLOTS as slot (slot)}
    <Setting
      label="Angle at {harmonicName(slot)}"
      placeholder="any"
      value={goalAt(slot)?.degrees}
      codec={optional(plain('°'))}
      set={(p, degrees) => (p.harmonics = withAngle(slot, degrees))}
    />
  {/each}
  {#if harmonics.length}
    <Setting
      label="Within ±"
      value={tolerance}
      codec={plain('°')}
      set={(p, toleranceDegrees) => (p.harmonics = harmonics.map((goal) => ({ ...goal, toleranceDegrees })))}
    />
  {/if}
</Section>
