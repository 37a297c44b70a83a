<script lang="ts">
  import { onMount } from 'svelte';
  import { messageOf } from '../../plan/input-error.ts';
  import { selection } from '../../workspace/selection.ts';
  import { canGrab } from '../../workspace/tools/select-tool.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import { inVr, viewMode } from '../../workspace/view.ts';
  import Legend from '../display/Legend.svelte';
  import PlanLayers from '../plan-view/PlanLayers.svelte';
  import WearerMarks from '../plans/WearerMarks.svelte';
  import PropertiesPanel from '../properties/PropertiesPanel.svelte';
  import AdviceOverlay from '../verdicts/AdviceOverlay.svelte';
  import WalkOverlay from '../vr/WalkOverlay.svelte';
  import HintBar from './HintBar.svelte';
  import LuxReadout from './LuxReadout.svelte';
  import Notices from './Notices.svelte';
  import PlacementMark from './PlacementMark.svelte';
  import { hovered } from './pointer.ts';
  import { startApp } from './start.ts';
  import StartupCard from './StartupCard.svelte';

  let canvas: HTMLCanvasElement;
  let failure = $state<string>();

  const showsProperties = $derived($selection.length > 0 && !$activeTool?.view);
  const cursor = $derived($activeTool ? 'crosshair' : $hovered && canGrab($hovered) ? 'grab' : 'default');

  onMount(() => void startApp(canvas).catch((error: unknown) => (failure = messageOf(error))));

  // With the picture in focus, Enter finishes the tool instead of pressing again the button that started it.
  $effect(() => activeTool.listen((tool) => tool && canvas.focus()));
</script>

<main>
  <canvas bind:this={canvas} tabindex="0" aria-label="The home and its light" data-cursor={cursor}></canvas>
  {#if $viewMode === 'plan' && !$inVr}<PlanLayers />{/if}
  <PlacementMark />
  <WearerMarks />
  <div class="overlays" class:beside={showsProperties}>
    {#if $viewMode === 'walk' && !$inVr}<WalkOverlay />{/if}
    <AdviceOverlay />
    <Legend />
    <LuxReadout />
    <div class="messages">
      <HintBar />
      <Notices />
    </div>
    <StartupCard {failure} />
  </div>
  {#if showsProperties}<PropertiesPanel />{/if}
</main>

<style>
  main {
    position: relative;
    flex: 1;
    min-width: 0;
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
    pointer-events: none;
  }
  .messages {
    position: absolute;
    inset: var(--space-2) var(--space-2) auto;
    z-index: 3;
    display: grid;
    justify-items: center;
    gap: var(--space-2);
  }
  @media (width >= 760px) {
    .beside {
      right: 282px;
    }
  }
</style>
