<svelte:options namespace="svg" />

<script lang="ts">
  import { outletTag } from '../../advice/wiring-points.ts';
  import { joistOutlines } from '../../geometry/joists.ts';
  import { freeOutlets, outletNormal } from '../../geometry/outlets.ts';
  import { feedPoint, tracksOf } from '../../geometry/tracks.ts';
  import { referredIn } from '../../plan/lookup.ts';
  import { add2, along2, clamp, headingDeg, sub2, unit2 } from '../../plan/vector.ts';
  import { locate } from '../../report/locate.ts';
  import Dimension from '../plan-view/Dimension.svelte';
  import { toPoints, toScreen } from '../plan-view/projection.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import { shownPlan } from '../../workspace/document.ts';
  import { geometry } from '../../workspace/home.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import { isSelected, selectedFixtureIds, selection } from '../../workspace/selection.ts';
  import Label from '../plan-view/Label.svelte';

  const TAGS_FROM_PX_PER_M = 95;

  const scale = $derived($planViewport.pixelsPerMetre);
  const free = $derived(new Set(freeOutlets($shownStorey)));
  const radiusPx = $derived(clamp(scale * 0.1, 4, 8));
  const lone = $derived($selection.length === 1 ? $selection : []);
  const measured = $derived(
    lone.flatMap((ref) => [
      ...referredIn($shownStorey, 'outlets', ref).map(({ position }) => position),
      ...referredIn($shownStorey, 'tracks', ref).map(feedPoint),
    ]),
  );
</script>

{#each $shownStorey.rooms as room (room.id)}
  <g class="joists" class:strong={$isSelected({ list: 'rooms', id: room.id }) || $selectedFixtureIds.length > 0}>
    {#each joistOutlines(room) as outline, i (i)}<polygon points={$toPoints(outline)} />{/each}
  </g>
{/each}
{#each measured as point, i (i)}
  {#each locate($shownStorey, $geometry, point).measures as { foot }, k (k)}<Dimension
      from={foot}
      to={point}
      accent
    />{/each}
{/each}
{#each tracksOf($shownStorey) as { track, tag } (track.id)}
  {@const accent = $isSelected({ list: 'tracks', id: track.id })}
  {@const way = unit2(sub2(track.to, track.from))}
  <g class="track" class:accent>
    <polyline class="casing" points={$toPoints([track.from, track.to])} />
    <polyline points={$toPoints([track.from, track.to])} />
    <path d="M-5 -5H5V5H-5Z" transform="translate({$toScreen(feedPoint(track))}) rotate({-headingDeg(way)})" />
  </g>
  {#if accent || scale > TAGS_FROM_PX_PER_M}<Label
      at={$toScreen(along2(track.to, way, 16 / scale))}
      text={tag}
      {accent}
    />{/if}
{/each}
{#each $shownStorey.outlets as outlet (outlet.id)}
  {@const accent = $isSelected({ list: 'outlets', id: outlet.id })}
  {@const outPx = outlet.kind === 'wall' ? radiusPx + 1 : 0}
  {@const arm = radiusPx * Math.SQRT1_2}
  <!-- A ring, which is crossed while the outlet is blanked. A wall outlet stands on its wall. -->
  <g
    class="outlet"
    class:accent
    transform="translate({$toScreen(outlet.position)}) rotate({-outlet.rotation}) translate({outPx} 0)"
  >
    {#each ['casing', 'line'] as layer (layer)}
      <g class={layer}>
        <circle r={radiusPx} />
        {#if free.has(outlet)}<path d="M{-arm} {-arm}L{arm} {arm}M{-arm} {arm}L{arm} {-arm}" />{/if}
      </g>
    {/each}
  </g>
  {#if !accent && free.has(outlet) && scale > TAGS_FROM_PX_PER_M}
    <Label
      at={add2($toScreen(along2(outlet.position, outletNormal(outlet), (2 * outPx) / scale)), [0, 18])}
      text={outletTag($shownPlan, outlet)}
    />
  {/if}
{/each}

<style>
  .joists {
    fill: #b98a4e;
    opacity: 0.3;
  }

  .joists.strong {
    opacity: 0.6;
  }

  .track,
  .outlet {
    color: white;
    fill: none;
    stroke: currentcolor;
  }

  .accent {
    color: var(--accent);
  }

  .track {
    stroke-width: 2;
  }

  .track path {
    fill: currentcolor;
    stroke: var(--ground);
    stroke-width: 1.5;
  }

  .outlet {
    stroke-width: 1.5;
  }

  .casing {
    stroke: var(--ground);
    stroke-width: 4;
  }

  .track .casing {
    stroke-linecap: square;
    stroke-width: 5;
  }
</style>
