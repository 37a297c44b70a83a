<script lang="ts">
  interface Props {
    columns: string[];
    /** A name, and then its figures. */
    rows: string[][];
  }

  const { columns, rows }: Props = $props();
</script>

<table class="small">
  <thead>
    <tr>
      {#each columns as column (column)}<th scope="col" class="muted">{column}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as [name, ...figures], row (row)}
      <tr>
        <th scope="row" class="truncate" title={name}>{name}</th>
        {#each figures as figure, i (i)}<td>{figure}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    padding: 2px 0;
    font-weight: 400;
    text-align: right;
  }
  thead th {
    border-bottom: 1px solid var(--line);
  }
  tr > :first-child {
    width: 48%;
    text-align: left;
  }
</style>
