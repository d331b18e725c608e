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
</script>

<details bind:open>
  <summary>{title} <span class="quiet">{note}</span></summary>
  <div class="stack">{@render children()}</div>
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
