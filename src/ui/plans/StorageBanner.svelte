<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { downloadPlan } from '../../workspace/plans/persistence.ts';
  import { saveState } from '../../workspace/plans/saving.ts';
  import Button from '../widgets/Button.svelte';
  import { failureText } from './failure-text.ts';
</script>

{#if $saveState.kind === 'failed'}
  <div class="row" role="alert">
    <TriangleAlert size={16} class="bad" aria-hidden="true" />
    <p class="grow">{failureText($saveState.error)}</p>
    <Button variant="primary" icon={Download} onclick={downloadPlan}>Download</Button>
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
