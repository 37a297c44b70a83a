<script lang="ts">
  import type { BodyKind, Luminaire, Mounting } from '../../plan/records/luminaire.ts';
  import type { Vec2 } from '../../plan/vector.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const {
    luminaire,
    sizeM,
    change,
  }: { luminaire: Luminaire; sizeM: Vec2; change: (fields: Partial<Luminaire>) => void } = $props();

  /** Each body, with how it is usually mounted and how far from its surface. */
  const BODIES: { value: BodyKind | undefined; label: string; usual?: [Mounting, number] }[] = [
    { value: undefined, label: 'Automatic' },
    { value: 'recessed', label: 'Recessed downlight', usual: ['ceiling', 0] },
    { value: 'surface', label: 'Surface downlight', usual: ['ceiling', 0.11] },
    { value: 'track', label: 'Track spot', usual: ['ceiling', 0.16] },
    { value: 'pendant', label: 'Pendant', usual: ['ceiling', 0.95] },
    { value: 'globe', label: 'Globe', usual: ['ceiling', 0.95] },
    { value: 'ceiling', label: 'Ceiling light', usual: ['ceiling', 0.09] },
    { value: 'panel', label: 'Panel', usual: ['ceiling', 0.03] },
    { value: 'wall', label: 'Wall light', usual: ['wall', 0.08] },
    { value: 'floor-lamp', label: 'Floor lamp', usual: ['standing', 1.45] },
    { value: 'table-lamp', label: 'Table lamp', usual: ['standing', 0.34] },
    { value: 'strip', label: 'Strip', usual: ['underside', 0.01] },
    { value: 'cove', label: 'Cove', usual: ['standing', 0.02] },
  ];
  const MOUNTINGS: { value: Mounting | undefined; label: string }[] = [
    { value: undefined, label: 'Ceiling or wall' },
    { value: 'ceiling', label: 'Ceiling' },
    { value: 'wall', label: 'Wall' },
    { value: 'underside', label: 'Under a cabinet' },
    { value: 'standing', label: 'Floor or table' },
  ];

  const bodies = $derived(
    luminaire.mesh && luminaire.makersBody === undefined
      ? [...BODIES, { value: 'model' as const, label: 'Imported model' }]
      : BODIES,
  );

  function chooseBody(body: BodyKind | undefined): void {
    const usual = BODIES.find(({ value }) => value === body)?.usual;
    change({ body, ...(usual && { mounting: usual[0], standoff: usual[1] }) });
  }
</script>

<SelectField label="Looks like" options={bodies} value={luminaire.body} onchange={chooseBody} />
{#if luminaire.mesh && luminaire.makersBody !== undefined}
  <Toggle
    label="Draw the maker's 3D body"
    checked={luminaire.makersBody}
    onchange={(makersBody) => change({ makersBody })}
  />
{/if}
<div class="columns">
  <SelectField
    label="Goes on"
    options={MOUNTINGS}
    value={luminaire.mounting}
    onchange={(mounting) => change({ mounting })}
  />
  <LengthField
    label="Stands off by"
    min={0}
    max={10}
    value={luminaire.standoff}
    onchange={(standoff) => change({ standoff })}
    onclear={() => change({ standoff: undefined })}
  />
</div>
<div class="columns">
  <LengthField
    label="Opening along C0"
    min={0}
    max={100}
    value={sizeM[0]}
    onchange={(length) => change({ size: [length, sizeM[1]] })}
  />
  <LengthField
    label="Opening along C90"
    min={0}
    max={100}
    value={sizeM[1]}
    onchange={(width) => change({ size: [sizeM[0], width] })}
  />
</div>
<p class="muted small">Fixtures that are already placed stay where they are.</p>
