<script lang="ts">
  import { usualDaylightLux } from '../../advice/daylight/guidance.ts';
  import type { HomeDaylight } from '../../advice/daylight/rooms.ts';
  import {
    ESTIMATE_TEXT,
    FACTOR_STEPS,
    factorText,
    GUIDANCE_TEXT,
    SUN_TEXT,
    lampsSentence,
    sunText,
  } from '../../advice/daylight/words.ts';
  import type { DaylightYear } from '../../advice/daylight/year.ts';
  import { nameOf, referredIn } from '../../plan/lookup.ts';
  import type { Site } from '../../plan/records/site.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { changeSite } from '../../workspace/daylight.ts';
  import { plan } from '../../workspace/document.ts';
  import { change } from '../properties/change.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Status from '../widgets/Status.svelte';
  import DaylightMap from './DaylightMap.svelte';

  const { home, year, site }: { home: HomeDaylight; year: DaylightYear | undefined; site: Site } = $props();

  const rows = $derived(
    home.rooms.flatMap((daylight, i) =>
      referredIn($plan, 'rooms', { list: 'rooms', id: daylight.id }).map((room) => ({
        room,
        daylight,
        verdict: (year?.rooms[i] ?? daylight).verdict,
      })),
    ),
  );
</script>

<div class="side-by-side">
  <div class="stack">
    {#each [...home.notes, ...(year?.notes ?? [])] as note (note)}<p class="doubt small">{note}</p>{/each}
    <ul class="plain-list">
      {#each rows as { room, daylight, verdict } (room.id)}
        <li class="row">
          <span class="mark">
            {#if verdict.met !== undefined}<Status met={verdict.met} />{/if}
          </span>
          <div class="grow">
            <h3>{nameOf(room)}{$plan.storeys.length > 1 ? ` (${nameOf(storeyOf($plan, room))})` : ''}</h3>
            <p>{verdict.summary}</p>
            {#if verdict.halfLux >= 1}
              <p class="muted">
                Daylight factor {factorText(daylight.factor)}. {sunText(daylight)}
                {lampsSentence(daylight)}
              </p>
            {/if}
          </div>
        </li>
      {/each}
      <li class="row">
        <span class="mark"><Status met={home.sun.met} /></span>
        <div class="grow">
          <h3>Sun in the home</h3>
          <p>{home.sun.summary}</p>
        </div>
      </li>
    </ul>
    <p class="muted small">{GUIDANCE_TEXT} {SUN_TEXT} {year ? '' : ESTIMATE_TEXT}</p>
    <details>
      <summary class="muted">Change the guidance</summary>
      <div class="targets">
        {#each rows as { room } (room.id)}
          <NumberField
            label={nameOf(room)}
            unit="lx"
            value={room.daylightLux}
            placeholder={String(usualDaylightLux($plan, room) || 'none')}
            min={0}
            max={10_000}
            digits={0}
            onchange={(daylightLux) => change('rooms', room.id, { daylightLux })}
            onclear={() => change('rooms', room.id, { daylightLux: undefined })}
          />
        {/each}
        <NumberField
          label="Sun in one room"
          unit="h"
          value={home.sun.targetHours}
          min={0}
          max={24}
          onchange={(sunHours) => changeSite({ sunHours })}
        />
      </div>
    </details>
  </div>
  <DaylightMap
    title="Daylight factor"
    north={site.north}
    steps={FACTOR_STEPS}
    rooms={home.rooms.map(({ id, probes, factors }) => ({ id, probes, values: factors }))}
  />
</div>

<style>
  li {
    align-items: start;
    padding: var(--space-2) 0;
    border-bottom: 1px solid var(--line);
  }

  .mark {
    flex: none;
    width: 16px;
  }

  .targets {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-2);
    padding-top: var(--space-2);
  }
</style>
