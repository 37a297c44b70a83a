<svelte:options namespace="svg" />

<script lang="ts">
  import { doorLeaf, WIDE_OPEN_DEG } from '../../plan/door-leaf.ts';
  import type { Opening } from '../../plan/records/opening.ts';
  import type { Wall } from '../../plan/records/wall.ts';
  import { headingDeg, sub2 } from '../../plan/vector.ts';
  import { openingLines } from '../../report/drawing/opening-lines.ts';
  import { arcPoints } from '../../report/drawing/shapes.ts';
  import { toPoints } from './projection.ts';
  const { door, wall }: { door: Opening; wall: Wall } = $props();

  const { hinge, edge } = $derived(doorLeaf(door, wall));
  /** The floor that it sweeps, as far as wide open or as it stands. */
  const sweep = $derived.by(() => {
    const shut = sub2(doorLeaf({ ...door, open: 0 }, wall).edge, hinge);
    const { turnDeg } = doorLeaf({ ...door, open: Math.max(WIDE_OPEN_DEG, door.open ?? 0) }, wall);
    return [...arcPoints(hinge, Math.hypot(...shut), headingDeg(shut), headingDeg(shut) + turnDeg), hinge];
  });
</script>

{#each door.swing === 'sliding' ? openingLines(wall, door) : [sweep] as line, i (i)}<polyline
    class="sweep"
    points={$toPoints(line)}
  />{/each}
<polyline class="leaf" points={$toPoints([hinge, edge])} />

<style>
  polyline {
    fill: none;
    stroke: var(--text);
  }

  .sweep {
    opacity: 0.6;
    stroke-dasharray: 2 3;
  }

  .leaf {
    filter: drop-shadow(0 0 1px var(--ground));
    stroke-width: 2.5;
  }
</style>
