<svelte:options namespace="svg" />

<script lang="ts">
  import type { LightSource } from '../../geometry/light-source.ts';
  import { storeySources } from '../../workspace/home.ts';
  import { selectedFixtureIds } from '../../workspace/selection.ts';
  import { planViewport } from '../../workspace/view/view.ts';
  import FixturesLayer from './FixturesLayer.svelte';
  import { toScreen } from './projection.ts';

  const { width, height }: { width: number; height: number } = $props();

  /** More symbols would hide the home, and slow every pan. They are dots until the view comes closer. */
  const MOST_SYMBOLS = 150;
  /** A symbol's tag reaches this far. */
  const MARGIN_PX = 60;
  const DOT_PX = 3;

  const isInView = ({ emitters }: LightSource): boolean =>
    emitters.some(({ position, sizeM }) => {
      const [x, y] = $toScreen(position);
      const reachPx = MARGIN_PX + (Math.max(...sizeM) / 2) * $planViewport.pixelsPerMetre;
      return Math.abs(x) < width / 2 + reachPx && Math.abs(y) < height / 2 + reachPx;
    });

  const inView = $derived($storeySources.filter(isInView));
  const isCrowded = $derived(inView.length > MOST_SYMBOLS);
  const selected = $derived(new Set($selectedFixtureIds));

  /** One path of squares on whole pixels, which is the least to paint. */
  const dots = (sizePx: number): string =>
    inView
      .map(({ emitters }) => {
        const corner = $toScreen(emitters[0].position).map((px) => Math.round(px) - sizePx / 2);
        return `M${corner}h${sizePx}v${sizePx}h${-sizePx}z`;
      })
      .join('');
</script>

{#if isCrowded}
  <path class="rim" d={dots(DOT_PX + 2)} />
  <path class="dot" d={dots(DOT_PX)} />
{/if}
<FixturesLayer sources={isCrowded ? inView.filter(({ fixtureId }) => selected.has(fixtureId)) : inView} />

<style>
  path {
    shape-rendering: crispEdges;
  }
  .rim {
    fill: var(--ground);
  }
  .dot {
    fill: white;
  }
</style>
