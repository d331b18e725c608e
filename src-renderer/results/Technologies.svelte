<!-- The best board of lines, of parts and of both, side by side; or where lines come out large, the way to see that. -->
<script lang="ts">
  import { fixed, metresPer, sentence } from '../../src-core/units/format.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { choose, isChosen } from '../state/offers.ts';
  import { results } from '../state/results.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';

  const TITLES = { lines: 'Best of lines', parts: 'Best of parts', mixed: 'Best of both' };
  const suggestion = $derived(results.notes.find(({ field }) => field === 'elements'));
</script>

{#if editor.project.synthesis.elements === 'mixed'}
  <div role="group" aria-label="The best of each kind">
    {#each Object.entries(TITLES) as [technology, title] (technology)}
      {@const offer = results.offers.find(({ leads }) => leads === technology)}
      <button disabled={!offer} aria-pressed={offer ? isChosen(offer) : false} onclick={() => offer && choose(offer)}>
        <strong>{title}</strong>
        {#if offer}
          <span>{offer.atCorners.text} at worst</span>
          <span>
            Loses {fixed(offer.transducerLossDb, 2)} dB; {offer.size
              .map((span) => fixed(span / metresPer(ui.unit), 0))
              .join(' × ')}
            {ui.unit}{offer.fault ? `; ${offer.fault}` : ''}
          </span>
        {:else}<span>{results.progress === undefined ? 'None within the limits' : 'Searching…'}</span>{/if}
      </button>
    {/each}
  </div>
{:else if suggestion}
  <p class="note">
    {sentence(suggestion.message)}.
    <button class="small" onclick={() => editor.edit(({ synthesis }) => (synthesis.elements = 'mixed'))}>
      Compare with parts
    </button>
  </p>
{/if}

<style>
  div {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 6px;
    padding: 6px 10px;
  }
  div button {
    display: grid;
    align-content: start;
    height: auto;
    padding: 3px 8px;
    text-align: left;
    white-space: normal;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
