<svelte:options namespace="svg" />

<script lang="ts">
  import { FOOT_M, formatLength } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import Label from './Label.svelte';
  import { toScreen } from './projection.ts';

  const { width, height }: { width: number; height: number } = $props();

  const SQUARES_M = { metric: [0.1, 0.5, 1, 5, 20, 100], imperial: [1, 3, 10, 50, 300].map((feet) => feet * FOOT_M) };
  const LEAST_SQUARE_PX = 48;

  // A drawing that is being traced gives the scale itself.
  const shown = $derived(
    !$activeStorey.underlays.length && (Boolean($activeTool?.typeLength) || !$activeStorey.rooms.length),
  );
  const squareM = $derived(SQUARES_M[$units].find((metres) => metres * $planViewport.pixelsPerMetre > LEAST_SQUARE_PX));
  const [x, y] = $derived($toScreen([0, 0]));
</script>

{#if shown && squareM}
  {@const squarePx = squareM * $planViewport.pixelsPerMetre}
  <pattern id="plan-grid" patternUnits="userSpaceOnUse" {x} {y} width={squarePx} height={squarePx}>
    <path d="M0 {squarePx}V0H{squarePx}" />
  </pattern>
  <rect x={-width / 2} y={-height / 2} {width} {height} fill="url(#plan-grid)" />
  <Label at={[0, 16 - height / 2]} text="A square is {formatLength(squareM, $units)}" />
{/if}

<style>
  path {
    fill: none;
    stroke: var(--muted);
    stroke-width: 2;
    opacity: 0.16;
  }
</style>
