<script lang="ts">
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

<!-- A region that scrolls has to take the focus, or the keyboard could not scroll it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="region" aria-label="Preview" tabindex="0"><img {alt} class={{ zoomed }} {@attach show} /></div>

<style>
  div {
    flex: 1;
    min-height: 0;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--ground);
  }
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
