<svelte:options namespace="svg" />

<script lang="ts">
  import type { Stairs } from '../../plan/records/stairs.ts';
  import { stairPath, treadsOf } from '../../plan/treads.ts';
  import { along2, rotate2, sub2, unit2 } from '../../plan/vector.ts';

  import { toPoints, toScreen } from './projection.ts';
  import { ARROW_INSET_PX } from './storey-labels.ts';

  /** `arriving`: seen from the storey that they lead to, where the arrow points down them. */
  const { stairs, arriving = false }: { stairs: Stairs; arriving?: boolean } = $props();

  const line = $derived.by(() => {
    const points = stairPath(stairs).map($toScreen);
    return arriving ? points.toReversed() : points;
  });
  const [start, tip] = $derived(
    [line, line.toReversed()].map(([end, next]) => along2(end, unit2(sub2(next, end)), ARROW_INSET_PX)),
  );
  const back = $derived(unit2(sub2(line[line.length - 2], tip)));
  const barbs = $derived([30, -30].map((turnDeg) => along2(tip, rotate2(back, turnDeg), 9)));
</script>

<g>
  {#each treadsOf(stairs) as { outline }, i (i)}<polygon points={$toPoints(outline)} />{/each}
  <path d="M{[start, ...line.slice(1, -1), tip].join('L')}M{barbs[0]}L{tip}L{barbs[1]}" />
</g>

<style>
  g {
    fill: none;
    filter: drop-shadow(0 0 1px var(--ground));
    stroke: var(--text);
  }

  polygon {
    opacity: 0.55;
  }

  path {
    stroke-width: 1.5;
  }
</style>
