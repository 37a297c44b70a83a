<script lang="ts">
  import { changeType } from '../../geometry/edits/retype.ts';
  import { downwardFraction, maxCandela } from '../../photometry/distribution.ts';
  import { resolveLuminaire } from '../../photometry/luminaire.ts';
  import { isOwnLight, type LightChange } from '../../photometry/own-light.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { select, selection } from '../../workspace/selection.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import BodyFields from './BodyFields.svelte';
  import Doubt from './Doubt.svelte';
  import { beamText } from './figures.ts';
  import InstallerFields from './InstallerFields.svelte';
  import PolarCurve from './PolarCurve.svelte';
  import RatingFields from './RatingFields.svelte';
  import ReplaceField from './ReplaceField.svelte';

  // From the selection, which has a light's new id at once when an edit makes it the user's own.
  const id = $derived($selection.at(0)?.id);
  const luminaire = $derived(findRecord($plan, 'luminaires', id));
  const fixtures = $derived($plan.fixtures.filter((fixture) => fixture.luminaire === id));

  const show = (luminaireId: string): void => select({ list: 'luminaires', id: luminaireId });

  function change(fields: LightChange): void {
    if (!luminaire) return;
    const [before, previous] = [$plan, luminaire];
    show(editor.edit(`Change ${nameOf(luminaire)}`, (draft) => changeType(draft, before, previous, fields)));
  }
</script>

{#if luminaire}
  {@const resolved = resolveLuminaire($plan, luminaire)}
  {@const each = isSoldByTheMetre(luminaire) && resolved.sizeM[0] === 1 ? ' a metre' : ''}
  <Section>
    <TextField label="Luminaire's name" value={luminaire.name} onchange={(name) => change({ name })} />
    <div class="row">
      <PolarCurve {resolved} detailed />
      <ul class="plain-list small grow">
        {#if luminaire.box}<li>{Math.round(resolved.fluxLm)} lm reach the room</li>{/if}
        <li>{beamText(resolved)}</li>
        <li>{Math.round(downwardFraction(resolved.distribution) * 100)} % downward</li>
        <li>{Math.round(maxCandela(resolved.distribution) * resolved.scale)} cd at its peak</li>
        {#if resolved.watts > 0}<li>{Math.round(resolved.fluxLm / resolved.watts)} lm/W</li>{/if}
        {#if luminaire.cri}<li>Colour rendering {luminaire.cri}</li>{/if}
        {#if luminaire.cap && !luminaire.box}<li>Cap {luminaire.cap}</li>{/if}
        <li class="muted source">
          {#if !luminaire.generic}{luminaire.photometry}{:else if isOwnLight(luminaire)}An estimate, not measured{:else}Generic:
            no maker's product{/if}
        </li>
      </ul>
    </div>
    {#each luminaire.generic ? [] : resolved.photometry.warnings as warning, i (i)}<Doubt
        text="In its file, {warning}."
      />{/each}
    <RatingFields {luminaire} {resolved} {each} isPlaced={fixtures.length > 0} {change} />
    <NumberField
      label="Price{each}{luminaire.box && luminaire.cap ? ', with its holder' : ''}"
      unit={$plan.costs?.currency}
      min={0}
      value={luminaire.price}
      onchange={(price) => change({ price })}
      onclear={() => change({ price: undefined })}
    />
    {#if fixtures.length > 1}<p class="muted small">
        A change here applies to all {fixtures.length} fixtures of this type.
      </p>{/if}
    {#if !isOwnLight(luminaire)}<p class="muted small">
        Type your own figures, and it becomes one of your lights, for your other plans too.
      </p>{/if}
    {#if fixtures.length}<ReplaceField
        label={fixtures.length > 1 ? `All ${fixtures.length} in the home` : 'The one in the home'}
        {luminaire}
        {fixtures}
        onreplaced={show}
      />{/if}
  </Section>
  <Section title="Shape and mounting" folded><BodyFields {luminaire} sizeM={resolved.sizeM} {change} /></Section>
  <Section title="For the installer" folded><InstallerFields {luminaire} {resolved} {change} /></Section>
{/if}

<style>
  .source {
    overflow-wrap: anywhere;
  }
</style>
