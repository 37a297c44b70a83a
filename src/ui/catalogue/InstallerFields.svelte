<script lang="ts">
  import type { ResolvedLuminaire } from '../../photometry/luminaire.ts';
  import { provenanceOf } from '../../photometry/provenance.ts';
  import { luminaireSchema, type Luminaire } from '../../plan/records/luminaire.ts';
  import { formatLength } from '../../plan/units.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import { plan } from '../../workspace/document.ts';
  import DimmingField from './DimmingField.svelte';
  import { shownFact } from './figures.ts';
  import TextField from '../widgets/TextField.svelte';

  const {
    luminaire,
    resolved,
    change,
  }: { luminaire: Luminaire; resolved: ResolvedLuminaire; change: (fields: Partial<Luminaire>) => void } = $props();

  const shownLength = (fact: 'cutOut' | 'recessDepth'): ReturnType<typeof shownFact<number>> =>
    shownFact(luminaire, resolved, fact, luminaire[fact], formatLength(luminaire[fact] ?? 0, $plan.units));
  const isDimmingGiven = $derived(provenanceOf(luminaire, resolved, 'dimmable') === 'given');

  /** "44" and "ip 44" both mean IP44. */
  const ipRatingOf = (typed: string): string | undefined =>
    typed ? `IP${typed.toUpperCase().replace(/^IP\s*/, '')}` : undefined;
  const checkIpRating = (typed: string): string | undefined =>
    luminaireSchema.shape.ipRating.safeParse(ipRatingOf(typed)).success ? undefined : 'Write it like IP44.';
</script>

<TextField label="Maker" value={luminaire.maker} onchange={(maker) => change({ maker: maker || undefined })} />
<TextField
  label="Catalogue number"
  value={luminaire.catalogueNumber}
  onchange={(number) => change({ catalogueNumber: number || undefined })}
/>
<div class="columns">
  <NumberField
    label="Voltage"
    unit="V"
    min={0}
    max={1000}
    {...shownFact(luminaire, resolved, 'volts', luminaire.volts)}
    onchange={(volts) => change({ volts })}
    onclear={() => change({ volts: undefined })}
  />
  <TextField
    label="IP rating"
    {...shownFact(luminaire, resolved, 'ipRating', luminaire.ipRating)}
    check={checkIpRating}
    onchange={(typed) => change({ ipRating: ipRatingOf(typed) })}
  />
</div>
<div class="columns">
  <LengthField
    label="Cut-out"
    min={0}
    max={2}
    {...shownLength('cutOut')}
    onchange={(cutOut) => change({ cutOut })}
    onclear={() => change({ cutOut: undefined })}
  />
  <LengthField
    label="Recess depth"
    min={0}
    max={2}
    {...shownLength('recessDepth')}
    onchange={(recessDepth) => change({ recessDepth })}
    onclear={() => change({ recessDepth: undefined })}
  />
</div>
{#if !luminaire.box}
  <DimmingField
    value={isDimmingGiven ? luminaire.dimmable : undefined}
    typical={isDimmingGiven ? undefined : luminaire.dimmable}
    onchange={(dimmable) => change({ dimmable })}
  />
{/if}
