<script lang="ts">
  import { withStoreyName } from '../../advice/storey-names.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { storeyViews } from '../../plan/storey-view.ts';
  import OtherEndButton from './OtherEndButton.svelte';
  import { formatWatts } from '../../advice/checks/wiring.ts';
  import { planLoads, USUAL_HOURS_PER_DAY } from '../../advice/loads.ts';
  import { switchesOf, switchName } from '../../advice/switch-names.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import { formatLength } from '../../plan/units.ts';
  import { plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { startPlacingSwitch } from '../../workspace/tools/switch-tool.ts';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Facts from '../widgets/Facts.svelte';
  import WhiteField from './WhiteField.svelte';

  const { circuit }: { circuit: Circuit } = $props();
  const load = $derived(planLoads($plan).circuits.find(({ id }) => id === circuit.id));
  const switches = $derived(switchesOf($plan, circuit.id));
  const lightsByStorey = $derived(
    storeyViews($plan).flatMap(({ storey, fixtures }) => {
      const { length } = fixtures.filter((fixture) => fixture.circuit === circuit.id);
      return length ? `${length} on ${nameOf(storey)}` : [];
    }),
  );
  const set = (fields: Partial<Circuit>): void => change('circuits', circuit.id, fields);
</script>

<Section><WhiteField label="Colour temperature" value={circuit.cct} onchange={(cct) => set({ cct })} /></Section>
<Section title={switches.length > 1 ? 'Switched two-way from' : 'Switched from'}>
  {#each switches as control (control.id)}
    <button type="button" class="list-button" onclick={() => select({ list: 'switches', id: control.id })}>
      <span class="truncate">{withStoreyName($plan, switchName($plan, control), control)}</span>
    </button>
  {:else}
    <p class="muted">Nowhere yet.</p>
  {/each}
  <OtherEndButton {circuit} />
  <div class="columns">
    <Button onclick={() => startPlacingSwitch('switch', circuit.id)}>Place a switch</Button>
    <Button onclick={() => startPlacingSwitch('dimmer', circuit.id)}>Place a dimmer</Button>
  </div>
</Section>
{#if load}
  <Section title="Load">
    <Facts
      facts={[
        ['At full output', formatWatts(load.watts)],
        ['Energy a year', `${Math.round(load.kwhPerYear)} kWh`],
      ]}
    />
    {#if $plan.storeys.length > 1 && lightsByStorey.length}<p class="muted small">
        Lights: {lightsByStorey.join(', ')}.
      </p>{/if}
    <div class="columns">
      <NumberField
        label="Hours on a day"
        value={circuit.hoursPerDay}
        placeholder={String(USUAL_HOURS_PER_DAY)}
        min={0}
        max={24}
        onchange={(hoursPerDay) => set({ hoursPerDay })}
        onclear={() => set({ hoursPerDay: undefined })}
      />
      {#if load.stripM > 0}
        <NumberField
          label="Strip driver"
          unit="W"
          value={circuit.driverWatts}
          min={0}
          onchange={(driverWatts) => set({ driverWatts })}
          onclear={() => set({ driverWatts: undefined })}
        />
      {/if}
    </div>
    {#if load.stripM > 0}
      <p class="muted small">
        {formatLength(load.stripM, $plan.units)} of strip needs a driver of at least {Math.ceil(load.driverWattsNeeded)} W.
      </p>
    {/if}
  </Section>
{/if}
