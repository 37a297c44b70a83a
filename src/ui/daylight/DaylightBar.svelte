<script lang="ts">
  import { clockText, localTimeOf, MINUTES_IN_DAY } from '../../daylight/clock.ts';
  import { globalLux } from '../../daylight/sky.ts';
  import { type Moment, SKIES } from '../../plan/records/daylight.ts';
  import { changeMoment, closeBlinds, daylightTab, dragHour } from '../../workspace/daylight.ts';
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
  const isEstimated = $derived(moment.skyLux === undefined || moment.sunLux === undefined);

  function typeDate({ value }: HTMLInputElement): void {
    // A year that is still being typed is a valid date too.
    if (/^(19|2\d)\d\d-/.test(value)) changeMoment({ date: value });
  }

  function typeTime({ value, valueAsNumber }: HTMLInputElement): void {
    if (value) changeMoment({ minutes: Math.round(valueAsNumber / 60_000) });
  }
</script>

<section class="floating" aria-label="Time of day">
  <div class="row">
    <input
      type="time"
      aria-label="Time"
      value={clockText(minutes)}
      onchange={(event) => typeTime(event.currentTarget)}
    />
    <div class="grow">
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
    {#if $sky}
      <span class="outside muted small">
        {isEstimated ? '≈ ' : ''}{Number(globalLux($sky).toPrecision(2)).toLocaleString('en')} lx outside
      </span>
    {/if}
  </div>
  <div class="row wrap">
    <input type="date" aria-label="Date" value={date} onchange={(event) => typeDate(event.currentTarget)} />
    <SelectField label="Sky" hideLabel value={moment.sky} options={skies} onchange={(sky) => changeMoment({ sky })} />
    <span class="grow"></span>
    <Button onclick={() => daylightTab.set('rooms')}>Details</Button>
  </div>
  {#if blinds.length}
    <Toggle label="Curtains closed" checked={blinds.every(({ closed }) => closed)} onchange={closeBlinds} />
  {/if}
</section>

<style>
  section {
    display: grid;
    gap: var(--space-1);
    width: 470px;
    max-width: 100%;
    font-variant-numeric: tabular-nums;
  }

  .outside {
    flex: none;
    width: 125px;
    text-align: right;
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
