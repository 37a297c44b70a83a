<script lang="ts">
  import { streetLevel } from '../../daylight/edits.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { referredIn } from '../../plan/lookup.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import OutlineFields from '../properties/OutlineFields.svelte';
  import { change } from '../properties/change.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import OpeningDaylight from './OpeningDaylight.svelte';
  import PaneFields from './PaneFields.svelte';

  const { ref }: { ref: RecordRef } = $props();

  const THINNEST_M = 0.01;
  const street = $derived(streetLevel($plan));
</script>

{#each referredIn($plan, 'openings', ref) as opening (opening.id)}
  {#if opening.kind !== 'passage'}<OpeningDaylight {opening} />{/if}
{/each}
{#each referredIn($plan, 'rooflights', ref) as rooflight (rooflight.id)}
  {@const { id, name, outline, depth } = rooflight}
  <Section>
    <TextField label="Name" value={name} onchange={(name) => change('rooflights', id, { name })} />
    <OutlineFields {outline} onchange={(outline) => change('rooflights', id, { outline })} />
    <LengthField
      label="From the ceiling up to the glass"
      value={depth}
      min={0}
      max={PLAN_LIMITS.heightM}
      onchange={(depth) => change('rooflights', id, { depth })}
    />
    <PaneFields pane={rooflight} onchange={(fields) => change('rooflights', id, fields)} />
  </Section>
{/each}
{#each referredIn($plan, 'obstacles', ref) as { id, name, outline, bottom, top, finish } (id)}
  <Section>
    <TextField label="Name" value={name} onchange={(name) => change('obstacles', id, { name })} />
    <p class="muted small">Above the street:</p>
    <div class="columns">
      <LengthField
        label="Its underside"
        value={bottom - street}
        min={-50}
        max={top - street - THINNEST_M}
        onchange={(metres) => change('obstacles', id, { bottom: metres + street })}
      />
      <LengthField
        label="Its top"
        value={top - street}
        min={bottom - street + THINNEST_M}
        max={450}
        onchange={(metres) => change('obstacles', id, { top: metres + street })}
      />
    </div>
    <OutlineFields {outline} onchange={(outline) => change('obstacles', id, { outline })} />
    <FinishField label="Finish" value={finish} onchange={(finish) => change('obstacles', id, { finish })} />
  </Section>
{/each}
