<script lang="ts">
  import { currentStage } from '../../scene/current-stage.ts';
  import Progress from '../widgets/Progress.svelte';
  import { PICTURE } from './compare.ts';

  const { url, name }: { url: string | undefined; name: string } = $props();
</script>

{#if url}
  <img src={url} alt="The light of {name}" {...PICTURE} />
{:else}
  <div style:aspect-ratio={$currentStage && PICTURE.width / PICTURE.height}>
    {#if $currentStage}<Progress label="Lighting it…" />{/if}
  </div>
{/if}

<style>
  img,
  div {
    width: 100%;
    height: auto;
    border-radius: var(--radius);
    background: var(--ground);
  }
  div {
    display: grid;
    align-content: center;
    padding: 0 25%;
  }
</style>
