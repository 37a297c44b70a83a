<script lang="ts">
  import { swapLuminaire } from '../../geometry/edits/swap-luminaire.ts';
  import { addCatalogueLuminaire, PRODUCT_KEYS, productKeyOf } from '../../photometry/catalogue/catalogue.ts';
  import { PRODUCTS } from '../../photometry/catalogue/products.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { plan } from '../../workspace/document.ts';
  import { geometry } from '../../workspace/home.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import SelectField from '../widgets/SelectField.svelte';

  const { fixtures }: { fixtures: Fixture[] } = $props();

  /** A luminaire of the plan goes by its id, and one still in the catalogue by its number there. */
  const value = $derived(
    fixtures.every(({ luminaire }) => luminaire === fixtures[0].luminaire) ? fixtures.at(0)?.luminaire : undefined,
  );
  const inPlan = $derived(new Set($plan.luminaires.map(({ id }) => productKeyOf(id))));
  const options = $derived([
    ...(value === undefined ? [{ value, label: 'Several' }] : []),
    ...$plan.luminaires.map((luminaire) => ({ value: luminaire.id, label: nameOf(luminaire) })),
    ...PRODUCT_KEYS.flatMap((key, index) =>
      inPlan.has(key) ? [] : [{ value: index, label: `${PRODUCTS[key].rating.name} (catalogue)` }],
    ),
  ]);

  function onchange(choice: string | number | undefined): void {
    if (choice === undefined) return;
    editStorey('Change the luminaire', (draft) => {
      const luminaireId = typeof choice === 'number' ? addCatalogueLuminaire(draft, PRODUCT_KEYS[choice]) : choice;
      for (const { id } of fixtures) swapLuminaire(draft, geometry.get(), id, luminaireId);
    });
  }
</script>

<SelectField label="Luminaire" {value} {options} {onchange} />
