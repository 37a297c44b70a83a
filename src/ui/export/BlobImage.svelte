<script lang="ts">
  import ScrollRegion from './ScrollRegion.svelte';

  interface Props {
    content: Uint8Array | string;
    type: string;
    alt: string;
    zoomed?: boolean;
  }

  const { content, type, alt, zoomed = false }: Props = $props();

  function show(image: HTMLImageElement): () => void {
    const url = URL.createObjectURL(new Blob([content as BlobPart], { type }));
    image.src = url;
    // Revoking it under a load in progress would log an error.
    return () =>
      void image
        .decode()
        .catch(() => undefined)
        .finally(() => URL.revokeObjectURL(url));
  }
</script>

<ScrollRegion label="Preview"><img {alt} class={{ zoomed }} {@attach show} /></ScrollRegion>

<style>
  img {
    display: block;
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  .zoomed {
    width: auto;
    height: auto;
  }
</style>
