<script lang="ts">
  import { currentStage } from '../../scene/current-stage.ts';
  import type { Purpose } from '../../scene/passthrough/visit.ts';
  import { plan } from '../../workspace/document.ts';
  import { phoneCard, sensedRoom, TAPE_WORDS } from '../../workspace/passthrough/state.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Progress from '../widgets/Progress.svelte';
  import PhoneCard from './PhoneCard.svelte';
  import { PASSTHROUGH_OBSTACLES, passthroughObstacle, passthroughOpen, passthroughRefusal } from './support.ts';

  let overlay: HTMLElement;
  let refusal = $state('');

  /** A click allows a session for a few seconds only, so all is loaded before there is a button. */
  async function prepare(): Promise<string | ((purpose: Purpose) => Promise<void>)> {
    const obstacle = await passthroughObstacle();
    if (obstacle) return PASSTHROUGH_OBSTACLES[obstacle];
    const { enterPassthrough } = await import('../../scene/passthrough/enter.ts');
    return async (purpose) => {
      // A modal dialog would leave a phone's overlay deaf.
      passthroughOpen.set(false);
      refusal = '';
      try {
        if ($currentStage) await enterPassthrough($currentStage, purpose, overlay);
      } catch (error) {
        refusal = passthroughRefusal(error);
        passthroughOpen.set(true);
      }
    };
  }
</script>

<Dialog bind:open={$passthroughOpen} title="In the real room">
  {#await prepare()}
    <Progress label="Asking the device" />
  {:then start}
    {#if typeof start === 'string'}
      <p>
        With a Meta Quest 3 or an Android phone you see each light and drill mark on your own ceiling. A Quest also
        turns its room scan into a plan.
      </p>
      <h3>It cannot start here</h3>
      <p>{start}</p>
      <p class="muted">
        Start Luxwalk with <kbd>luxwalk serve --lan</kbd>, and choose Headset link in the top bar. Open its address on
        the headset or the phone, and choose In the real room there.
      </p>
    {:else}
      {#if refusal}<p class="bad" role="alert">{refusal}</p>{/if}
      <Button variant="primary" disabled={!$currentStage || !$plan.rooms.length} onclick={() => start('plan')}>
        See the plan in the room
      </Button>
      <p>
        {$plan.rooms.length
          ? 'Stand in the room. Each light shows where it will hang, and each drill mark on your ceiling and walls.'
          : 'This plan has no rooms yet.'}
      </p>
      <Button disabled={!$currentStage} onclick={() => start('scan')}>Make a plan from the room scan</Button>
      <p>A headset’s scan gives the walls, doors, windows and furniture.</p>
      <p class="muted">{TAPE_WORDS}</p>
    {/if}
  {:catch error}
    <p class="bad" role="alert">{passthroughRefusal(error)}</p>
  {/await}
</Dialog>

<div bind:this={overlay} class:shown={$phoneCard}>
  {#if $phoneCard}<PhoneCard card={$phoneCard} />{/if}
</div>

{#each $sensedRoom ? [$sensedRoom] : [] as sensed (sensed)}
  {#await import('./ScanReview.svelte') then { default: ScanReview }}<ScanReview {sensed} />{/await}
{/each}

<style>
  div {
    position: fixed;
  }

  .shown {
    inset: 0;
    z-index: 1000;
  }
</style>
