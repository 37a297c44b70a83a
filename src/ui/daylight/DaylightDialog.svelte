<script lang="ts">
  import { panesOf, setSite } from '../../daylight/edits.ts';
  import { USUAL_TRANSMITTANCE } from '../../plan/records/daylight.ts';
  import type { Site } from '../../plan/records/site.ts';
  import type { Plan } from '../../plan/schema.ts';
  import { changeSite, daylightTab, type DaylightTab, startDay } from '../../workspace/daylight.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import DaylightFigures from './DaylightFigures.svelte';
  import PlaceFields from './PlaceFields.svelte';
  import SurroundingsFields from './SurroundingsFields.svelte';

  const { tab }: { tab: DaylightTab } = $props();

  const TABS: { value: DaylightTab; label: string }[] = [
    { value: 'rooms', label: 'Rooms' },
    { value: 'year', label: 'A whole year' },
    { value: 'place', label: 'Place' },
  ];

  /** The three answers, until they are given as one edit. */
  let answers = $state<Partial<Site>>({ ...plan.get().statedSite });
  let glazing = $state<number>();

  const site = $derived($plan.site);
  const present = $derived(new Set(panesOf($plan).map(({ transmittance }) => transmittance ?? USUAL_TRANSMITTANCE)));
  const transmittance = $derived(present.size > 1 ? undefined : ([...present].at(0) ?? USUAL_TRANSMITTANCE));

  function glaze(draft: Plan, chosen: number | undefined): void {
    if (chosen !== undefined) for (const pane of panesOf(draft)) pane.transmittance = chosen;
  }

  function finish(): void {
    editor.edit('Set up the daylight', (draft) => {
      if (!site) setSite(draft, $state.snapshot(answers));
      if (!site) glaze(draft, glazing ?? transmittance);
      startDay(draft);
    });
    daylightTab.set(null);
  }
</script>

{#snippet footer()}
  <Button variant="primary" disabled={!site && answers.latitude === undefined} onclick={finish}>
    Show the daylight
  </Button>
{/snippet}

<Dialog
  open
  title="Daylight"
  size={site ? 'large' : 'small'}
  onclose={() => daylightTab.set(null)}
  footer={$plan.daylight ? undefined : footer}
>
  {#if !site}
    {#if $plan.statedSite}<p class="doubt">
        These come from the imported file. Programs often fill in a default, so check them.
      </p>{/if}
    <PlaceFields
      site={answers}
      transmittance={glazing ?? transmittance}
      onsite={(fields) => Object.assign(answers, fields)}
      onglazing={(chosen) => (glazing = chosen)}
    />
  {:else}
    <div class="pages stack">
      <div class="tabs"><Segmented label="Daylight pages" value={tab} options={TABS} onchange={daylightTab.set} /></div>
      {#if tab === 'place'}
        <div class="side-by-side">
          <div class="stack">
            <PlaceFields
              {site}
              {transmittance}
              onsite={changeSite}
              onglazing={(chosen) => editor.edit('Change the glazing', (draft) => glaze(draft, chosen))}
            />
          </div>
          <div class="stack"><SurroundingsFields {site} /></div>
        </div>
      {:else}
        <DaylightFigures {site} {tab} />
      {/if}
    </div>
  {/if}
</Dialog>

<style>
  /* One height for all three, so that the tabs stay under the pointer. */
  .pages {
    align-content: start;
    height: min(640px, 100dvh - 140px);
  }
  .tabs {
    max-width: 380px;
  }
</style>
