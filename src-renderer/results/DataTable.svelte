<script lang="ts">
  import type { Table } from '../../src-core/views/view.ts';

  const { table }: { table: Table } = $props();
</script>

<table aria-label={table.title}>
  <thead>
    <tr>
      {#each table.columns as column, n (n)}<th>{column}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each table.rows as row, m (m)}
      <tr>
        {#each row as cell, n (n)}<td>{cell}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>
