<svelte:options namespace="svg" />

<script lang="ts">
  import { placeOf } from '../../geometry/edits/arrange.ts';
  import { findRecord, referredIn, refKey } from '../../plan/lookup.ts';
  import { selection } from '../../workspace/selection.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import { sideInFocus } from '../../workspace/taping.ts';
  import { handles } from '../../workspace/tools/handles.ts';
  import { activeTool, sketch } from '../../workspace/tools/tool.ts';
  import Dimension from './Dimension.svelte';
  import { toPoints, toScreen } from './projection.ts';

  const drawn = $derived([...($sketch?.points ?? []), ...($sketch?.cursor ? [$sketch.cursor] : [])]);

  /** On the side that a door swings to: its button is on the other. */
  const openingAsidePx = (id: string): number =>
    findRecord($activeStorey, 'openings', id)?.swing === 'right' ? -18 : 18;
</script>

{#each $selection.filter(({ list }) => list !== 'fixtures') as ref (refKey(ref))}
  {@const points = placeOf($activeStorey, ref)}
  {#if ref.list === 'openings' || referredIn($activeStorey, 'walls', ref).some(({ kind }) => kind !== 'column')}
    <polyline class="selected thick" points={$toPoints(points)} />
  {:else if points.length > 2}
    <polygon class="selected" points={$toPoints(points)} />
  {/if}
{/each}
{#each $selection.length === 1 ? referredIn($activeStorey, 'openings', $selection[0]) : [] as { id } (id)}
  {@const ends = placeOf($activeStorey, { list: 'openings', id })}
  {#if ends.length}<Dimension from={ends[0]} to={ends[1]} asidePx={openingAsidePx(id)} accent />{/if}
{/each}
{#each $activeTool && !$activeTool.keepsHandles ? [] : $handles as { point }, i (i)}
  {@const [x, y] = $toScreen(point)}
  <rect x={x - 4} y={y - 4} width="8" height="8" />
{/each}

{#if $sideInFocus}<polyline class="selected side" points={$toPoints([$sideInFocus.from, $sideInFocus.to])} />{/if}
{#each $sketch?.measures ?? [] as [from, to], i (i)}<Dimension {from} {to} asidePx={14} accent />{/each}
{#each $sketch?.guides ?? [] as guide, i (i)}<polyline class="guide" points={$toPoints(guide)} />{/each}
{#each $sketch?.shapes ?? [] as shape, i (i)}<polygon class="area shape" points={$toPoints(shape)} />{/each}
{#if $sketch?.closed}<polygon class="area" points={$toPoints(drawn)} />{/if}
{#if !$sketch?.unmeasured}
  <polyline class="selected" points={$toPoints(drawn)} />
  {#each drawn as point, i (i)}
    {@const [x, y] = $toScreen(point)}
    {#if i > 0}<Dimension from={point} to={drawn[i - 1]} asidePx={14} accent />{/if}
    <circle cx={x} cy={y} r="4" />
  {/each}
{/if}

<style>
  .selected,
  .guide {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2;
  }
  .thick {
    stroke-width: 4;
  }
  .side {
    stroke: var(--good);
    stroke-width: 7;
    stroke-linecap: round;
  }
  .guide {
    stroke-width: 1;
    stroke-dasharray: 2 4;
  }
  .area {
    fill: var(--accent-soft);
  }
  .shape {
    stroke: var(--accent);
  }

  rect,
  circle {
    fill: var(--accent);
    stroke: var(--ground);
  }
</style>
