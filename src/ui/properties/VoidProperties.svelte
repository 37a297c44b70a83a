<script lang="ts">
  import { withThingsBelow } from '../../geometry/edits/voids.ts';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { findRecord } from '../../plan/lookup.ts';
  import type { Void } from '../../plan/records/void.ts';
  import type { Vec2 } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import OutlineFields from '../verdicts/OutlineFields.svelte';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { change } from './change.ts';

  const { hole }: { hole: Void } = $props();
  const stairs = $derived(findRecord($plan, 'stairs', hole.stairs));

  function setOutline(outline: Vec2[]): void {
    editStorey('Reshape a void', (draft) =>
      withThingsBelow(draft.building, draft.storey, () => updateRecord(draft, 'voids', hole.id, { outline })),
    );
  }
</script>

<Section>
  <TextField label="Name" value={hole.name} onchange={(name) => change('voids', hole.id, { name })} />
  <Toggle
    label="A rail along its open edges"
    checked={hole.rail ?? false}
    onchange={(rail) => change('voids', hole.id, { rail: rail || undefined })}
  />
  {#if stairs}
    <p class="muted small">It was cut for the stairs, and follows them.</p>
    <Button onclick={() => select({ list: 'stairs', id: stairs.id })}>Go to the stairs</Button>
    <Button onclick={() => change('voids', hole.id, { stairs: undefined })}>Shape it by hand</Button>
  {:else}
    <OutlineFields outline={hole.outline} onchange={setOutline} />
  {/if}
</Section>
