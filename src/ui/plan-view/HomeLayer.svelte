<svelte:options namespace="svg" />

<script lang="ts">
  import { byId } from '../../plan/lookup.ts';
  import { edgesOf, polygonBounds } from '../../plan/polygon.ts';
  import { treadsOf } from '../../plan/treads.ts';
  import { lerp2 } from '../../plan/vector.ts';
  import { geometry } from '../../workspace/home.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import Dimension from './Dimension.svelte';
  import DoorSymbol from './DoorSymbol.svelte';

  import { boxOf } from './label-layout.ts';
  import { metresTransform } from './projection.ts';
  import RoomMarks from './RoomMarks.svelte';
  import { storeyLabels, voidNames } from './storey-labels.ts';

  /** From further off, a home of several rooms has space only for its overall dimensions. */
  const MEASURED_FROM_PX_PER_M = 40;

  const rooms = $derived($shownStorey.rooms);
  const measuresRooms = $derived(rooms.length === 1 || $planViewport.pixelsPerMetre > MEASURED_FROM_PX_PER_M);
  const taken = $derived($storeyLabels.map((label) => boxOf(label, label.at)));
  /** Points over the stairs and voids, which a room's name keeps off. */
  const occupied = $derived([
    ...$shownStorey.stairs.flatMap(treadsOf).map(({ back }) => lerp2(...back, 0.5)),
    ...$voidNames.map(({ at }) => at),
    ...$shownStorey.voids.flatMap(({ outline }) =>
      edgesOf(outline).flatMap((edge) => [0, 0.25, 0.5, 0.75].map((share) => lerp2(...edge, share))),
    ),
  ]);

  const walls = $derived(byId($shownStorey.walls));
  const doors = $derived($shownStorey.openings.filter((opening) => opening.kind === 'door'));
  const overall = $derived(polygonBounds($geometry.wallFootprints.flatMap(({ outline }) => outline)));
</script>

<g transform={$metresTransform} data-testid="metres">
  {#each $shownStorey.droppedCeilings as { id, outline } (id)}<polygon points={outline.join(' ')} />{/each}
</g>
{#each doors as door (door.id)}
  {@const wall = walls.get(door.wall)}
  {#if wall}<DoorSymbol {door} {wall} />{/if}
{/each}
{#each rooms as room (room.id)}<RoomMarks {room} measured={measuresRooms} {occupied} {taken} />{/each}

{#if $shownStorey.rooms.length > 1 && $geometry.wallFootprints.length}
  {@const { min, max } = overall}
  <Dimension from={[min[0], max[1]]} to={max} asidePx={16} note="outside" />
  <Dimension from={min} to={[min[0], max[1]]} asidePx={16} note="outside" />
{/if}

<style>
  polygon {
    fill: none;
    stroke: var(--text);
    opacity: 0.7;
    vector-effect: non-scaling-stroke;
    stroke-dasharray: 8 4;
  }
</style>
