<script lang="ts">
  import type { Vec2 } from '../../plan/vector.ts';
  import { loadThumbnail } from '../../storage/library/library.ts';
  import { freshThumbnail } from './thumbnails.ts';

  const { id, outlines }: { id: string; outlines: Vec2[][] } = $props();

  const stored = $derived(loadThumbnail(id).catch(() => undefined));

  const viewBox = $derived.by(() => {
    if (!outlines.length) return undefined;
    const [xs, ys] = [outlines.flat().map(([x]) => x), outlines.flat().map(([, y]) => -y)];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return [left, top, Math.max(...xs) - left, Math.max(...ys) - top].join(' ');
  });
</script>

<!-- The rooms' outlines stand in for a plan that has had no picture taken yet. -->
{#await stored then storedUrl}
  {@const src = $freshThumbnail?.id === id ? $freshThumbnail.dataUrl : storedUrl}
  {#if src}
    <img {src} alt="" />
  {:else}
    <svg {viewBox} aria-hidden="true">
      {#each outlines as outline (outline)}
        <polygon points={outline.map(([x, y]) => `${x},${-y}`).join(' ')} />
      {/each}
    </svg>
  {/if}
{/await}

<style>
  img,
  svg {
    display: block;
    width: 100%;
    aspect-ratio: 8 / 5;
    background: var(--ground);
    object-fit: cover;
  }
  svg {
    padding: var(--space-3);
    overflow: visible;
  }
  polygon {
    fill: var(--accent-soft);
    stroke: var(--muted);
    vector-effect: non-scaling-stroke;
  }
</style>
