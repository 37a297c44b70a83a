<svelte:options namespace="svg" />

<script lang="ts">
  import { joinPolygons } from '../../geometry/clipping.ts';
  import { treadsOf } from '../../plan/treads.ts';
  import type { JudgedStairs } from '../../workspace/light/verdicts.ts';
  import { planViewport } from '../../workspace/view/view.ts';

  import { toPoints, toScreen } from '../plan-view/projection.ts';

  const { stairs, verdict, inFocus }: JudgedStairs & { inFocus: boolean } = $props();

  const scale = $derived($planViewport.pixelsPerMetre);
  const outlines = $derived(joinPolygons(treadsOf(stairs).map(({ outline }) => outline)));

  const dots = $derived(verdict?.dark?.positions ?? []);
</script>

<g class={verdict && (verdict.met ? 'good' : 'bad')} class:focus={inFocus}>
  {#each outlines as outline, i (i)}<polygon points={$toPoints(outline)} />{/each}
  <path d={dots.map((position) => `M${$toScreen(position)}h0`).join('')} stroke-width={Math.max(2, 0.06 * scale)} />
</g>

<style>
  polygon {
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.25;
    stroke-dasharray: 5 3;
  }
  .focus polygon {
    stroke-width: 2;
    stroke-dasharray: none;
  }
  path {
    stroke: #e5402c;
    stroke-linecap: round;
  }
</style>
