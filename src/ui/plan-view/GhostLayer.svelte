<svelte:options namespace="svg" />

<script lang="ts">
  import { buildGeometry } from '../../geometry/build.ts';
  import { editor } from '../../workspace/document.ts';
  import { ghostStorey, shownStorey } from '../../workspace/storey.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import { pointerClaimed } from '../../workspace/view/view.ts';
  import { metresTransform } from './projection.ts';
  const { inGesture } = editor;
  const isDrawing = $derived(
    $activeTool?.view === 'plan' || ($inGesture && $pointerClaimed) || !$shownStorey.rooms.length,
  );
  const footprints = $derived($ghostStorey && isDrawing ? buildGeometry($ghostStorey).wallFootprints : []);
</script>

{#if $ghostStorey && isDrawing}
  <g transform={$metresTransform} data-testid="ghost-storey">
    {#each $ghostStorey.rooms as { id, outline } (id)}<polygon points={outline.join(' ')} />{/each}
    {#each footprints as { outline }, i (i)}<polygon class="wall" points={outline.join(' ')} />{/each}
  </g>
{/if}

<style>
  g {
    opacity: 0.35;
  }

  polygon {
    fill: none;
    stroke: var(--ghost);
    vector-effect: non-scaling-stroke;
  }

  .wall {
    fill: var(--ghost);
  }
</style>
