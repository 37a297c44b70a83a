<svelte:options namespace="svg" />

<script lang="ts">
  import { nameOf } from '../../plan/lookup.ts';
  import { interiorPoint } from '../../plan/polygon.ts';
  import { rotate2, scale2, unit2 } from '../../plan/vector.ts';
  import { sky } from '../../workspace/home.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import Label from '../plan-view/Label.svelte';
  import { toPoints, toScreen } from '../plan-view/projection.ts';

  const { width, height }: { width: number; height: number } = $props();

  const INSET_PX = 44;
</script>

{#each $shownStorey.obstacles as obstacle (obstacle.id)}
  <polygon points={$toPoints(obstacle.outline)} />
  <Label at={$toScreen(interiorPoint(obstacle.outline))} text={nameOf(obstacle)} />
{/each}
{#each $shownStorey.rooflights as { id, outline } (id)}<polygon class="rooflight" points={$toPoints(outline)} />{/each}
{#if $shownStorey.site}
  {@const { north } = $shownStorey.site}
  <g transform="translate({width / 2 - INSET_PX} {INSET_PX - height / 2})">
    <path transform="rotate({-north})" d="M0,-14 L7,10 L0,6 L-7,10 Z" />
    <Label at={rotate2([0, -23], -north)} text="N" strong />
    {#if $sky?.sunLux}
      {@const [x, y] = scale2(unit2($sky.sun), 34)}
      <circle cx={x} cy={-y} r="5" />
    {/if}
  </g>
{/if}

<style>
  polygon {
    fill: var(--muted);
    fill-opacity: 0.12;
    stroke: var(--muted);
    stroke-dasharray: 6 4;
  }

  .rooflight {
    fill: none;
    stroke: var(--ghost);
    stroke-width: 2;
  }

  path {
    fill: var(--text);
  }

  circle {
    fill: var(--accent);
  }
</style>
