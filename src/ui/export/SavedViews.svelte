<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import Eye from '@lucide/svelte/icons/eye';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { removeRecords } from '../../plan/edits/remove.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { saveCurrentView, showSavedView } from '../../workspace/view/saved-views.ts';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { canDrawPictures } from './pictures.ts';

  const { onshow }: { onshow: () => void } = $props();
</script>

<div class="stack">
  <Button icon={Camera} onclick={saveCurrentView}>Save the current view</Button>
  {#if !canDrawPictures()}<p class="bad small">
      This browser cannot draw the views, so the report leaves them out.
    </p>{/if}
  {#each $plan.views as view (view.id)}
    <div class="row view">
      <div class="grow">
        <TextField
          label={$plan.storeys.length > 1 ? `View of ${nameOf(storeyOf($plan, view))}` : 'Name of the view'}
          hideLabel={$plan.storeys.length < 2}
          value={view.name}
          onchange={(name) => editor.edit('Rename view', (draft) => updateRecord(draft, 'views', view.id, { name }))}
        />
      </div>
      <IconButton
        label="Go to {nameOf(view)}"
        icon={Eye}
        onclick={() => {
          showSavedView(view);
          onshow();
        }}
      />
      <IconButton
        label="Delete {nameOf(view)}"
        icon={Trash}
        onclick={() => editor.edit('Delete view', (draft) => removeRecords(draft, [{ list: 'views', id: view.id }]))}
      />
    </div>
  {:else}
    <p class="muted small">To put a picture in the report, find a view you like, come back here and save it.</p>
  {/each}
</div>

<style>
  .view {
    align-items: end;
  }
</style>
