<script lang="ts">
  import { addNeighbour, windowSide, streetLevel, terraceOutline } from '../../daylight/edits.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Site } from '../../plan/records/site.ts';
  import { formatLength } from '../../plan/units.ts';
  import { changeSite, daylightTab } from '../../workspace/daylight.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { select } from '../../workspace/selection.ts';
  import { startDrawingNeighbour, startDrawingRooflight } from '../../workspace/tools/daylight-tools.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import SelectField from '../widgets/SelectField.svelte';

  const { site }: { site: Site } = $props();

  const SIDES = [
    { value: 90, label: 'Top of the plan' },
    { value: 0, label: 'Right' },
    { value: 270, label: 'Bottom' },
    { value: 180, label: 'Left' },
  ];

  let terrace = $state({ headingDeg: windowSide(plan.get()), gapM: 15, heightM: 12 });

  function addTerrace(): void {
    const outline = terraceOutline($plan, terrace.headingDeg, terrace.gapM);
    editor.edit('Add houses opposite', (draft) => addNeighbour(draft, outline, terrace.heightM));
  }

  function leaveFor(action: () => void): void {
    daylightTab.set(null);
    action();
  }
</script>

<h3>What stands around it?</h3>
<LengthField
  label="The floor's height above the street"
  value={site.aboveStreet ?? 0}
  min={-10}
  max={400}
  onchange={(aboveStreet) => changeSite({ aboveStreet })}
/>
<div class="columns">
  <SelectField
    label="Houses opposite"
    value={terrace.headingDeg}
    options={SIDES}
    onchange={(side) => (terrace.headingDeg = side)}
  />
  <LengthField label="Away" value={terrace.gapM} min={0.5} max={500} onchange={(gapM) => (terrace.gapM = gapM)} />
  <LengthField
    label="High"
    value={terrace.heightM}
    min={1}
    max={90}
    onchange={(heightM) => (terrace.heightM = heightM)}
  />
</div>
<div class="row wrap">
  <Button disabled={!$plan.rooms.length} onclick={addTerrace}>Add these houses</Button>
  <Button onclick={() => leaveFor(startDrawingNeighbour)}>Draw a neighbour</Button>
  <Button onclick={() => leaveFor(startDrawingRooflight)}>Draw a rooflight</Button>
</div>
{#if $plan.obstacles.length}
  <ul class="plain-list" aria-label="Neighbours">
    {#each $plan.obstacles as obstacle (obstacle.id)}
      <li>
        <button
          type="button"
          class="list-button"
          onclick={() => leaveFor(() => select({ list: 'obstacles', id: obstacle.id }))}
        >
          <span class="grow truncate">{nameOf(obstacle)}</span>
          <span class="muted small">
            up to {formatLength(obstacle.top - streetLevel($plan), $units)} above the street
          </span>
        </button>
      </li>
    {/each}
  </ul>
{/if}
<p class="muted small">For a curtain, a balcony overhead or a glazed door, select the window or the door.</p>
<FinishField label="The outer walls" value={site.facade} onchange={(facade) => changeSite({ facade })} />
<NumberField
  label="The ground reflects"
  unit="%"
  value={100 * site.groundReflectance}
  min={0}
  max={100}
  digits={0}
  onchange={(percent) => changeSite({ groundReflectance: percent / 100 })}
/>
