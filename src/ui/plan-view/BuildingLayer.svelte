<svelte:options namespace="svg" />

<script lang="ts">
  import { divisionsOf } from '../../geometry/edits/dividing.ts';
  import { openEdgesOf, shaftsOf } from '../../geometry/voids.ts';
  import { byId } from '../../plan/lookup.ts';
  import { isHalfWall } from '../../plan/records/wall.ts';
  import { geometry } from '../../workspace/home.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import { bareVoids, crossOf } from './annotations.ts';
  import StairsSymbol from './StairsSymbol.svelte';
  import { toPoints } from './projection.ts';
  import { arrivingStairs } from './storey-labels.ts';

  const { building, storey, rooms, walls, stairs, voids } = $derived($shownStorey);

  const shafts = $derived(shaftsOf(building));
  const overhead = $derived(shafts.filter(({ lower }) => lower?.storey.id === storey.id));
  const rails = $derived(
    shafts.filter(({ upper, hole }) => hole.rail && upper.storey.id === storey.id).flatMap(openEdgesOf),
  );
  const divisions = $derived(divisionsOf(rooms));
  const kinds = $derived(byId(walls));
</script>

{#each $geometry.wallFootprints as { wallId, outline }, i (i)}
  {@const wall = kinds.get(wallId)}
  {#if wall?.assumed}<polygon class="assumed" points={$toPoints(outline)} />{/if}
  {#if wall?.kind === 'column' || (wall && isHalfWall(wall))}<polygon
      class="member"
      class:low={isHalfWall(wall)}
      points={$toPoints(outline)}
    />{/if}
{/each}
{#each divisions as line, i (i)}<polyline class="division" points={$toPoints(line)} />{/each}
{#each overhead as { hole } (hole.id)}<polygon class="overhead" points={$toPoints(hole.outline)} />{/each}
{#each voids as { id, outline } (id)}<polygon points={$toPoints(outline)} />{/each}
{#each bareVoids($shownStorey) as { id, outline } (id)}
  <polygon class="open" points={$toPoints(outline)} />
  {#each crossOf(outline) as line, i (i)}<polyline class="cross" points={$toPoints(line)} />{/each}
{/each}
{#each rails as rail, i (i)}<polyline class="rail" points={$toPoints(rail)} />{/each}
{#each $arrivingStairs as flight (flight.id)}<StairsSymbol stairs={flight} arriving />{/each}
{#each stairs as flight (flight.id)}<StairsSymbol stairs={flight} />{/each}

<style>
  polygon,
  polyline {
    fill: none;
    opacity: 0.7;
    stroke: var(--text);
  }

  .member {
    stroke: var(--ground);
  }

  .low {
    fill: var(--muted);
    fill-opacity: 0.5;
    stroke: var(--text);
  }

  .assumed {
    fill: var(--ground);
    opacity: 1;
    stroke: var(--warning);
    stroke-dasharray: 5 4;
  }

  .overhead {
    stroke-dasharray: 3 4;
  }

  .division {
    stroke-dasharray: 1 5;
    stroke-linecap: round;
    stroke-width: 2;
  }

  .open {
    fill: var(--muted);
    fill-opacity: 0.3;
    stroke: none;
  }

  .cross {
    opacity: 0.5;
  }

  .rail {
    stroke-width: 3;
  }
</style>
