<svelte:options namespace="svg" />

<script lang="ts">
  import { floorAreaM2, hasFloor } from '../../advice/floor-area.ts';
  import { polygonWithout } from '../../geometry/clipping.ts';
  import { uncheckedSource } from '../../geometry/rooms/sides.ts';
  import { roomHeightAt } from '../../plan/ceiling.ts';
  import { leastBy } from '../../plan/group.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import {
    containsPoint,
    distanceToOutline,
    interiorPoint,
    polygonArea,
    rectangleBetween,
  } from '../../plan/polygon.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { formatArea, formatLength } from '../../plan/units.ts';
  import { add2, along2, distance2, left2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
  import { units } from '../../workspace/home.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import { measuredEdges, type SlopeArrow, slopeArrows } from './annotations.ts';
  import Dimension, { dimensionWish } from './Dimension.svelte';
  import Label from './Label.svelte';
  import { boxOf, type LabelBox, type LabelWish, LETTER_PX, placeLabels } from './label-layout.ts';
  import { lightSpots } from './light-spots.ts';
  import { toScreen } from './projection.ts';
  import SlopeMarks from './SlopeMarks.svelte';
  import { boxesOfLights, spotsAbout } from './storey-labels.ts';

  interface Props {
    room: Room;
    measured: boolean;
    /** Points that the room's name keeps off. */
    occupied: Vec2[];
    /** Labels that are there already. */
    taken: LabelBox[];
  }

  const { room, measured, occupied, taken }: Props = $props();

  /** A narrower room would be all dimension lines. */
  const NARROWEST_MEASURED_PX = 64;
  const LINE_PX = 14;
  const SHORTEST_ARROW_PX = 30;
  const ASIDE_PX = 11;

  const { building, voids, walls, openings } = $derived($shownStorey);
  const lights = $derived($lightSpots.filter((spot) => containsPoint(room.outline, spot)));
  const floor = $derived.by(() => {
    const holes = voids.map(({ outline }) => outline);
    const parts = holes.length && hasFloor(building, room) ? polygonWithout(room.outline, holes) : [];
    return parts.length ? leastBy(parts, (part) => -polygonArea(part)) : room.outline;
  });
  const nameAt = $derived(interiorPoint(floor, [...lights, ...occupied]));
  const area = $derived(hasFloor(building, room) ? formatArea(floorAreaM2(building, room), $units) : 'no floor');
  const covered = $derived([...taken, ...boxesOfLights(lights.map($toScreen), $planViewport.pixelsPerMetre)]);

  /** Its name, and under that its area and what is unsure of it: as many of these as lie wholly within the room. */
  const titles = $derived.by(() => {
    const outline = room.outline.map($toScreen);
    const lines = [
      nameOf(room),
      `${area}${room.roofless ? ' · no ceiling' : ''}`,
      ...(uncheckedSource(building, room) ? ['not taped'] : []),
    ];
    const blocks = lines.flatMap((_, dropped) =>
      spotsAbout($toScreen(nameAt)).map((middle) =>
        lines.slice(0, lines.length - dropped).map((text, line, kept): LabelWish => ({
          text,
          spots: [add2(middle, [0, (line - (kept.length - 1) / 2) * LINE_PX])],
        })),
      ),
    );
    const isWithin = (wish: LabelWish): boolean => {
      const { centre, half } = boxOf(wish, wish.spots[0]);
      return rectangleBetween(sub2(centre, half), add2(centre, half)).every((corner) => containsPoint(outline, corner));
    };
    const fitting = blocks.filter((block) => block.every(isWithin));
    return (
      fitting.find((block) => placeLabels(block, covered).size === block.length) ?? fitting.at(0)?.slice(0, 1) ?? []
    );
  });
  const widthM = $derived(2 * distanceToOutline(room.outline, interiorPoint(room.outline)));
  const isWideEnough = $derived(widthM * $planViewport.pixelsPerMetre > NARROWEST_MEASURED_PX);

  const heightAt = (point: Xy): string => formatLength(Math.round(100 * roomHeightAt(room, point)) / 100, $units);

  /** Beside the arrow: the wall's height and the pitch at its foot, and the ceiling's height at its tip. */
  function wishesOf({ foot, top, pitchDeg }: SlopeArrow): LabelWish[] {
    const way = unit2(sub2($toScreen(top), $toScreen(foot)));
    const beside = (end: Xy, text: string, inset: number): LabelWish => {
      const reach = ([x]: Xy): number => 10 + (Math.abs(x) * text.length * LETTER_PX) / 2;
      const spots = [0, 18].flatMap((furtherPx) =>
        [-1, 1].map((side) =>
          along2(along2($toScreen(end), way, inset * reach(way) + furtherPx), left2(way), side * reach(left2(way))),
        ),
      );
      return { text, spots };
    };
    return [beside(foot, `${heightAt(foot)} · ${Math.round(pitchDeg)}°`, 1), beside(top, heightAt(top), 0)];
  }

  const arrows = $derived(
    slopeArrows(room).filter(
      ({ foot, top }) => distance2(foot, top) * $planViewport.pixelsPerMetre > SHORTEST_ARROW_PX,
    ),
  );
  const slopeLabels = $derived(arrows.flatMap(wishesOf));
  const dimensions = $derived(
    (measured && isWideEnough ? measuredEdges(room, walls, openings) : []).map(([from, to]) => ({
      from,
      to,
      wish: dimensionWish(
        [$toScreen(from), $toScreen(to)],
        ASIDE_PX,
        formatLength(distance2(from, to), $units),
        lights.map($toScreen),
      ),
    })),
  );
  const placed = $derived(
    placeLabels(
      [...slopeLabels, ...dimensions.map(({ wish }) => wish)],
      [...covered, ...titles.map((title) => boxOf(title, title.spots[0]))],
    ),
  );
</script>

{#if room.slopes?.length && !room.roofless}<SlopeMarks {room} {arrows} />{/if}
{#each dimensions as { from, to, wish }, i (i)}
  {@const labelAt = placed.get(wish)}
  {#if labelAt}<Dimension {from} {to} asidePx={ASIDE_PX} {labelAt} />{/if}
{/each}
{#each [...titles, ...slopeLabels] as wish, i (i)}
  {@const at = titles.includes(wish) ? wish.spots[0] : placed.get(wish)}
  {#if at}<Label {at} text={wish.text} strong={wish === titles[0]} />{/if}
{/each}
