<script lang="ts">
  import { onMount } from 'svelte';
  import Progress from '../widgets/Progress.svelte';
  import BlobImage from './BlobImage.svelte';
  import { Job } from './job.svelte.ts';
  import { currentViewPng } from './pictures.ts';

  const job = new Job<Uint8Array>();
  onMount(() => void job.run((control) => currentViewPng('preview', control)));
</script>

{#if job.error}
  <p class="bad" role="alert">{job.error}</p>
{:else if job.result}
  <BlobImage content={job.result} type="image/png" alt="The current view" />
{:else}
  <Progress label="Drawing the picture…" />
{/if}
