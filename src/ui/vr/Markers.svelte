<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import MapPin from '@lucide/svelte/icons/map-pin';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { removeRecords } from '../../plan/edits/remove.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Marker } from '../../plan/records/marker.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { select } from '../../workspace/selection.ts';
  import { cameraRequest } from '../../workspace/view/view.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import Popover from '../widgets/Popover.svelte';
  import TextField from '../widgets/TextField.svelte';

  const markers = $derived($plan.markers);

  $effect(() => {
    const stage = $currentStage;
    if (stage && markers.length)
      import('../../scene/markers.ts').then(({ showMarkers }) => showMarkers(stage), notifyError);
  });

  function show({ id, position }: Marker): void {
    select({ list: 'markers', id });
    cameraRequest.set({ kind: 'show', place: { centre: position, radiusM: 1.2 } });
  }

  const rename = ({ id }: Marker, name: string): void =>
    editor.edit('Rename a marker', (draft) => updateRecord(draft, 'markers', id, { name }));
  const remove = (marker: Marker): void =>
    editor.edit(`Delete ${nameOf(marker)}`, (draft) => removeRecords(draft, [{ list: 'markers', id: marker.id }]));
</script>

{#if markers.length}
  <Popover label="Markers" icon={MapPin}>
    <div class="stack">
      <p class="muted">Places pinned in VR. Type over a name to note what it was for.</p>
      <ul class="plain-list stack">
        {#each markers as marker (marker.id)}
          <li class="row">
            <div class="grow">
              <TextField label="Marker name" hideLabel value={marker.name} onchange={(name) => rename(marker, name)} />
            </div>
            <IconButton label="Show {nameOf(marker)}" icon={Eye} onclick={() => show(marker)} />
            <IconButton label="Delete {nameOf(marker)}" icon={Trash} onclick={() => remove(marker)} />
          </li>
        {/each}
      </ul>
    </div>
  </Popover>
{/if}
