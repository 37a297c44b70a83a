<svelte:options namespace="svg" />

<script lang="ts">
  import type { Emitter, LightSource } from '../../geometry/light-source.ts';
  import { byId } from '../../plan/lookup.ts';
  import { add2, along2, clamp, unit2, type Vec2 } from '../../plan/vector.ts';
  import { locate } from '../../report/locate.ts';
  import { geometry } from '../../workspace/home.ts';
  import { selectedFixtureIds } from '../../workspace/selection.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import { placementPreview } from '../../workspace/tools/place-tool.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import { bodies } from '../../workspace/view/bodies.ts';
  import FixtureSymbol from './FixtureSymbol.svelte';
  import Dimension from './Dimension.svelte';
  import Label from './Label.svelte';
  import { toPoints, toScreen } from './projection.ts';
  import { TAG_BESIDE_PX, TAGS_FROM_PX_PER_M } from './storey-labels.ts';

  const { sources }: { sources: LightSource[] } = $props();

  const LINEAR_M = 0.4;

  /** Smaller from afar, where they would otherwise hide the home. */
  const radiusPx = $derived(clamp($planViewport.pixelsPerMetre * 0.13, 2.5, 8));
  const bodyOf = $derived(new Map($bodies.map((body) => [body.source.fixtureId, body])));
  const fixtures = $derived(byId($shownStorey.fixtures));
  const selected = $derived(new Set($selectedFixtureIds));
  const measured = $derived(
    $placementPreview?.position ?? (selected.size === 1 ? fixtures.get($selectedFixtureIds[0])?.position : undefined),
  );

  function runOf({ position, c0, c90, sizeM }: Emitter): Vec2[] {
    const half = Math.max(...sizeM) / 2;
    return half < LINEAR_M / 2
      ? []
      : [-half, half].map((reach) => along2(position, sizeM[0] >= sizeM[1] ? c0 : c90, reach));
  }
</script>

{#if measured}
  {#each locate($shownStorey, $geometry, measured).measures as { foot }, i (i)}<Dimension
      from={foot}
      to={measured}
      accent
    />{/each}
{/if}
{#each sources as { fixtureId, emitters } (fixtureId)}
  {@const [{ position, nadir }] = emitters}
  {@const at = $toScreen(position)}
  {@const accent = selected.has(fixtureId)}
  {@const body = bodyOf.get(fixtureId)}
  <g class:accent>
    {#each emitters as emitter, i (i)}<polyline points={$toPoints(runOf(emitter))} />{/each}
    {#if Math.hypot(nadir[0], nadir[1]) > 0.1}<path
        d="M{at}L{along2(at, unit2([nadir[0], -nadir[1]]), radiusPx + 9)}"
      />{/if}
  </g>
  {#if body}<FixtureSymbol {body} {at} radiusPx={accent ? radiusPx + 2 : radiusPx} {accent} />{/if}
  <!-- A lone selected fixture has its dimensions here, and its tag in the properties. -->
  {#if accent ? selected.size > 1 : $planViewport.pixelsPerMetre > TAGS_FROM_PX_PER_M}
    <Label at={add2(at, TAG_BESIDE_PX)} text={fixtures.get(fixtureId)?.tag ?? ''} {accent} />
  {/if}
{/each}

<style>
  g {
    fill: none;
    stroke: var(--ground);
    stroke-width: 1.5;
    stroke-linecap: round;
  }

  polyline {
    stroke-width: 2;
    stroke-dasharray: 5 4;
  }

  .accent :is(polyline, path) {
    stroke: var(--accent);
  }
</style>
