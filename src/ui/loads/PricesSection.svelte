<script lang="ts">
  import { nameOf } from '../../plan/lookup.ts';
  import type { Costs } from '../../plan/records/costs.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { change } from '../properties/change.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';

  const costs = $derived($plan.costs ?? {});
  const inUse = $derived($plan.luminaires.filter(({ id }) => $plan.fixtures.some(({ luminaire }) => luminaire === id)));

  const set = (fields: Costs): void =>
    void editor.edit('Change a price', (draft) => (draft.costs = { ...costs, ...fields }));
</script>

{#snippet price(label: string, key: Exclude<keyof Costs, 'currency'>)}
  <NumberField
    {label}
    value={costs[key]}
    min={0}
    digits={4}
    onchange={(value) => set({ [key]: value })}
    onclear={() => set({ [key]: undefined })}
  />
{/snippet}

<Section title="Prices" folded>
  <div class="columns">
    <TextField
      label="Currency"
      placeholder="€, £, $"
      value={costs.currency}
      onchange={(currency) => set({ currency })}
    />
    {@render price('One kWh', 'pricePerKwh')}
  </div>
  <div class="columns">
    {@render price('A switch', 'switchPrice')}
    {@render price('A dimmer', 'dimmerPrice')}
  </div>
  {@render price('Fitting one fixture', 'fittingPrice')}
  {#if $plan.tracks.length || inUse.some(({ body }) => body === 'track')}{@render price(
      'A metre of track',
      'trackPrice',
    )}{/if}
  {#each inUse as luminaire (luminaire.id)}
    <NumberField
      label={nameOf(luminaire)}
      value={luminaire.price}
      unit={costs.currency}
      min={0}
      onchange={(value) => change('luminaires', luminaire.id, { price: value })}
      onclear={() => change('luminaires', luminaire.id, { price: undefined })}
    />
  {/each}
</Section>
