<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { downloadPlan } from '../../workspace/plans/persistence.ts';
  import { saveState } from '../../workspace/plans/saving.ts';
  import { messageOf } from '../../plan/input-error.ts';
  import { saveToFileNow, tiedFile, untieOpenPlan } from '../../workspace/plans/tied-file.ts';
  import Button from '../widgets/Button.svelte';
  import { failureText } from './failure-text.ts';
</script>

{#if $saveState.kind === 'failed'}
  <div class="row" role="alert">
    <TriangleAlert size={16} class="bad" aria-hidden="true" />
    <p class="grow">{failureText($saveState.error)}</p>
    <Button variant="primary" icon={Download} onclick={downloadPlan}>Download</Button>
  </div>
{:else if $tiedFile && $tiedFile.kind !== 'saved'}
  <div class="row" role="alert">
    <TriangleAlert size={16} class="bad" aria-hidden="true" />
    <p class="grow">
      {#if $tiedFile.kind === 'paused'}
        The browser needs your consent again before it saves to {$tiedFile.name}.
      {:else if $tiedFile.kind === 'failed'}
        {$tiedFile.name} could not be written: {messageOf($tiedFile.error)}
      {:else}
        Something else has changed {$tiedFile.name}, so it was left as it is.
      {/if}
      Your edits are safe in this browser.
    </p>
    {#if $tiedFile.kind === 'changed'}
      <Button onclick={() => saveToFileNow('overwrite')}>Overwrite it</Button>
    {:else}
      <Button variant="primary" onclick={() => saveToFileNow('resume')}>Save to it</Button>
    {/if}
    <Button onclick={untieOpenPlan}>Stop saving to it</Button>
  </div>
{/if}

<style>
  div {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--bad);
    background: color-mix(in srgb, var(--bad) 14%, var(--panel));
    pointer-events: auto;
  }
</style>
