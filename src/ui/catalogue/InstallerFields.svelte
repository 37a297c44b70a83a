<script lang="ts">
  import { luminaireSchema, type Luminaire } from '../../plan/records/luminaire.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';

  const { luminaire, change }: { luminaire: Luminaire; change: (fields: Partial<Luminaire>) => void } = $props();

  const DIMMING = [
    { value: undefined, label: 'Not known' },
    { value: 'yes', label: 'Dimmable' },
    { value: 'no', label: 'Not dimmable' },
  ] as const;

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
    value={luminaire.volts}
    onchange={(volts) => change({ volts })}
    onclear={() => change({ volts: undefined })}
  />
  <TextField
    label="IP rating"
    value={luminaire.ipRating}
    check={checkIpRating}
    onchange={(typed) => change({ ipRating: ipRatingOf(typed) })}
  />
</div>
<div class="columns">
  <LengthField
    label="Cut-out"
    min={0}
    max={2}
    value={luminaire.cutOut}
    onchange={(cutOut) => change({ cutOut })}
    onclear={() => change({ cutOut: undefined })}
  />
  <LengthField
    label="Recess depth"
    min={0}
    max={2}
    value={luminaire.recessDepth}
    onchange={(recessDepth) => change({ recessDepth })}
    onclear={() => change({ recessDepth: undefined })}
  />
</div>
<SelectField
  label="Dimming"
  options={DIMMING}
  value={luminaire.dimmable === undefined ? undefined : luminaire.dimmable ? 'yes' : 'no'}
  onchange={(answer) => change({ dimmable: answer && answer === 'yes' })}
/>
