<script lang="ts">
  import { setWeather } from '../../daylight/edits.ts';
  import { messageOf } from '../../plan/input-error.ts';
  import type { Site } from '../../plan/records/site.ts';
  import { addWeather } from '../../workspace/daylight.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';
  import Progress from '../widgets/Progress.svelte';
  import RoomsDaylight from './RoomsDaylight.svelte';
  import YearDaylight from './YearDaylight.svelte';
  import { homeFigures, yearFigures } from './figures.ts';

  const { site, tab }: { site: Site; tab: 'rooms' | 'year' } = $props();

  const [{ outcome: home }, { outcome: year }] = [homeFigures, yearFigures];
  const both = [homeFigures, yearFigures];

  let chooser = $state<HTMLInputElement>();
  let fault = $state<string>();

  const follow = (): void => both.forEach((figures) => figures.follow($plan, site));
  const stop = (): void => both.forEach((figures) => figures.stop());
  $effect(follow);
  $effect(() => stop);

  const ofYear = $derived('result' in $year ? $year.result : undefined);
  const waiting = $derived([$home, $year].find((outcome) => !('result' in outcome)));

  async function choose(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    fault = undefined;
    if (file) await addWeather(file).catch((error: unknown) => (fault = messageOf(error)));
    input.value = '';
  }
</script>

{#if waiting && 'fraction' in waiting}
  <Progress
    label={waiting === $home ? 'Working out the daylight' : 'Working out the year'}
    fraction={waiting.fraction}
    oncancel={stop}
  />
{:else if waiting && 'failure' in waiting}
  <p class="row bad"><span class="grow">{waiting.failure}</span><Button onclick={follow}>Try again</Button></p>
{/if}
{#if 'result' in $home}
  {#if tab === 'rooms'}<RoomsDaylight home={$home.result} year={ofYear} {site} />
  {:else if ofYear}<YearDaylight home={$home.result} year={ofYear} {site} />{/if}
{/if}
{#if tab === 'year'}
  {#if !site.weather}
    <p>
      A weather file holds a typical year of your place's sun and clouds. With one you get a map of how much of the
      daytime is bright enough, a chart of every hour, and what the lamps use in a year. EPW files are free from
      EnergyPlus, Climate.OneBuilding and PVGIS.
    </p>
  {/if}
  {#if fault}<p class="bad" role="alert">{fault}</p>{/if}
  <div class="row wrap">
    <Button variant={site.weather ? 'plain' : 'primary'} onclick={() => chooser?.click()}>
      Choose {site.weather ? 'another' : 'an EPW'} file
    </Button>
    {#if site.weather}
      <Button onclick={() => editor.edit('Remove the weather', (draft) => setWeather(draft))}>Remove</Button>
      <span class="muted truncate">{site.weather}</span>
    {/if}
    <input
      type="file"
      accept=".epw"
      hidden
      aria-label="Weather file"
      bind:this={chooser}
      onchange={(event) => choose(event.currentTarget)}
    />
  </div>
{/if}
