<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Download from '@lucide/svelte/icons/download';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { deletesUnvisitedSites } from '../../storage/web-kit.ts';
  import { worksOffline } from '../../workspace/plans/offline.ts';
  import { downloadPlan } from '../../workspace/plans/persistence.ts';
  import { formatTime } from '../../workspace/plans/plan-library.ts';
  import {
    askForPersistentStorage,
    saveState,
    storageIsPersistent,
    UNVISITED_TEXT,
  } from '../../workspace/plans/saving.ts';
  import Button from '../widgets/Button.svelte';
  import Popover from '../widgets/Popover.svelte';
  import { failureText } from './failure-text.ts';

  const LOOKS = {
    saved: { label: 'Saved', icon: Check },
    saving: { label: 'Saving…', icon: Ellipsis },
    failed: { label: 'Not saved', icon: TriangleAlert },
  };
  const { label, icon } = $derived(LOOKS[$saveState.kind]);

  let open = $state(false);
  $effect(() => void (open && askForPersistentStorage()));
</script>

<span class={['row', $saveState.kind === 'failed' ? 'bad' : 'muted']}>
  <Popover {label} {icon} bind:open>
    {#if $saveState.kind === 'failed'}
      <p class="bad">{failureText($saveState.error)}</p>
    {:else}
      <p>
        Every edit is saved in this browser by itself.
        {#if $saveState.kind === 'saved'}Last saved {formatTime($saveState.at)}.{/if}
      </p>
      <p class="muted">
        {$storageIsPersistent
          ? 'The browser has promised to keep it until you clear its site data.'
          : deletesUnvisitedSites()
            ? UNVISITED_TEXT
            : 'The browser may clear it if the disk runs low, so download a copy now and then.'}
        {#if $worksOffline}Luxwalk now opens here without a network.{/if}
      </p>
    {/if}
    <Button icon={Download} onclick={downloadPlan}>Download a copy</Button>
  </Popover>
</span>

<style>
  span {
    flex: none;
  }
</style>
