<script lang="ts">
  import QrCode from '@lucide/svelte/icons/qr-code';
  import { linkRole, linkState } from '../../workspace/link/link.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import GuestPanel from './GuestPanel.svelte';
  import { linkText } from './link-text.ts';
  import UnlinkedPanel from './UnlinkedPanel.svelte';

  let open = $state(false);

  // A guest is asked for the code at once, and left alone as soon as the plan is there.
  let asking = false;
  $effect(() => {
    if ($linkState.kind === 'unpaired' || (linkRole === 'guest' && $linkState.kind === 'blocked')) open = asking = true;
    if ($linkState.kind === 'linked' && asking) open = asking = false;
  });
</script>

<span class={['link', linkRole ? $linkState.kind : 'roomy']}>
  <IconButton label="Headset link" icon={QrCode} onclick={() => (open = true)} />
  {#if linkRole}<span class="visually-hidden" role="status">{linkText($linkState)}</span>{/if}
</span>

<Dialog
  title={linkRole === 'guest' ? 'Link to the desktop' : 'Get this plan to a headset'}
  size={linkRole === 'host' ? 'medium' : 'small'}
  bind:open
>
  {#if linkRole === 'guest'}
    <GuestPanel />
  {:else if linkRole === 'host'}
    {#await import('./HostPanel.svelte') then { default: HostPanel }}<HostPanel />{/await}
  {:else}
    <UnlinkedPanel />
  {/if}
</Dialog>

<style>
  .link {
    position: relative;
    display: flex;
    flex: none;
  }
  :is(.linked, .connecting, .blocked, .waiting, .unpaired, .otherVersion)::after {
    position: absolute;
    top: 2px;
    right: 2px;
    width: 8px;
    height: 8px;
    border-radius: 50%;
    background: var(--warning);
    content: '';
    pointer-events: none;
  }
  .linked::after {
    background: var(--good);
  }
</style>
