<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { dismiss, notices, type Notice } from '../../workspace/notices.ts';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';

  const SHOWN = 4;

  function act(notice: Notice): void {
    dismiss(notice);
    notice.action?.run();
  }
</script>

{#each $notices.slice(-SHOWN) as notice (notice)}
  <div class="floating row {notice.tone}" role={notice.tone === 'info' ? 'status' : 'alert'}>
    <p class="grow">{notice.text}</p>
    {#if notice.action}<Button onclick={() => act(notice)}>{notice.action.label}</Button>{/if}
    <IconButton label="Dismiss" icon={X} onclick={() => dismiss(notice)} />
  </div>
{/each}

<style>
  div {
    max-width: 560px;
    padding: var(--space-1) var(--space-1) var(--space-1) var(--space-3);
  }
  p {
    overflow-wrap: anywhere;
    max-height: 50vh;
    overflow-y: auto;
    white-space: pre-line;
  }
  .warning {
    border-color: var(--warning);
  }
  .error {
    border-color: var(--bad);
  }
</style>
