<script lang="ts">
  import { dataTables } from '../../report/schedule/data-tables.ts';
  import { plan } from '../../workspace/document.ts';
  import Segmented from '../widgets/Segmented.svelte';
  import ScrollRegion from './ScrollRegion.svelte';

  /** `all` offers every schedule; otherwise it is the fixtures alone. */
  const { all }: { all: boolean } = $props();

  const SHOWN_ROWS = 100;

  let index = $state(0);
  const tables = $derived(dataTables($plan));
  const { name, header, rows } = $derived(tables[index]);
</script>

{#if all}
  <Segmented
    label="Schedule"
    value={index}
    options={tables.map((table, value) => ({ value, label: table.name }))}
    onchange={(value) => (index = value)}
  />
{/if}
<ScrollRegion label={name}>
  <table class="small">
    <thead>
      <tr>
        {#each header as title (title)}<th scope="col">{title}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(0, SHOWN_ROWS) as row, i (i)}
        <tr>
          {#each row as value, column (column)}<td class={{ number: typeof value === 'number' }}>{value}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</ScrollRegion>
{#if !rows.length}
  <p class="muted">There is nothing to list yet.</p>
{:else if rows.length > SHOWN_ROWS}
  <p class="muted small">These are the first {SHOWN_ROWS} of {rows.length} rows.</p>
{/if}

<style>
  table {
    border-collapse: collapse;
    white-space: nowrap;
  }
  th,
  td {
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--line);
    text-align: left;
  }
  th {
    position: sticky;
    top: 0;
    background: var(--raised);
  }
  .number {
    text-align: right;
  }
</style>
