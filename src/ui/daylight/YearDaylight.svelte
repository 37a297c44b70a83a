<script lang="ts">
  import type { HomeDaylight } from '../../advice/daylight/rooms.ts';
  import { AUTONOMY_STEPS, ENERGY_TEXT, hoursText, shareText } from '../../advice/daylight/words.ts';
  import { AUTONOMY_LUX, type DaylightYear } from '../../advice/daylight/year.ts';
  import { formatMoney } from '../../advice/loads.ts';
  import { nameOf, referredIn } from '../../plan/lookup.ts';
  import type { Site } from '../../plan/records/site.ts';
  import { counted } from '../../plan/text.ts';
  import { plan } from '../../workspace/document.ts';
  import SelectField from '../widgets/SelectField.svelte';
  import DaylightMap from './DaylightMap.svelte';
  import HourChart from './HourChart.svelte';

  const { home, year, site }: { home: HomeDaylight; year: DaylightYear; site: Site } = $props();

  const rows = $derived(
    year.rooms.flatMap((ofYear) =>
      referredIn($plan, 'rooms', { list: 'rooms', id: ofYear.id }).map((room) => ({ ...ofYear, name: nameOf(room) })),
    ),
  );
  let chosenId = $state<string>();
  const chosen = $derived(rows.find(({ id }) => id === chosenId) ?? rows.at(0));
  const price = $derived($plan.costs?.pricePerKwh);
</script>

{#each year.notes.slice(0, 1) as note (note)}<p class="doubt small">{note}</p>{/each}
{#if year.notes.length > 1}
  <details class="small">
    <summary class="doubt">{counted(year.notes.length - 1, 'more note')} on the weather file</summary>
    {#each year.notes.slice(1) as note (note)}<p>{note}</p>{/each}
  </details>
{/if}
<div class="side-by-side">
  <div class="stack">
    {#if year.kwhWithout}
      <p>
        The lamps use about <strong>{Math.round(year.kwh)} kWh</strong> a year{price === undefined
          ? ''
          : ` (${formatMoney(price * year.kwh, $plan.costs?.currency ?? '')})`}. Without daylight it would be {Math.round(
          year.kwhWithout,
        )}.
      </p>
    {/if}
    <table>
      <thead>
        <tr><th>Room</th><th>Daytime at {AUTONOMY_LUX} lx</th><th>Lamps needed a day</th><th>kWh a year</th></tr>
      </thead>
      <tbody>
        {#each rows as { id, name, autonomy, lampHours, kwh } (id)}
          <tr>
            <th scope="row">{name}</th><td>{shareText(autonomy)}</td><td>{hoursText(lampHours / 365)}</td><td>
              {kwh.toFixed(0)}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if chosen}
      <SelectField
        label="Each hour of the year in"
        value={chosen.id}
        options={rows.map(({ id, name }) => ({ value: id, label: name }))}
        onchange={(id) => (chosenId = id)}
      />
      <HourChart hourlyLux={chosen.hourlyLux} name={chosen.name} />
    {/if}
    <p class="muted small">The chart shows what half of the room gets, in standard time. {ENERGY_TEXT}</p>
  </div>
  <DaylightMap
    title="Share of the daytime at {AUTONOMY_LUX} lx or more"
    north={site.north}
    steps={AUTONOMY_STEPS}
    rooms={year.rooms.map(({ id, autonomies }, i) => ({ id, probes: home.rooms[i].probes, values: autonomies }))}
  />
</div>

<style>
  table {
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }

  tr > * {
    padding: 3px 0;
    border-bottom: 1px solid var(--line);
    font-weight: inherit;
    text-align: right;
  }

  tr > :first-child {
    text-align: left;
  }

  thead {
    color: var(--muted);
    font-size: var(--text-small);
  }
</style>
