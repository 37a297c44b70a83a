<script lang="ts">
  import { findRecord } from '../../plan/lookup.ts';
  import type { Void } from '../../plan/records/void.ts';
  import { plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import OutlineFields from './OutlineFields.svelte';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { change, reshape } from './change.ts';

  const { hole }: { hole: Void } = $props();
  const stairs = $derived(findRecord($plan, 'stairs', hole.stairs));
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
    <OutlineFields outline={hole.outline} onchange={(outline) => reshape('voids', hole.id, { outline })} />
  {/if}
</Section>
