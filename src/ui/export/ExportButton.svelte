<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { notifyError } from '../../workspace/notices.ts';
  import Button from '../widgets/Button.svelte';

  let open = $state(false);
  let ExportDialog = $state.raw<typeof import('./ExportDialog.svelte').default>();

  async function show(): Promise<void> {
    ExportDialog = (await import('./ExportDialog.svelte')).default;
    open = true;
  }
</script>

<Button icon={Download} aria-haspopup="dialog" onclick={() => show().catch(notifyError)}>Export</Button>
{#if open}<ExportDialog onclose={() => (open = false)} />{/if}
