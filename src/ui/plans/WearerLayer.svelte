<svelte:options namespace="svg" />

<script lang="ts">
  import { headingDeg, sub2 } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { wearers } from '../../workspace/link/link.ts';
  import { storeyId } from '../../workspace/storey.ts';
  import { storeyUnderfoot } from '../../workspace/walking/standing.ts';
  import { toScreen } from '../plan-view/projection.ts';

  const here = $derived([...$wearers].filter(([, { floorM }]) => storeyUnderfoot($plan, floorM).id === $storeyId));
</script>

{#each here as [guest, { eye, target }] (guest)}
  {@const [x, y] = $toScreen(eye)}
  <g
    transform="translate({x} {y})"
    role="img"
    aria-label="Headset, {eye[0].toFixed(1)} m east and {eye[1].toFixed(1)} m north"
  >
    <path d="M0 0 L34 -24 A42 42 0 0 1 34 24 Z" transform="rotate({-headingDeg(sub2(target, eye))})" />
    <circle r="7" />
    <text y="22">Headset</text>
  </g>
{/each}

<style>
  path {
    fill: var(--good);
    opacity: 0.45;
  }
  circle {
    fill: var(--good);
    stroke: var(--ground);
    stroke-width: 2;
  }
  text {
    fill: var(--good);
    font-size: var(--text-small);
    font-weight: 600;
    paint-order: stroke;
    stroke: var(--ground);
    stroke-width: 3;
    text-anchor: middle;
  }
</style>
