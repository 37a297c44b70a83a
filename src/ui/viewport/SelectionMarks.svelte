<script lang="ts">
  import { isOpenDoor } from '../../plan/door-leaf.ts';
  import { findRecord, referredIn } from '../../plan/lookup.ts';
  import {
    add2,
    along2,
    atHeight,
    headingDeg,
    left2,
    lerp2,
    scale2,
    sub2,
    unit2,
    type Vec2,
    type Xy,
  } from '../../plan/vector.ts';
  import { pointOnWall } from '../../plan/wall-path.ts';
  import { onCanvas } from '../../scene/cameras/pointer-ray.ts';
  import { currentStage } from '../../scene/current-stage.ts';
  import { selectedDoors, toggleSelectedDoors } from '../../workspace/commands.ts';
  import { selection } from '../../workspace/selection.ts';
  import { activeStorey, fromActiveStorey } from '../../workspace/storey.ts';
  import { movingEnd } from '../../workspace/tools/handles.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import { planViewport, pointerClaimed, viewMode, viewpoint } from '../../workspace/view/view.ts';
  import Button from '../widgets/Button.svelte';

  /** Clear of the door's own line, so that it can still be dragged. */
  const BESIDE_PX = 34;

  const lone = $derived(
    $selection.length === 1 && !$activeTool && !$pointerClaimed && $viewMode !== 'walk' ? $selection : [],
  );
  // The camera is no store, but these two change whenever it does.
  const project = $derived.by(() => {
    const stage = $viewpoint && $planViewport && $currentStage;
    return (point: Xy): Vec2 | null => stage && onCanvas(stage, fromActiveStorey(atHeight(point, 0)));
  });

  const ends = $derived(
    lone
      .flatMap((ref) => referredIn($activeStorey, 'walls', ref))
      .filter(({ kind }) => kind !== 'column')
      .flatMap((wall) => {
        const outward = unit2(sub2(wall[$movingEnd], lerp2(wall.from, wall.to, 0.5)));
        const [at, ahead] = [0, 0.1].map((metres) => project(along2(wall[$movingEnd], outward, metres)));
        return at && ahead ? { at, turnDeg: headingDeg(sub2(ahead, at)) } : [];
      }),
  );

  const doors = $derived(
    (lone.length && $viewMode === 'plan' ? $selectedDoors : []).flatMap((door) => {
      const wall = findRecord($activeStorey, 'walls', door.wall);
      const middle = wall && pointOnWall(wall, door.offset + door.width / 2);
      const at = middle && project(middle.point);
      if (!at) return [];
      const [x, y] = scale2(left2(middle.direction), door.swing === 'right' ? BESIDE_PX : -BESIDE_PX);
      return { door, at: add2(at, [1.4 * x, -y]) };
    }),
  );
</script>

{#each ends as { at, turnDeg }, i (i)}
  <svg role="img" aria-label="The end of the wall that moves">
    <path d="M9 0H34M25 -8L34 0L25 8" transform="translate({at[0]} {at[1]}) rotate({turnDeg})" />
  </svg>
{/each}
{#each doors as { door, at } (door.id)}
  <div style:left="{at[0]}px" style:top="{at[1]}px">
    <Button onclick={toggleSelectedDoors}>{isOpenDoor(door) ? 'Close' : 'Open'}</Button>
  </div>
{/each}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: none;
    filter: drop-shadow(0 0 1px black);
    pointer-events: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-width: 3;
  }

  div {
    position: absolute;
    translate: -50% -50%;
  }
</style>
