<svelte:options namespace="svg" />

<script lang="ts">
  import type { Room } from '../../plan/records/room.ts';
  import { along2, left2, rotate2, sub2, unit2 } from '../../plan/vector.ts';
  import { slopeEdgesOf } from '../../report/slopes.ts';
  import { isSelected } from '../../workspace/selection.ts';
  import { type SlopeArrow, slopeArrows } from './annotations.ts';
  import { toPoints, toScreen } from './projection.ts';

  const { room, arrows }: { room: Room; arrows: SlopeArrow[] } = $props();

  const creases = $derived(slopeEdgesOf(room).filter(({ kind }) => kind !== 'knee'));
</script>

{#each creases as crease, i (i)}<polyline points={$toPoints(crease.ends)} />{/each}
{#each arrows as { foot, top }, i (i)}
  {@const [start, tip] = [$toScreen(foot), $toScreen(top)]}
  {@const way = unit2(sub2(tip, start))}
  <path d="M{start}L{tip}M{along2(tip, rotate2(way, 150), 8)}L{tip}L{along2(tip, rotate2(way, -150), 8)}" />
{/each}
{#each $isSelected({ list: 'rooms', id: room.id }) ? slopeArrows(room) : [] as { wall }, i (i)}
  {@const ends = wall.map($toScreen)}
  {@const outward = left2(unit2(sub2(ends[1], ends[0])))}
  <path class="knee" d="M{ends.map((end) => along2(end, outward, 6)).join('L')}" />
{/each}

<style>
  polyline,
  path {
    fill: none;
    filter: drop-shadow(0 0 1px var(--ground));
    opacity: 0.7;
    stroke: var(--text);
  }

  polyline {
    stroke-dasharray: 12 4 2 4;
  }

  .knee {
    opacity: 1;
    stroke: var(--accent);
    stroke-dasharray: 0 9;
    stroke-linecap: round;
    stroke-width: 6;
  }
</style>
