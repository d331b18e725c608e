<!-- One of the project's data files, with the way to choose or remove it. -->
<script lang="ts">
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    /** What the file is, such as "load file". */
    what: string;
    key?: string;
    onopen?: () => unknown;
    /** Shows how it is read. */
    onreview?: () => unknown;
    onremove?: () => unknown;
  }

  const { what, key, onopen, onreview, onremove }: Props = $props();
  const name = $derived(key === undefined ? undefined : editor.project.files[key]?.name);
</script>

{#if name === undefined}
  <button onclick={onopen}>Open {what}…</button>
{:else}
  <div>
    <span title={name}>{name}</span>
    {#if onreview}<button onclick={onreview} aria-label="Review… {name}">Review…</button>{/if}
    {#if onopen}<button onclick={onopen} aria-label="Change… {what}">Change…</button>{/if}
    {#if onremove}<button class="icon" onclick={onremove} aria-label="Remove {name}" title="Remove">✕</button>{/if}
  </div>
{/if}

<style>
  div {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  span {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
