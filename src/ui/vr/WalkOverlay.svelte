<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { distance2 } from '../../plan/vector.ts';
  import { touchStick } from '../../workspace/view/controls.ts';
  import { inVr, viewMode, viewpoint } from '../../workspace/view/view.ts';

  import DoorButton from './DoorButton.svelte';

  const touch = new MediaQuery('pointer: coarse');
  let letters = $state(['W', 'A', 'S', 'D']);
  let hasWalked = $state(false);

  // The keys go by position, so the hint asks which letters this keyboard has there. Only Chromium can say.
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<Map<string, string>> } };
  keyboard?.getLayoutMap().then(
    (layout) => (letters = letters.map((letter) => layout.get(`Key${letter}`)?.toUpperCase() ?? letter)),
    () => {},
  );

  $effect(() => {
    if ($viewMode !== 'walk') return;
    const start = viewpoint.get().eye;
    return viewpoint.listen(({ eye }) => (hasWalked ||= viewMode.get() === 'walk' && distance2(eye, start) > 1));
  });
</script>

{#if $viewMode === 'walk' && !$inVr}
  {#if !hasWalked}
    <p class="floating hint">
      {#if touch.current}
        Left thumb to move · right thumb to look · tap the floor to go there
      {:else}
        Drag to look · click the floor, the stairs or a door to go there · a handle opens its door · or
        {#each letters as letter, i (i)}<kbd>{letter}</kbd>{/each}
      {/if}
    </p>
  {/if}
  <div class="door"><DoorButton /></div>
  {#if $touchStick}
    <div class="stick" style:translate="{$touchStick.centre[0]}px {$touchStick.centre[1]}px"></div>
    <div class="stick thumb" style:translate="{$touchStick.thumb[0]}px {$touchStick.thumb[1]}px"></div>
  {/if}
{/if}

<style>
  .hint {
    position: absolute;
    bottom: 64px;
    left: 50%;
    width: max-content;
    max-width: 90%;
    translate: -50%;
    text-align: center;
    pointer-events: none;
  }

  .door {
    position: absolute;
    bottom: 16px;
    left: 50%;
    translate: -50%;
    pointer-events: auto;
  }
  kbd {
    margin-left: 2px;
  }

  .stick {
    position: absolute;
    top: 0;
    left: 0;
    width: 112px;
    height: 112px;
    transform: translate(-50%, -50%);
    border: 2px solid var(--text);
    border-radius: 50%;
    background: var(--scrim);
    opacity: 0.5;
  }

  .thumb {
    width: 48px;
    height: 48px;
    border: 0;
    background: var(--accent);
    opacity: 0.9;
  }
</style>
