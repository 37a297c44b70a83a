<script lang="ts">
  import { findArea } from '../../advice/areas.ts';
  import type { Assessment } from '../../advice/assess.ts';
  import { siteChecks } from '../../advice/checks/site-checks.ts';
  import { planLoads } from '../../advice/loads.ts';
  import { withStoreyName } from '../../advice/storey-names.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import type { Plan } from '../../plan/schema.ts';
  import { counted } from '../../plan/text.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import Toggle from '../widgets/Toggle.svelte';
  import { loadFacts } from '../loads/load-text.ts';
  import Status from '../widgets/Status.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  interface Cell {
    label: string;
    text: string;
    met?: boolean;
    mean?: number;
  }

  const { designs, names, assessments }: { designs: Plan[]; names: string[]; assessments: Assessment[] } = $props();
  let showsAll = $state(false);

  function cellsOf(design: Plan, { areas, stairs, rooms }: Assessment): Cell[] {
    const findings = siteChecks(design).length;
    return [
      ...[...areas, ...stairs].map(({ ref, name, summary, met, mean }) => ({
        label: withStoreyName(design, name, findArea(design, ref) ?? findRecord(design, ref.list, ref.id) ?? {}),
        text: summary,
        met,
        mean,
      })),
      ...rooms.map(({ room, summary, met, mean }) => ({
        label: withStoreyName(design, nameOf(room), room),
        text: summary,
        met,
        mean,
      })),
      {
        label: 'Site checks',
        text: findings ? `${counted(findings, 'thing')} to look at` : 'all clear',
        met: !findings,
      },
      ...loadFacts(planLoads(design), design.units).map(([label, text]) => ({ label, text })),
    ];
  }

  const columns = $derived(designs.map((design, i) => cellsOf(design, assessments[i])));
  const rows = $derived(columns[0].map((_, row) => columns.map((cells) => cells[row])));
  /** Within the solver's own noise. */
  const isAlike = ([a, b]: Cell[]): boolean =>
    a.mean !== undefined && b.mean !== undefined && a.met === b.met && Math.abs(a.mean - b.mean) <= 0.02 * a.mean;
  const alike = $derived(rows.filter(isAlike).length);
</script>

<table>
  <thead class="visually-hidden">
    <tr>
      <th scope="col">Figure</th>
      {#each names as name, i (i)}<th scope="col">{name}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each rows.filter((cells) => showsAll || !isAlike(cells)) as cells, row (row)}
      <tr>
        <th scope="row" class="muted">{cells[0].label}</th>
        {#each cells as { text, met }, i (i)}
          <td>
            <span class="row">
              {#if met !== undefined}<Status {met} />{/if}{capitalised(unbroken(text))}
            </span>
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
{#if alike}
  <div>
    <Toggle
      label="Also show the {counted(alike, 'place')} lit alike"
      checked={showsAll}
      onchange={(all) => (showsAll = all)}
    />
  </div>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
  }
  tbody tr {
    display: grid;
    grid-template-columns: var(--compare-columns);
    gap: var(--space-3);
    padding: 5px 0;
    border-top: 1px solid var(--line);
  }
  th {
    padding: 0;
    font-weight: 400;
    text-align: left;
    overflow-wrap: anywhere;
  }
  td {
    padding: 0;
  }
  div {
    align-self: flex-start;
  }
</style>
