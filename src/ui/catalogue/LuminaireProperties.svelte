<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { downwardFraction, maxCandela } from '../../photometry/distribution.ts';
  import { resolveLuminaire } from '../../photometry/luminaire.ts';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { isBuiltInPhotometry } from '../../plan/files.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import { isSoldByTheMetre, type Luminaire } from '../../plan/records/luminaire.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';
  import BodyFields from './BodyFields.svelte';
  import { beamText } from './figures.ts';
  import InstallerFields from './InstallerFields.svelte';
  import PolarCurve from './PolarCurve.svelte';

  const { id }: { id: string } = $props();

  const luminaire = $derived(findRecord($plan, 'luminaires', id));
  const placed = $derived($plan.fixtures.filter((fixture) => fixture.luminaire === id).length);

  function change(fields: Partial<Luminaire>): void {
    if (luminaire) editor.edit(`Change ${nameOf(luminaire)}`, (draft) => updateRecord(draft, 'luminaires', id, fields));
  }
</script>

{#if luminaire}
  {@const resolved = resolveLuminaire($plan, luminaire)}
  {@const { lampSets, warnings } = resolved.photometry}
  {@const each = isSoldByTheMetre(luminaire) && resolved.sizeM[0] === 1 ? ' a metre' : ''}
  <Section>
    <TextField label="Luminaire's name" value={luminaire.name} onchange={(name) => change({ name })} />
    <div class="row">
      <PolarCurve {resolved} detailed />
      <ul class="plain-list small grow">
        <li>{beamText(resolved)}</li>
        <li>{Math.round(downwardFraction(resolved.distribution) * 100)} % downward</li>
        <li>{Math.round(maxCandela(resolved.distribution) * resolved.scale)} cd at its peak</li>
        {#if resolved.watts > 0}<li>{Math.round(resolved.fluxLm / resolved.watts)} lm/W</li>{/if}
        <li class="muted source">{luminaire.generic ? "Generic: no maker's product" : luminaire.photometry}</li>
      </ul>
    </div>
    {#each warnings as warning, i (i)}
      <p class="row small warning">
        <TriangleAlert size={14} aria-hidden="true" /><span class="grow">In its file, {warning}.</span>
      </p>
    {/each}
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
        value={resolved.fluxLm}
        onchange={(lumens) => change({ lumens })}
        onclear={isBuiltInPhotometry(luminaire.photometry) ? undefined : () => change({ lumens: undefined })}
      />
      <NumberField
        label="Power{each}"
        unit="W"
        min={0}
        max={1e5}
        value={resolved.watts || undefined}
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
        value={resolved.cctK}
        onchange={(cct) => change({ cct })}
        onclear={() => change({ cct: undefined })}
      />
      <NumberField
        label="Price{each}"
        unit={$plan.costs?.currency}
        min={0}
        value={luminaire.price}
        onchange={(price) => change({ price })}
        onclear={() => change({ price: undefined })}
      />
    </div>
    {#if placed > 1}<p class="muted small">A change here applies to all {placed} fixtures of this type.</p>{/if}
  </Section>
  <Section title="Shape and mounting" folded><BodyFields {luminaire} sizeM={resolved.sizeM} {change} /></Section>
  <Section title="For the installer" folded><InstallerFields {luminaire} {change} /></Section>
{/if}

<style>
  .warning {
    align-items: start;
    color: var(--warning);
  }

  .warning,
  .source {
    overflow-wrap: anywhere;
  }
</style>
