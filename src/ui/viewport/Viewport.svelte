<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../plan/input-error.ts';

  import { canGrab } from '../../workspace/tools/select-tool.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import { inVr, viewMode } from '../../workspace/view/view.ts';

  import Legend from '../display/Legend.svelte';
  import { isNarrow, sideOpen } from '../frame/layout.ts';
  import PlanLayers from '../plan-view/PlanLayers.svelte';
  import WearerMarks from '../plans/WearerMarks.svelte';
  import AdviceOverlay from '../verdicts/AdviceOverlay.svelte';
  import WalkOverlay from '../vr/WalkOverlay.svelte';
  import Dock from './Dock.svelte';
  import LuxReadout from './LuxReadout.svelte';
  import Notices from './Notices.svelte';
  import PlacementMark from './PlacementMark.svelte';
  import SelectionMarks from './SelectionMarks.svelte';
  import StoreySwitcher from './StoreySwitcher.svelte';
  import { hovered } from './pointer.ts';
  import { startApp } from './start.ts';
  import StartupCard from './StartupCard.svelte';
  import ZoomButtons from './ZoomButtons.svelte';

  let canvas: HTMLCanvasElement;
  let failure = $state<string>();

  const cursor = $derived($activeTool ? 'crosshair' : $hovered && canGrab($hovered) ? 'grab' : 'default');

  onMount(() => void startApp(canvas).catch((error: unknown) => (failure = messageOf(error))));

  // With the picture in focus, Enter finishes the tool instead of pressing again the button that started it.
  $effect(() => activeTool.listen((tool) => tool && canvas.focus()));
</script>

<main>
  <div class="view">
    <!-- A headset emulator borrows the canvas and appends it to its parent afterwards, which must not cover the layers. -->
    <div>
      <canvas
        bind:this={canvas}
        tabindex="0"
        aria-label="The home and its light"
        data-cursor={cursor}
        onpointerdown={() => isNarrow() && sideOpen.set(false)}
      ></canvas>
    </div>
    {#if $viewMode === 'plan' && !$inVr}<PlanLayers />{/if}
    <PlacementMark />
    {#if !$inVr}<SelectionMarks />{/if}
    <WearerMarks />
    <div class="overlays">
      <div class="upper">
        {#if $viewMode === 'walk' && !$inVr}<WalkOverlay />{/if}
      </div>
      <div class="lower row">
        <LuxReadout />

        <Legend />
        {#if !$inVr}<StoreySwitcher />{/if}
        {#if $viewMode !== 'walk' && !$inVr}<ZoomButtons />{/if}
      </div>
      <AdviceOverlay />
      <div class="messages"><Notices /></div>
      <StartupCard {failure} />
    </div>
  </div>
  <Dock />
</main>

<style>
  main {
    display: flex;
    flex: 1;
    min-width: 0;
  }
  @media (width < 960px) and (height >= 480px) {
    main {
      flex-direction: column;
    }
  }
  .view {
    position: relative;
    flex: 1;
    overflow: hidden;
    background: var(--ground);
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    outline: none;
    touch-action: none;
  }
  /* Babylon resets the canvas's own cursor at every move. */
  canvas[data-cursor='crosshair'] {
    cursor: crosshair !important;
  }
  canvas[data-cursor='grab'] {
    cursor: grab !important;
  }
  .overlays {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: 1fr auto / 100%;
    pointer-events: none;
  }
  .upper {
    position: relative;
  }
  .lower {
    flex-wrap: wrap;
    align-items: end;
    justify-content: end;
    min-height: 50px;
    padding: var(--space-2);
  }
  .messages {
    position: absolute;
    inset: var(--space-2) var(--space-2) auto;
    z-index: 3;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
  }
</style>
