<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy } from 'svelte';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Progress from '../widgets/Progress.svelte';
  import { CHOICES } from './choices.ts';
  import { downloadChoice } from './files.ts';
  import { Job } from './job.svelte.ts';
  import PicturePreview from './PicturePreview.svelte';
  import Renumber from './Renumber.svelte';
  import SavedViews from './SavedViews.svelte';
  import SheetChoices from './SheetChoices.svelte';
  import SheetPreview from './SheetPreview.svelte';
  import TablePreview from './TablePreview.svelte';

  const { onclose }: { onclose: () => void } = $props();

  let choice = $state.raw(CHOICES[0]);
  let done = $state('');
  const format = $derived(choice.value);
  const job = new Job<string>();
  onDestroy(() => job.cancel());

  async function save(): Promise<void> {
    const ending = format.toUpperCase();
    done = '';
    const news = await job.run(async (control) => {
      await downloadChoice(format, control);
      return `The ${ending} file is in your downloads.`;
    });
    if (news) done = news;
  }
</script>

<Dialog open title="Export" size="large" {onclose}>
  <div class="layout">
    <fieldset class="formats">
      <legend class="visually-hidden">What to export</legend>
      {#each CHOICES as option (option.value)}
        <label class="row">
          <input
            type="radio"
            name="export-format"
            checked={option === choice}
            onchange={() => ([choice, done] = [option, ''])}
          />
          {option.label}
        </label>
      {/each}
    </fieldset>
    <div class="settings stack">
      {#if format === 'pdf'}
        <SheetChoices />
        <SavedViews onshow={onclose} />
      {/if}
      {#if ['pdf', 'csv', 'xlsx', 'svg', 'dxf'].includes(format)}<Renumber />{/if}
    </div>
    <div class="preview stack">
      <p class="muted">{choice.about}</p>
      {#key format}
        {#if format === 'pdf' || format === 'svg' || format === 'dxf'}
          <SheetPreview {format} />
        {:else if format === 'csv' || format === 'xlsx'}
          <TablePreview all={format === 'xlsx'} />
        {:else if format === 'png'}
          <PicturePreview />
        {/if}
      {/key}
    </div>
  </div>
  {#snippet footer()}
    <div class="grow" role="status">
      {#if job.running}
        <Progress label="Making the file…" fraction={job.fraction} oncancel={() => job.cancel()} />
      {:else if job.error}
        <span class="bad">{job.error}</span>
      {:else}
        <span class="muted">{done}</span>
      {/if}
    </div>
    <Button variant="primary" icon={Download} onclick={save}>Download {format.toUpperCase()}</Button>
  {/snippet}
</Dialog>

<style>
  .layout {
    display: grid;
    grid-template: 'formats preview' auto 'settings preview' minmax(0, 1fr) / 264px minmax(0, 1fr);
    gap: var(--space-3) var(--space-4);
    height: min(640px, 100dvh - 160px);
  }
  .formats {
    grid-area: formats;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  label {
    min-height: calc(var(--control) - 5px);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:hover {
    background: var(--hover);
  }
  label:has(:checked) {
    background: var(--accent-soft);
  }
  input {
    margin: 0;
  }
  .settings {
    grid-area: settings;
    gap: var(--space-3);
    padding: var(--space-3) var(--space-2) var(--space-1);
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }
  .preview {
    grid-area: preview;
    min-height: 0;
  }
  @media (width < 720px) {
    .layout {
      grid-template: 'formats' auto 'preview' 340px 'settings' auto / minmax(0, 1fr);
      height: auto;
    }
  }
</style>
