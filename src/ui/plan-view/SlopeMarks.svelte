<svelte:options namespace="svg" />

<script lang="ts">
  import { roomHeightAt } from '../../plan/ceiling.ts';
  import { edgesOf, interiorPoint, lineCrossing } from '../../plan/polygon.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { formatLength } from '../../plan/units.ts';
  import {
    add2,
    along2,
    distance2,
    left2,
    rotate2,
    scale2,
    sub2,
    unit2,
    type Vec2,
    type Xy,
  } from '../../plan/vector.ts';
  import { facetsOf, isSloping, pitchOf, slopeEdgesOf } from '../../report/slopes.ts';
  import { units } from '../../workspace/home.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import Label from './Label.svelte';
  import { toPoints, toScreen } from './projection.ts';

  const { room }: { room: Room } = $props();

  const SMALLEST_LABELLED_PX = 70;
  const fits = (metres: number): boolean => metres * $planViewport.pixelsPerMetre > SMALLEST_LABELLED_PX;
  const heightAt = (point: Xy): string => formatLength(Math.round(100 * roomHeightAt(room, point)) / 100, $units);

  const creases = $derived(slopeEdgesOf(room).filter(({ kind }) => kind !== 'knee'));
  /** Up each slope, off its middle, where the room's name and dimensions are. */
  const arrows = $derived(
    facetsOf(room)
      .filter(({ plane }) => isSloping(plane))
      .flatMap(({ plane, outline }) => {
        const [uphill, middle] = [unit2(plane.gradient), interiorPoint(outline)];
        const reach = (way: Vec2, from: Vec2): number =>
          Math.min(
            ...edgesOf(outline).flatMap((edge) => {
              const shares = lineCrossing(from, add2(from, way), ...edge);
              return shares && shares[0] >= 0 && shares[1] >= 0 && shares[1] <= 1 ? shares[0] : [];
            }),
          );
        const through = along2(middle, left2(uphill), -reach(scale2(left2(uphill), -1), middle) / 2);
        const [foot, top] = [-1, 1].map((side) => along2(through, uphill, side * reach(scale2(uphill, side), through)));
        return Number.isFinite(distance2(foot, top)) ? { foot, top, pitchDeg: pitchOf(plane) } : [];
      }),
  );
</script>

{#each creases as crease, i (i)}<polyline points={$toPoints(crease.ends)} />{/each}
{#each arrows.filter(({ foot, top }) => fits(distance2(foot, top))) as { foot, top, pitchDeg }, i (i)}
  {@const way = unit2(sub2($toScreen(top), $toScreen(foot)))}
  {@const start = along2($toScreen(foot), way, 30)}
  {@const tip = along2($toScreen(top), way, -12 - 16 * Math.abs(way[0]))}
  <path d="M{start}L{tip}M{along2(tip, rotate2(way, 150), 8)}L{tip}L{along2(tip, rotate2(way, -150), 8)}" />
  <Label at={start} text="{heightAt(foot)} · {Math.round(pitchDeg)}°" />
  <Label at={$toScreen(top)} text={heightAt(top)} />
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
</style>
