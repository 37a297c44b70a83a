<script lang="ts">
  import { beamAngleDeg } from '../../photometry/beam.ts';
  import { type BoxValues, efficacyDoubt } from '../../photometry/box/box-words.ts';
  import { estimateLight } from '../../photometry/box/estimate.ts';
  import type { ResolvedLuminaire } from '../../photometry/luminaire.ts';
  import { hasTypedBeam, type LightChange } from '../../photometry/own-light.ts';
  import { type Provenance, provenanceOf } from '../../photometry/provenance.ts';
  import { isBuiltInPhotometry } from '../../plan/files.ts';
  import type { Luminaire } from '../../plan/records/luminaire.ts';
  import { WIDEST_REFLECTOR_DEG } from '../../photometry/box/estimate.ts';
  import { HOLDERS } from '../../photometry/box/holders.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import BoxFields from './BoxFields.svelte';
  import Doubt from './Doubt.svelte';
  import { shownFact } from './figures.ts';

  interface Props {
    luminaire: Luminaire;
    resolved: ResolvedLuminaire;
    /** " a metre" for a strip. */
    each: string;
    isPlaced: boolean;
    change: (change: LightChange) => void;
  }

  const { luminaire, resolved, each, isPlaced, change }: Props = $props();

  const { box } = $derived(luminaire);
  const { lampSets } = $derived(resolved.photometry);
  const estimate = $derived(box && estimateLight(box));
  const doubt = $derived(box && (efficacyDoubt(box) ?? estimate?.doubt));

  function figuresThatAre(provenance: Provenance): BoxValues {
    const figures = { ...box, cct: resolved.cctK };
    const facts = ['lumens', 'watts', 'cct', 'beam'] as const;
    return Object.fromEntries(
      facts.map((fact) => [fact, provenanceOf(luminaire, resolved, fact) === provenance ? figures[fact] : undefined]),
    );
  }

  function changeBox(values: BoxValues): void {
    const isLuminaires = ['cap', 'cct', 'dimmable'].some((key) => key in values);
    change(isLuminaires ? values : { box: values });
  }
</script>

{#if box}
  <BoxFields
    values={{ ...box, ...figuresThatAre('given'), cap: luminaire.cap, dimmable: luminaire.dimmable }}
    typical={{ ...figuresThatAre('typical'), loss: estimate?.loss }}
    mounting={isPlaced ? HOLDERS[box.holder].fitting.mounting : undefined}
    change={changeBox}
  />
  {#if doubt}<Doubt text={doubt} />{/if}
{:else}
  {#if lampSets.length > 1}
    <SelectField
      label="Lamps"
      value={luminaire.lampSet ?? 0}
      options={lampSets.map(({ name, fluxLm, watts }, value) => ({
        value,
        label: `${Math.round(fluxLm)} lm, ${watts} W: ${name}`,
      }))}
      onchange={(lampSet) => change({ lampSet, lumens: undefined, watts: undefined })}
    />
  {/if}
  <div class="columns">
    <NumberField
      label="Light{each}"
      unit="lm"
      digits={0}
      min={0}
      max={1e6}
      {...shownFact(luminaire, resolved, 'lumens', Math.round(resolved.fluxLm))}
      onchange={(lumens) => change({ lumens })}
      onclear={isBuiltInPhotometry(luminaire.photometry) ? undefined : () => change({ lumens: undefined })}
    />
    <NumberField
      label="Power{each}"
      unit="W"
      min={0}
      max={1e5}
      {...shownFact(luminaire, resolved, 'watts', resolved.watts)}
      onchange={(watts) => change({ watts })}
      onclear={() => change({ watts: undefined })}
    />
  </div>
  <div class="columns">
    <NumberField
      label="Colour"
      unit="K"
      digits={0}
      min={1000}
      max={20_000}
      {...shownFact(luminaire, resolved, 'cct', resolved.cctK)}
      onchange={(cct) => change({ cct })}
      onclear={() => change({ cct: undefined })}
    />
    {#if hasTypedBeam(luminaire, resolved)}
      <NumberField
        label="Beam angle"
        unit="°"
        digits={0}
        min={5}
        max={WIDEST_REFLECTOR_DEG}
        {...shownFact(luminaire, resolved, 'beam', beamAngleDeg(resolved.distribution))}
        onchange={(beam) => change({ beam })}
      />
    {/if}
  </div>
{/if}
