<script lang="ts">
  import type { Segment } from '../../import/recognise/evidence.ts';
  import { strokeLoops } from '../../import/pdf/painter.ts';
  import { roomName } from '../../import/recognise/doubts.ts';
  import type { Doubt, Found, FoundOpening, FoundRoom, FoundWall } from '../../import/recognise/found.ts';
  import { Masonry } from '../../import/recognise/masonry.ts';
  import { endsOf, lengthOf, middleOf, partOf } from '../../import/recognise/segments.ts';
  import { sizeLinesOf } from '../../import/recognise/sizes.ts';
  import { groupBy } from '../../plan/group.ts';
  import { interiorPoint, polygonArea, polygonBounds } from '../../plan/polygon.ts';
  import { formatLength } from '../../plan/units.ts';
  import { add2, distance2, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
  import { units } from '../../workspace/home.ts';

  import type { Snippet } from 'svelte';
  import type { SVGAttributes } from 'svelte/elements';
  import SizeMarks from './SizeMarks.svelte';

  /** What was found, over its source. Everything in it is a button. */
  interface Props {
    found: Found;
    /** In its own units, as its size is. */
    source: Snippet;
    size: Vec2;
    metresPerUnit: number;
    /** Numbered from 1, as in the list beside it. */
    doubts: Doubt[];
    selected?: FoundRoom;
    /** Marks the width and depth of the selected room, or of the home. */
    measured: boolean;
    onroom: (room: FoundRoom) => void;
    onwall: (wall: FoundWall, point: Vec2) => void;
    onopening: (opening: FoundOpening) => void;
    onspace: (point: Vec2) => void;
  }

  const { found, source, size, metresPerUnit, doubts, selected, measured, onroom, onwall, onopening, onspace }: Props =
    $props();

  /** Enough of the source shows round the walls for a missed room to be seen. */
  const MARGIN_SHARE = 0.15;
  let inPlan: SVGGElement;

  const pieces = $derived(new Masonry(found.walls).pieces);
  const view = $derived.by(() => {
    const corners = [
      ...found.walls.flatMap(endsOf),
      ...found.rooms.flatMap(({ outline }) => outline),
      ...doubts.flatMap(({ at }) => (at ? [at] : [])),
      ...found.unclosed.flat(),
    ];
    const { min, max } = polygonBounds(corners.length ? corners : [[0, 0], scale2(size, metresPerUnit)]);
    const margin = MARGIN_SHARE * Math.min(...sub2(max, min)) + 0.3;
    const [width, height] = add2(sub2(max, min), [2 * margin, 2 * margin]);
    return {
      box: `${min[0] - margin} ${-max[1] - margin} ${width} ${height}`,
      letter: Math.max(width, 1.3 * height) / 58,
    };
  });

  /** Doubts about one place stand side by side, and under its name if it is a room's middle. */
  const marks = $derived.by(() => {
    const middles = found.rooms.map(({ outline }) => interiorPoint(outline));
    const placed = doubts.flatMap(({ at }, i) => (at ? { at, number: i + 1 } : []));
    return [...groupBy(placed, ({ at }) => at.map((part) => part.toFixed(1)).join()).values()].map((group) => {
      const { at } = group[0];
      const isOnName = middles.some((middle) => distance2(middle, at) < view.letter);
      return { at: isOnName ? sub2(at, [0, 1.5 * view.letter]) : at, numbers: group.map(({ number }) => number) };
    });
  });

  function pointOf({ clientX, clientY }: MouseEvent): Vec2 {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(inPlan.getScreenCTM()?.inverse());
    return [x, y];
  }

  /** A key acts at `middle`. */
  const asButton = (label: string, middle: Vec2, act: (point: Vec2) => void): SVGAttributes<SVGElement> => ({
    role: 'button',
    tabindex: 0,
    'aria-label': label,
    onclick: (event) => act(pointOf(event)),
    onkeydown(event) {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      act(middle);
    },
  });
  const lengthText = (segment: Segment): string => formatLength(Math.round(lengthOf(segment) * 100) / 100, $units);
</script>

<svg viewBox={view.box} role="group" aria-label="What was found" font-size={view.letter}>
  <g transform="scale(1 -1)" bind:this={inPlan}>
    <g class="source" transform="scale({metresPerUnit})">
      {@render source()}
    </g>
    <rect
      class="paper"
      role="presentation"
      x="-9000"
      y="-9000"
      width="18000"
      height="18000"
      onclick={(event) => onspace(pointOf(event))}
    />
    {#each found.rooms as room, i (i)}
      <polygon
        class={['room', room === selected && 'selected']}
        points={room.outline.join(' ')}
        {...asButton(roomName(found, room), room.outline[0], () => onroom(room))}
      />
    {/each}
    {#each found.unclosed as space, i (i)}
      <polygon
        class="unclosed"
        points={space.join(' ')}
        {...asButton('Make this space a room', interiorPoint(space), onspace)}
      />
    {/each}
    {#each pieces as { wall, outline }, i (i)}
      <polygon
        class={['wall', wall.guessed === 'wall' && 'guessed']}
        points={outline.join(' ')}
        {...asButton(`Remove this wall of ${lengthText(wall)}`, middleOf(wall), (point) => onwall(wall, point))}
      />
    {/each}
    {#each found.openings as opening, i (i)}
      <polygon
        class={['opening', opening.kind]}
        points={strokeLoops(endsOf(partOf(opening, { start: 0.08, end: lengthOf(opening) - 0.08 })), 0.16)
          .flat()
          .join(' ')}
        {...asButton(`Change this ${opening.kind} of ${lengthText(opening)}`, opening.from, () => onopening(opening))}
      />
    {/each}
  </g>
  <g class="labels" aria-hidden="true">
    {#if measured}<SizeMarks
        lines={sizeLinesOf(found, selected) ?? []}
        leftM={(selected ? 1 : -1.5) * view.letter}
        letterM={view.letter}
      />{/if}
    {#each found.rooms as room, i (i)}
      {@const [x, y] = interiorPoint(room.outline)}
      {#if polygonArea(room.outline) > 16 * view.letter ** 2}<text {x} y={-y}>{roomName(found, room)}</text>{/if}
    {/each}
    {#each marks as { at, numbers } (numbers[0])}
      {#each numbers as number, i (number)}
        {@const [x, y] = add2(at, [(i - (numbers.length - 1) / 2) * 1.6 * view.letter, 0])}
        <circle cx={x} cy={-y} r={0.75 * view.letter} />
        <text class="number" {x} y={-y}>{number}</text>
      {/each}
    {/each}
  </g>
</svg>

<style>
  svg {
    width: 100%;
    height: 100%;
    border-radius: var(--radius-large);
    background: white;
  }
  .source {
    opacity: 0.6;
  }
  .paper {
    fill: transparent;
    cursor: crosshair;
  }
  polygon {
    outline: none;
    cursor: pointer;
    vector-effect: non-scaling-stroke;
  }
  .room {
    fill: #f5b94d38;
  }
  .room.selected {
    fill: #f5b94d90;
  }
  .unclosed {
    fill: transparent;
    stroke: #b3261e;
    stroke-dasharray: 5 4;
  }
  .wall {
    fill: #26282dcc;
  }
  .wall.guessed {
    fill: #b3261e;
  }
  .opening {
    stroke: white;
  }
  .door {
    fill: var(--door);
  }
  .window {
    fill: var(--window);
  }
  .passage {
    fill: var(--passage);
  }
  polygon:is(:hover, :focus-visible) {
    stroke: #b3261e;
    stroke-width: 2.5;
  }
  .labels {
    pointer-events: none;
    font-weight: 600;
    text-anchor: middle;
  }
  text {
    fill: #17181b;
    stroke: white;
    stroke-width: 0.3em;
    stroke-linejoin: round;
    paint-order: stroke;
    dominant-baseline: central;
  }
  circle {
    fill: #b3261e;
  }
  .number {
    fill: white;
    stroke: none;
  }
</style>
