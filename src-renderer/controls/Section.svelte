<script lang="ts">
  import type { Snippet } from 'svelte';

  const {
    title,
    note,
    closed = false,
    children,
  }: { title: string; note?: string; closed?: boolean; children: Snippet } = $props();

  /** Stays as the user leaves it when the note changes. */
  let open = $derived(!closed);
  /** What is folded away is not built until it is first seen. */
  let wasOpened = $state(false);
</script>

<details bind:open ontoggle={() => (wasOpened = true)}>
  <summary>{title} <span class="quiet">{note}</span></summary>
  {#if open || wasOpened}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  details {
    border-bottom: 1px solid var(--grid);
    padding: 0 10px;
  }
  summary {
    padding: 6px 0;
    font-weight: 600;
    cursor: pointer;
  }
  span {
    font-weight: 400;
  }
  div {
    padding-bottom: 9px;
  }
</style>
