<svelte:options namespace="svg" />

<script lang="ts">
  import { wholeLux } from '../../advice/verdict.ts';
  import { areaCentre, isUpright, uprightNormal } from '../../advice/areas.ts';
  import { along2, type Vec2 } from '../../plan/vector.ts';
  import type { JudgedArea } from '../../workspace/light/verdicts.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import Label from '../plan-view/Label.svelte';
  import { toPoints, toScreen } from '../plan-view/projection.ts';

  const { area, verdict, inFocus, plain }: JudgedArea & { inFocus: boolean; plain: boolean } = $props();
  const scale = $derived($planViewport.pixelsPerMetre);
  const centre = $derived(areaCentre(area));
  /** In a corner, since the middle is where the lights are. */
  const labelAt = $derived.by((): Vec2 => {
    if (isUpright(area)) return along2(centre, uprightNormal(area), 30 / scale);
    const [x, y] = area.outline.reduce((best, corner) =>
      corner[1] - 0.1 * corner[0] > best[1] - 0.1 * best[0] ? corner : best,
    );
    return [x + 24 / scale, y - 11 / scale];
  });
  const dots = $derived(plain || isUpright(area) ? [] : (verdict?.dark?.positions ?? []));
</script>

<g class={verdict && (verdict.met ? 'good' : 'bad')} class:focus={inFocus}>
  {#if isUpright(area)}
    <polygon class="upright" points={$toPoints([area.from, area.to, along2(centre, uprightNormal(area), 8 / scale)])} />
  {:else}
    <polygon class="halo" points={$toPoints(area.outline)} />
    <polygon points={$toPoints(area.outline)} />
  {/if}
  <path d={dots.map((position) => `M${$toScreen(position)}h0`).join('')} stroke-width={Math.max(2, 0.04 * scale)} />
  {#if verdict && !plain && (inFocus || scale > 90)}
    <Label at={$toScreen(labelAt)} text="{wholeLux(verdict.mean)} lx" />
  {/if}
</g>

<style>
  polygon {
    fill: none;
    stroke: currentcolor;
    stroke-width: 1.25;
    stroke-dasharray: 5 3;
  }
  .upright {
    fill: currentcolor;
    fill-opacity: 0.4;
  }
  .upright,
  .focus polygon {
    stroke-dasharray: none;
  }
  .focus polygon {
    stroke-width: 2;
  }
  /* The pale colours of the panels would be lost on a lit counter. */
  g polygon.halo {
    stroke: var(--ground);
    stroke-width: 3.5;
    stroke-opacity: 0.55;
  }
  path {
    stroke: #e5402c;
    stroke-linecap: round;
  }
</style>
