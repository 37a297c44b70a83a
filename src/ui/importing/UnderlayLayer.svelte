<svelte:options namespace="svg" />

<script lang="ts">
  import { shownLayers } from '../../import/drawings/drawing.ts';
  import { plan } from '../../workspace/document.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import { layersOf, pictureOf } from '../../workspace/underlays.ts';
  import { metresTransform } from '../plan-view/projection.ts';
  import UnderlayInk from './UnderlayInk.svelte';
</script>

<g transform={$metresTransform}>
  {#each $activeStorey.underlays.filter(({ hidden }) => !hidden) as underlay (underlay.id)}
    {@const picture = pictureOf($plan, underlay)}
    <g
      class="underlay"
      opacity={underlay.opacity}
      transform="translate({underlay.position.join(' ')}) rotate({underlay.rotation}) scale({underlay.metresPerUnit})"
    >
      <UnderlayInk
        size={underlay.size}
        layers={shownLayers(underlay, layersOf($plan, underlay))}
        {picture}
        withoutPaper
      />
    </g>
  {/each}
</g>
