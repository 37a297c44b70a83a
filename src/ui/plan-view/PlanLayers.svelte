<script lang="ts">
  import UnderlayLayer from '../importing/UnderlayLayer.svelte';
  import WearerLayer from '../plans/WearerLayer.svelte';
  import AdviceLayer from '../verdicts/AdviceLayer.svelte';
  import DaylightLayer from '../daylight/DaylightLayer.svelte';
  import BuildingLayer from './BuildingLayer.svelte';
  import FixturesInView from './FixturesInView.svelte';
  import GhostLayer from './GhostLayer.svelte';
  import GridLayer from './GridLayer.svelte';
  import HomeLayer from './HomeLayer.svelte';
  import SiteLayer from '../site/SiteLayer.svelte';
  import Label from './Label.svelte';
  import SketchLayer from './SketchLayer.svelte';
  import { readInkForTools } from './read-ink.ts';
  import { storeyLabels } from './storey-labels.ts';

  let width = $state(0);
  let height = $state(0);

  $effect(readInkForTools);
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  <svg
    viewBox="{-width / 2} {-height / 2} {width} {height}"
    role="img"
    aria-label="Dimensions and symbols, seen from above"
  >
    <GridLayer {width} {height} />
    <UnderlayLayer />
    <GhostLayer />
    <DaylightLayer {width} {height} />
    <BuildingLayer />
    <HomeLayer />
    <AdviceLayer />
    <SiteLayer />
    {#each $storeyLabels as { text, at }, i (i)}<Label {at} {text} />{/each}
    <FixturesInView {width} {height} />
    <WearerLayer />
    <SketchLayer />
  </svg>
</div>

<style>
  div,
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
    user-select: none;
  }
</style>
