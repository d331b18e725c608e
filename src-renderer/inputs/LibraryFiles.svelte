<!-- The files of the user's own parts, by the folder that each came in, to take out one by one or a vendor at a time. -->
<script lang="ts">
  import { ownParts } from '../state/library.svelte.ts';

  const folderOf = (name: string) => name.replace(/\/?[^/]*$/, '');
  const folders = $derived([...new Set(ownParts.names.map(folderOf))]);
  /** A library may have thousands of files, so they are listed only on request. */
  let isOpen = $state(false);
</script>

{#snippet remover(label: string, names: string[])}
  <button class="icon" aria-label="Remove {label}" title="Remove" onclick={() => ownParts.remove(names, label)}>
    ✕
  </button>
{/snippet}

<details bind:open={isOpen}>
  <summary>Their files</summary>
  {#if isOpen}
    <div class="files">
      {#each folders as folder (folder)}
        {@const names = ownParts.names.filter((name) => folderOf(name) === folder)}
        {#if folder}<p><strong title={folder}>{folder}</strong>{@render remover(folder, names)}</p>{/if}
        {#each names as name (name)}
          {@const file = name.replace(/^.*\//, '')}
          <p><span title={file}>{file}</span>{@render remover(file, [name])}</p>
        {/each}
      {/each}
    </div>
    <button class="small" onclick={() => ownParts.forget()}>Forget them all</button>
  {/if}
</details>

<style>
  summary {
    cursor: pointer;
  }
  .files {
    max-height: 200px;
    margin: 4px 0;
    overflow-y: auto;
  }
  p {
    display: flex;
    align-items: center;
  }
  span,
  strong {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
