<script lang="ts">
  import Box from '@lucide/svelte/icons/box';
  import FileUp from '@lucide/svelte/icons/file-up';
  import Image from '@lucide/svelte/icons/image';
  import View from '@lucide/svelte/icons/view';
  import { nameOf, refKey } from '../../plan/lookup.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import { showUnderlay } from '../../workspace/underlays.ts';
  import { passthroughOpen } from '../passthrough/support.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import ImportButton from './ImportButton.svelte';

  const imported = $derived(
    (['underlays', 'models'] as const).flatMap((list) =>
      $plan[list].map((record) => ({ ref: { list, id: record.id }, name: nameOf(record) })),
    ),
  );

  const show = (ref: RecordRef): void => (ref.list === 'underlays' ? showUnderlay(ref.id) : select(ref));
</script>

<Section title="Bring your own home">
  <ImportButton icon={FileUp}>Import or trace a file</ImportButton>
  <p class="muted small">
    A floor plan (picture, PDF, DXF), a Sweet Home 3D or IFC file, an iPhone's RoomPlan scan, or a model of a home,
    furniture or a lamp (GLB, OBJ, STL). You can also drop it on the window.
  </p>
  <Button icon={View} onclick={() => passthroughOpen.set(true)}>Scan with a headset</Button>
  {#each imported as { ref, name } (refKey(ref))}
    {@const Glyph = ref.list === 'models' ? Box : Image}
    <button type="button" class="list-button" aria-pressed={$isSelected(ref)} onclick={() => show(ref)}>
      <Glyph size={16} aria-hidden="true" /><span class="grow truncate">{name}</span>
    </button>
  {/each}
</Section>
