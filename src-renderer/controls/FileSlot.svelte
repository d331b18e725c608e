<!-- One of the project's data files, with the way to choose or remove it. -->
<script lang="ts">
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    /** What the file is, such as "Touchstone file". */
    what: string;
    key?: string;
    action?: string;
    onopen: () => unknown;
    onremove?: () => unknown;
  }

  const { what, key, action = 'Change…', onopen, onremove }: Props = $props();
  const name = $derived(key === undefined ? undefined : editor.project.files[key]?.name);
</script>

{#if name === undefined}
  <button onclick={onopen}>Open {what}…</button>
{:else}
  <div>
    <span title={name}>{name}</span>
    <button onclick={onopen} aria-label="{action} {what}">{action}</button>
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
