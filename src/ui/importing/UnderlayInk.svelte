<svelte:options namespace="svg" />

<script lang="ts" module>
  import type { DrawingLayer } from '../../import/drawings/drawing.ts';
  import { memoByRecord } from '../../plan/memo.ts';

  const pathOf = memoByRecord(({ lines }: DrawingLayer): string => {
    const steps: string[] = [];
    for (let i = 0; i < lines.length; i += 4) {
      const continues = lines[i] === lines[i - 2] && lines[i + 1] === lines[i - 1];
      steps.push(`${continues ? '' : `M${lines[i]} ${lines[i + 1]}`}L${lines[i + 2]} ${lines[i + 3]}`);
    }
    return steps.join('');
  });
</script>

<script lang="ts">
  /** Drawn in the underlay's own units, with y upward. */
  interface Props {
    size: [number, number];
    layers?: DrawingLayer[];
    picture?: Uint8Array<ArrayBuffer>;
    /** Shows a picture's dark lines only, so that its paper does not hide the lit floor. */
    withoutPaper?: boolean;
  }

  const { size, layers = [], picture, withoutPaper = false }: Props = $props();
  const filterId = $props.id();

  function show(image: SVGImageElement): (() => void) | undefined {
    if (!picture) return undefined;
    const url = URL.createObjectURL(new Blob([picture]));
    image.setAttribute('href', url);
    return () => URL.revokeObjectURL(url);
  }
</script>

{#if picture}
  <filter id={filterId} x="0" y="0" width="1" height="1" color-interpolation-filters="sRGB">
    <feColorMatrix values="0 0 0 0 0.36  0 0 0 0 0.75  0 0 0 0 1  -0.6 -1.2 -0.2 1.8 0" />
  </filter>
  <image
    y={-size[1]}
    width={size[0]}
    height={size[1]}
    transform="scale(1 -1)"
    preserveAspectRatio="none"
    filter={withoutPaper ? `url(#${filterId})` : undefined}
    {@attach show}
  />
{/if}
{#each layers as layer (layer)}<path d={pathOf(layer)} />{/each}

<style>
  path {
    fill: none;
    stroke: #5cbfff;
    stroke-width: 1.25;
    vector-effect: non-scaling-stroke;
  }
</style>
