<script lang="ts">
  import type { Site } from '../../plan/records/site.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import { findTowns, timeZoneAt, type Town } from './towns.ts';

  type Place = Pick<Site, 'latitude' | 'longitude' | 'town' | 'timeZone'>;

  const { place, onchange }: { place: Place | undefined; onchange: (place: Place) => void } = $props();

  let typed = $state<string>();
  let found = $state<Town[]>();
  let half = $state<Partial<Place>>({});
  const { latitude, longitude } = $derived({ ...place, ...half });

  async function search(text: string): Promise<void> {
    typed = text;
    const towns = await findTowns(text).catch((error: unknown) => void notifyError(error));
    if (typed === text) found = text.trim() ? towns : undefined;
  }

  function choose({ town, latitude, longitude, timeZone }: Town): void {
    [typed, found, half] = [undefined, undefined, {}];
    onchange({ town, latitude, longitude, timeZone });
  }

  async function type(fields: Partial<Place>): Promise<void> {
    const both = { latitude, longitude, ...fields };
    half = both;
    if (both.latitude === undefined || both.longitude === undefined) return;
    const timeZone = await timeZoneAt(both.latitude, both.longitude).catch(() => undefined);
    [typed, found, half] = [undefined, undefined, {}];
    onchange({ latitude: both.latitude, longitude: both.longitude, timeZone, town: undefined });
  }
</script>

<input
  type="text"
  aria-label="Town"
  placeholder="Your town, or a city near it"
  autocomplete="off"
  value={typed ?? place?.town ?? ''}
  oninput={(event) => search(event.currentTarget.value)}
  onkeydown={(event) => event.key === 'Enter' && found?.length && choose(found[0])}
/>
{#if found}
  <ul class="plain-list" aria-label="Towns">
    {#each found as town, i (i)}
      <li>
        <button type="button" class="list-button" onclick={() => choose(town)}>
          <span>{town.town}</span><span class="muted small truncate">{town.region}</span>
        </button>
      </li>
    {:else}
      <li class="muted">The list has no such town. Try its English name, or any city within 50 km.</li>
    {/each}
  </ul>
{/if}
<div class="columns">
  <NumberField
    label="Or its latitude"
    unit="° N"
    value={latitude}
    min={-90}
    max={90}
    onchange={(latitude) => type({ latitude })}
  />
  <NumberField
    label="Longitude"
    unit="° E"
    value={longitude}
    min={-180}
    max={180}
    onchange={(longitude) => type({ longitude })}
  />
</div>
{#if place}<p class="muted small">
    Clocks: {place.timeZone?.replaceAll('_', ' ') ?? 'no time zone is known, so there is no summer time'}.
  </p>{/if}
