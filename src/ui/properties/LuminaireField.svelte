<script lang="ts">
  import { swapLuminaire } from '../../geometry/edits/swap-luminaire.ts';
  import { isOwnLight } from '../../photometry/own-light.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { offerGroups } from '../../workspace/catalogue.ts';
  import { plan } from '../../workspace/document.ts';
  import { geometry } from '../../workspace/home.ts';
  import { ownLights } from '../../workspace/lights/own-lights.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import SelectField from '../widgets/SelectField.svelte';

  const { fixtures }: { fixtures: Fixture[] } = $props();

  const value = $derived(
    fixtures.every(({ luminaire }) => luminaire === fixtures[0].luminaire) ? fixtures.at(0)?.luminaire : undefined,
  );
  const offers = $derived(
    offerGroups($plan, '', $ownLights)
      .flatMap((group) => group.offers)
      .sort((a, b) => Number(b.inPlan) - Number(a.inPlan)),
  );
  const options = $derived([
    ...(value === undefined ? [{ value, label: 'Several' }] : []),
    ...offers.map(({ luminaire, inPlan }) => ({
      value: luminaire.id,
      label: nameOf(luminaire) + (inPlan || isOwnLight(luminaire) ? '' : ' (catalogue)'),
    })),
  ]);

  function onchange(choice: string | undefined): void {
    const offer = offers.find(({ luminaire }) => luminaire.id === choice);
    if (!offer) return;
    editStorey('Change the luminaire', (draft) => {
      const luminaireId = offer.provide(draft);
      for (const { id } of fixtures) swapLuminaire(draft, geometry.get(), id, luminaireId);
    });
  }
</script>

<SelectField label="Luminaire" {value} {options} {onchange} />
