<script lang="ts">
  import { clockText, localTimeOf, MINUTES_IN_DAY } from '../../daylight/clock.ts';
  import { coversOf, isCurtain } from '../../daylight/covered.ts';
  import { globalLux } from '../../daylight/sky.ts';
  import { type Moment, SKIES } from '../../plan/records/daylight.ts';
  import {
    changeMoment,
    closeBlinds,
    daylightTab,
    dragHour,
    drawCurtainsBack,
    switchLamps,
  } from '../../workspace/daylight.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { sky } from '../../workspace/home.ts';
  import Button from '../widgets/Button.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Slider from '../widgets/Slider.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { moment }: { moment: Moment } = $props();

  const skies = SKIES.map((value) => ({ value, label: capitalised(value) }));
  const { date, minutes } = $derived(localTimeOf(moment.time));
  const blinds = $derived([...$plan.openings, ...$plan.rooflights].flatMap(({ blind }) => blind ?? []));
  const isCurtained = $derived(coversOf($plan).some(isCurtain));
  const isEstimated = $derived(moment.skyLux === undefined || moment.sunLux === undefined);

  function typeDate({ value }: HTMLInputElement): void {
    // A year that is still being typed is a valid date too.
    if (/^(19|2\d)\d\d-/.test(value)) changeMoment({ date: value });
  }

  function typeTime({ value, valueAsNumber }: HTMLInputElement): void {
    if (value) changeMoment({ minutes: Math.round(valueAsNumber / 60_000) });
  }
</script>

<section class="row wrap" aria-label="Time of day">
  <input type="date" aria-label="Date" value={date} onchange={(event) => typeDate(event.currentTarget)} />
  <input type="time" aria-label="Time" value={clockText(minutes)} onchange={(event) => typeTime(event.currentTarget)} />
  <div class="hour">
    <Slider
      label="Hour"
      hideLabel
      value={minutes}
      min={0}
      max={MINUTES_IN_DAY - 5}
      step={5}
      text={clockText(minutes)}
      oninput={dragHour}
      onchange={() => editor.endGesture()}
    />
  </div>
  <SelectField label="Sky" hideLabel value={moment.sky} options={skies} onchange={(sky) => changeMoment({ sky })} />
  {#if $sky}
    <span class="outside muted small">
      {isEstimated ? '≈ ' : ''}{Number(globalLux($sky).toPrecision(2)).toLocaleString('en')} lx outside
    </span>
  {/if}
  {#if $plan.circuits.length}<Toggle
      label="Lamps"
      checked={$plan.circuits.some(({ level }) => level > 0)}
      onchange={switchLamps}
    />{/if}
  {#if isCurtained}
    <Button variant="primary" onclick={drawCurtainsBack}>Draw the curtains back</Button>
  {:else if blinds.length}
    <Toggle label="Curtains closed" checked={blinds.every(({ closed }) => closed)} onchange={closeBlinds} />
  {/if}
  <Button onclick={() => daylightTab.set('rooms')}>Details</Button>
</section>

<style>
  section {
    column-gap: var(--space-3);
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--line);
    font-variant-numeric: tabular-nums;
  }
  .hour {
    flex: 1 1 140px;
  }
  .outside {
    flex: none;
    width: 125px;
  }
  input {
    flex: none;
    width: auto;
    height: var(--control);
    padding: 0 6px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--raised);
    color: inherit;
    color-scheme: dark;
    font: inherit;
  }
</style>
