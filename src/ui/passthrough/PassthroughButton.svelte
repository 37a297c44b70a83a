<script lang="ts">
  import View from '@lucide/svelte/icons/view';
  import IconButton from '../widgets/IconButton.svelte';
  import { passthroughObstacle, passthroughOpen } from './support.ts';

  // Once loaded it stays, since it holds a phone's overlay and the review of a scan.
  let wanted = $state(false);
  $effect(() => passthroughOpen.listen(() => (wanted = true)));
</script>

{#await passthroughObstacle() then obstacle}
  {#if !obstacle}<span>
      <IconButton label="In the real room" icon={View} onclick={() => passthroughOpen.set(true)} />
    </span>{/if}
{/await}

{#if wanted}
  {#await import('./PassthroughDialog.svelte') then { default: PassthroughDialog }}<PassthroughDialog />{/await}
{/if}

<style>
  span {
    display: flex;
  }

  /* It would push Enter VR off the screen. The Display menu has it too. */
  @media (width < 400px) {
    span {
      display: none;
    }
  }
</style>
