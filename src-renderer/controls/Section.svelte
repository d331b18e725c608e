<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, closed = false, children }: { title: string; closed?: boolean; children: Snippet } = $props();
</script>

<details open={!closed}>
  <summary>{title}</summary>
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
  div {
    padding-bottom: 9px;
  }
</style>
