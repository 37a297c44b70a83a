<script lang="ts">
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import { PERSON_M, type Preview } from '../../import/meshes/preview.ts';
  import { formatLength } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import IconButton from '../widgets/IconButton.svelte';

  const { preview, stale, onturn }: { preview: Preview; stale: boolean; onturn: () => void } = $props();
  const { width, height, person } = $derived(preview);
  const personLabel = $derived(formatLength(PERSON_M, $units));

  function paint(canvas: HTMLCanvasElement): void {
    [canvas.width, canvas.height] = [width, height];
    canvas.getContext('2d')?.putImageData(new ImageData(preview.pixels, width, height), 0, 0);
  }
</script>

<figure class:stale style:aspect-ratio="{width} / {height}">
  <canvas aria-hidden="true" {@attach paint}></canvas>
  <svg viewBox="0 0 {width} {height}" role="img" aria-label="The model beside a person who is {personLabel} tall">
    <!-- 100 units tall, with the feet at the origin. -->
    <g transform="translate({person.feet.join(' ')}) scale({person.height / 100})">
      <circle cy="-93" r="7" />
      <path d="M-9-84h18q6 0 6 7v27q-3 4-5 0v-23h-1v71q-4 4-8 0v-44h-2v44q-4 4-8 0v-71h-1v23q-2 4-5 0v-27q0-7 6-7z" />
    </g>
  </svg>
  <figcaption class="row muted small">
    <span class="grow">The person is {personLabel} tall.</span>
    <IconButton label="Look from another side" icon={RotateCw} onclick={onturn} />
  </figcaption>
</figure>

<style>
  figure {
    position: relative;
    border-radius: var(--radius-large);
    background: var(--ground);
  }

  canvas,
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  .stale :is(canvas, svg) {
    opacity: 0.5;
  }

  g {
    fill: var(--accent);
  }

  figcaption {
    position: absolute;
    inset: auto var(--space-1) var(--space-1) var(--space-3);
  }
</style>
