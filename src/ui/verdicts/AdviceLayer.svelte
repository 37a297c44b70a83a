<svelte:options namespace="svg" />

<script lang="ts">
  import { storeyOf, type Placed } from '../../plan/storeys.ts';
  import { previewedDesign } from '../../workspace/designs/home-design.ts';
  import { shownStorey, storeyId } from '../../workspace/storey.ts';
  import StairsSymbol from './StairsSymbol.svelte';
  import { areaRef } from '../../advice/areas.ts';
  import { bodyOf } from '../../advice/own-shadow.ts';
  import { findRecord, refKey } from '../../plan/lookup.ts';
  import { shownPlan } from '../../workspace/document.ts';
  import { glareAnswer, inquiry, pointAnswer, standAnswer } from '../../workspace/light/inquiry.ts';
  import { isSelected } from '../../workspace/selection.ts';
  import { suggestion } from '../../workspace/light/suggestion.ts';
  import { areasInFocus, judgedAreas, judgedStairs, stairsInFocus } from '../../workspace/light/verdicts.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import { toPoints, toScreen } from '../plan-view/projection.ts';
  import AreaSymbol from './AreaSymbol.svelte';
  import SwitchSymbols from '../circuits/SwitchSymbols.svelte';

  const hatchId = $props.id();
  const scale = $derived($planViewport.pixelsPerMetre);
  const isHere = $derived((record: Placed): boolean => storeyOf($shownPlan, record).id === $storeyId);
  const lighting = $derived(typeof $suggestion === 'object' ? $suggestion.proposal : $previewedDesign?.lighting);
  const proposed = $derived((lighting?.fixtures ?? []).filter(isHere));
  const body = $derived($inquiry?.kind === 'stand' ? bodyOf($inquiry.person) : []);
  const spots = $derived(
    $inquiry?.kind === 'point' ? [$inquiry.point.position] : $inquiry?.kind === 'glare' ? [$inquiry.feet] : [],
  );
  /** A lamp that glares gets as wide a ray as one that gives this share of the light. */
  const GLARING_SHARE = 0.3;
  const rays = $derived(
    [
      ...($pointAnswer?.fixtures ?? []).map(({ fixtureId, directLux }) => ({
        fixtureId,
        share: directLux / ($pointAnswer?.lux || 1),
      })),
      ...($glareAnswer?.lamps ?? []).map(({ fixtureId }) => ({ fixtureId, share: GLARING_SHARE })),
    ].flatMap(({ fixtureId, share }) => {
      const fixture = findRecord($shownPlan, 'fixtures', fixtureId);
      return fixture && share >= 0.02 ? { fixture, share } : [];
    }),
  );
</script>

<pattern id={hatchId} width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
  <path class="hatch" d="M3 0V6" />
</pattern>
{#each $shownStorey.keepOuts as { id, outline } (id)}
  <polygon
    class="zone"
    class:selected={$isSelected({ list: 'keepOuts', id })}
    points={$toPoints(outline)}
    fill="url(#{hatchId})"
  />
{/each}
{#each $standAnswer?.cells ?? [] as { position, loss }, i (i)}
  {@const [x, y] = $toScreen(position)}
  <rect
    class="shadow"
    x={x - 0.05 * scale}
    y={y - 0.05 * scale}
    width={0.1 * scale}
    height={0.1 * scale}
    opacity={loss}
  />
{/each}
{#each $judgedStairs.filter(({ stairs }) => isHere(stairs)) as judged (judged.stairs.id)}
  <StairsSymbol {...judged} inFocus={$stairsInFocus.some(({ stairs }) => stairs === judged.stairs)} />
{/each}
{#each $judgedAreas.filter(({ area }) => isHere(area)) as judged (refKey(areaRef(judged.area)))}
  <AreaSymbol {...judged} inFocus={$areasInFocus.some(({ area }) => area === judged.area)} plain={body.length > 0} />
{/each}
<SwitchSymbols />
{#each body as { centre, radiusM, bottomM }, i (i)}
  {@const [cx, cy] = $toScreen(centre)}
  <circle class="body" class:head={bottomM > 0} {cx} {cy} r={radiusM * scale} />
{/each}
{#each proposed as { position }, i (i)}
  {@const [cx, cy] = $toScreen(position)}
  <circle class="accent" {cx} {cy} r="13" />
{/each}
{#each spots as spot (spot)}
  {@const [cx, cy] = $toScreen(spot)}
  {#each rays as { fixture, share } (fixture.id)}
    <polyline
      class="accent"
      class:elsewhere={!isHere(fixture)}
      points={$toPoints([fixture.position, spot])}
      style:stroke-width={0.75 + 4 * Math.sqrt(share)}
    />
  {/each}
  <circle class="accent" {cx} {cy} r="5" />
{/each}

<style>
  .hatch,
  .zone {
    stroke: var(--bad);
    stroke-opacity: 0.8;
  }
  .zone.selected {
    stroke: var(--accent);
    stroke-width: 2;
  }
  .shadow {
    fill: #141a4a;
    shape-rendering: crispedges;
  }
  .body {
    fill: #8fa3c4;
  }
  .head {
    fill: #c3d0e6;
    stroke: var(--ground);
  }
  .accent {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
    stroke-linecap: round;
  }
  /* From a fixture of another storey. */
  .elsewhere {
    stroke-dasharray: 2 8;
  }
</style>
