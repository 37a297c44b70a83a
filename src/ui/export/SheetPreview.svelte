<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { layOut } from '../../report/export.ts';
  import type { Layout } from '../../report/layout.ts';
  import { VIEWS_TITLE } from '../../report/sheets/pictures.ts';
  import { writeSvg } from '../../report/writers/svg.ts';
  import { plan } from '../../workspace/document.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import BlobImage from './BlobImage.svelte';
  import { optionsFor } from './files.ts';
  import { Job } from './job.svelte.ts';

  const { format }: { format: 'pdf' | 'svg' | 'dxf' } = $props();

  const job = new Job<Layout>();
  let wanted = $state(0);
  let zoomed = $state(false);
  const sheets = $derived(job.result?.sheets ?? []);
  const index = $derived(Math.min(wanted, sheets.length - 1));
  const onViews = $derived(sheets[index]?.title === VIEWS_TITLE);

  $effect(() => {
    const [shown, purpose] = [$plan, onViews ? ('preview' as const) : ('layout' as const)];
    void job.run(async (control) => layOut(shown, format, await optionsFor(shown, format, purpose, control)));
    return () => job.cancel();
  });
</script>

{#if job.error}
  <p class="bad" role="alert">{job.error}</p>
{:else if !job.result}
  <Progress label="Calculating the light and drawing the sheets…" fraction={job.fraction} />
{:else if !sheets.length}
  <p>There is nothing on the chosen sheets. Switch on another.</p>
{:else}
  <div class={['stack sheet', { stale: job.running }]} aria-busy={job.running}>
    <BlobImage content={writeSvg(sheets[index])} type="image/svg+xml" alt={sheets[index].title} {zoomed} />
  </div>
  <div class="row">
    <IconButton label="Previous sheet" icon={ChevronLeft} disabled={index === 0} onclick={() => (wanted = index - 1)} />
    <div class="grow">
      <SelectField
        label="Sheet"
        hideLabel
        value={index}
        options={sheets.map(({ title }, value) => ({ value, label: `${value + 1} of ${sheets.length}: ${title}` }))}
        onchange={(value) => (wanted = value)}
      />
    </div>
    <IconButton
      label="Next sheet"
      icon={ChevronRight}
      disabled={index === sheets.length - 1}
      onclick={() => (wanted = index + 1)}
    />
    <IconButton label="Show at printed size" icon={ZoomIn} pressed={zoomed} onclick={() => (zoomed = !zoomed)} />
  </div>
  {#each job.result.warnings as warning (warning)}<p class="doubt small" role="alert">{warning}</p>{/each}
{/if}

<style>
  .sheet {
    flex: 1;
    min-height: 0;
  }
  .stale {
    opacity: 0.4;
    transition: opacity 0.2s 0.2s;
  }
</style>
