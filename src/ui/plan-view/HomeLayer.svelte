<svelte:options namespace="svg" />

<script lang="ts">
  import { byId, nameOf } from '../../plan/lookup.ts';
  import { memoByRecord } from '../../plan/memo.ts';
  import {
    anticlockwise,
    containsPoint,
    edgesOf,
    interiorPoint,
    polygonArea,
    polygonBounds,
  } from '../../plan/polygon.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { treadsOf } from '../../plan/treads.ts';
  import { formatArea } from '../../plan/units.ts';
  import { add2, cross2, distance2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
  import { geometry, units } from '../../workspace/home.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import Dimension from './Dimension.svelte';
  import DoorSymbol from './DoorSymbol.svelte';
  import Label from './Label.svelte';
  import { lightSpots } from './light-spots.ts';
  import { metresTransform, toScreen } from './projection.ts';

  const SMALLEST_LABELLED_PX = 70;
  /** From further off, a home of several rooms has space only for its overall dimensions. */
  const MEASURED_FROM_PX_PER_M = 40;

  const rooms = $derived($shownStorey.rooms);
  const measuresRooms = $derived(rooms.length === 1 || $planViewport.pixelsPerMetre > MEASURED_FROM_PX_PER_M);
  /** Points over the stairs and voids, which a room's name keeps off. */
  const occupied = $derived([
    ...$shownStorey.stairs.flatMap(treadsOf).map(({ back }) => lerp2(...back, 0.5)),
    ...$shownStorey.voids.flatMap(({ outline }) =>
      edgesOf(outline).flatMap((edge) => [0, 0.25, 0.5, 0.75].map((share) => lerp2(...edge, share))),
    ),
  ]);
  const labelled = $derived(
    rooms.map((room) => {
      const lights = $lightSpots.filter((spot) => containsPoint(room.outline, spot));
      return { room, lights, labelAt: interiorPoint(room.outline, [...lights, ...occupied]) };
    }),
  );

  /** An edge is measured once: the far side of a rectangle would only repeat it. */
  const measuredEdges = memoByRecord((room: Room) => {
    const edges = edgesOf(anticlockwise(room.outline));
    const direction = ([a, b]: [Vec2, Vec2]): Vec2 => unit2(sub2(b, a));
    const repeats = (edge: [Vec2, Vec2], other: [Vec2, Vec2]): boolean =>
      Math.abs(distance2(...edge) - distance2(...other)) < 0.001 &&
      Math.abs(cross2(direction(edge), direction(other))) < 0.001;
    return edges.filter((edge, i) => !edges.slice(0, i).some((other) => repeats(edge, other)));
  });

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
{#each labelled as { room, lights, labelAt } (room.id)}
  {#each measuresRooms ? measuredEdges(room) : [] as [from, to], i (i)}<Dimension
      {from}
      {to}
      asidePx={11}
      avoid={[...lights, labelAt]}
    />{/each}
  {#if Math.sqrt(polygonArea(room.outline)) * $planViewport.pixelsPerMetre > SMALLEST_LABELLED_PX}
    {@const at = $toScreen(labelAt)}
    <Label at={add2(at, [0, -7])} text={nameOf(room)} strong />
    <Label
      at={add2(at, [0, 7])}
      text="{formatArea(polygonArea(room.outline), $units)}{room.roofless ? ' · no ceiling' : ''}"
    />
  {/if}
{/each}
{#if $shownStorey.rooms.length > 1 && $geometry.wallFootprints.length}
  {@const { min, max } = overall}
  <Dimension from={[min[0], max[1]]} to={max} asidePx={16} />
  <Dimension from={min} to={[min[0], max[1]]} asidePx={16} />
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
