<script lang="ts">
  import { onMount } from 'svelte';
  import { decodeLayers, type DrawingLayer } from '../../import/drawings/drawing.ts';
  import { pictureUnderlay, type NewUnderlay } from '../../import/drawings/underlays.ts';
  import type { PlacedText } from '../../import/recognise/evidence.ts';
  import { withoutEnding } from '../../plan/text.ts';
  import { formatLength } from '../../plan/units.ts';
  import type { Draft } from '../../workspace/review/review.ts';
  import { Importer } from '../../scene/model-import/importer.ts';
  import { plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { addImportedUnderlay } from '../../workspace/plans/imported.ts';
  import type { FlatSource } from '../../workspace/review/recognise-worker.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import type { ImportDialogProps } from './dialog-props.ts';
  import type { PdfPages } from './pdf-pages.ts';
  import { readPicture } from './pictures.ts';
  import UnderlayInk from './UnderlayInk.svelte';

  const { request, onclose, onrefuse }: ImportDialogProps = $props();
  const closing = new AbortController();

  let underlay = $state.raw<NewUnderlay>();
  let layers = $state.raw<DrawingLayer[]>([]);
  let pdf = $state.raw<PdfPages>();
  let page = $state(1);
  let texts = $state.raw<PlacedText[]>([]);
  let reviewing = $state(false);
  let busy = $state(true);
  let inNewPlan = $state(plan.get().rooms.length + plan.get().underlays.length > 0);

  const places = $derived([
    { value: 'new', label: 'In a new, empty plan' },
    { value: 'open', label: `Under "${$plan.name}"` },
  ]);
  const shownLayers = $derived(
    layers.filter(({ name, lines }) => lines.length && !underlay?.hiddenLayers?.includes(name)),
  );
  const refuse = (error: unknown): void => (closing.signal.aborted ? undefined : onrefuse(error));

  async function showPage(pages: PdfPages, number: number): Promise<void> {
    [pdf, page, busy] = [pages, number, true];
    const drawn = await pages.draw(number);
    if (page !== number) return;
    const name = `${withoutEnding(request.file.name)}${pages.count > 1 ? `, page ${number}` : ''}.png`;
    [underlay, texts, busy] = [pictureUnderlay(name, drawn.bytes, drawn.size), drawn.texts, false];
  }

  async function read({ file, format } = request): Promise<void> {
    if (format === 'pdf') return showPage(await (await import('./pdf-pages.ts')).openPdf(file, closing.signal), 1);
    if (format === 'picture') {
      const { bytes, size } = await readPicture(file);
      underlay = pictureUnderlay(file.name, bytes, size);
    } else {
      const importer = new Importer(file);
      closing.signal.addEventListener('abort', () => importer.close());
      const opened = await importer.open('dxf', []);
      if (opened.kind === 'drawing')
        [underlay, layers] = [opened.underlay, decodeLayers(opened.underlay.bytes, file.name)];
    }
    busy = false;
  }

  function confirm(chosen: NewUnderlay): void {
    const isNew = inNewPlan;
    onclose();
    addImportedUnderlay(chosen, isNew).catch(onrefuse);
  }

  function accept(source: FlatSource, draft: Draft): void {
    const isNew = inNewPlan;
    onclose();
    import('../../workspace/review/accept.ts')
      .then(({ acceptReview }) => acceptReview(source, draft, isNew))
      .catch(onrefuse);
  }

  onMount(() => {
    read().catch(refuse);
    return () => closing.abort();
  });
</script>

{#if reviewing && underlay}
  {@const source = { underlay, texts }}
  {#await import('./ReviewDialog.svelte').catch(refuse) then loaded}
    {#if loaded}<loaded.default
        {source}
        layers={shownLayers}
        onaccept={(draft) => accept(source, draft)}
        onback={() => (reviewing = false)}
        {onclose}
      />{/if}
  {/await}
{:else}
  <Dialog open title="Import {request.file.name}" size={underlay ? 'medium' : 'small'} {onclose}>
    {#if underlay}
      {@const { size, kind, bytes, metresPerUnit, warnings } = underlay}
      <svg viewBox="0 {-size[1]} {size[0] || 1} {size[1] || 1}" role="img" aria-label="The drawing">
        <g transform="scale(1 -1)">
          <UnderlayInk {size} layers={shownLayers} picture={kind === 'picture' ? bytes : undefined} />
        </g>
      </svg>
      {#if kind === 'picture'}
        <p>Luxwalk can find its walls, doors, windows and rooms, for you to check. Or you can trace it by hand.</p>
      {:else}
        <p>
          <strong>{size.map((length) => formatLength(length * metresPerUnit, $units)).join(' by ')}.</strong>
          Luxwalk can find its walls, doors, windows and rooms, for you to check. Or you can trace it, with the layers that
          you choose.
        </p>
      {/if}
      {#each warnings as warning (warning)}<p class="doubt">{warning}</p>{/each}
      <div class="columns">
        <SelectField
          label="Put it"
          value={inNewPlan ? 'new' : 'open'}
          options={places}
          onchange={(place) => (inNewPlan = place === 'new')}
        />
        {#if pdf && pdf.count > 1}
          {@const pages = pdf}
          <NumberField
            label="Page, of {pages.count}"
            value={page}
            min={1}
            max={pages.count}
            digits={0}
            onchange={(number) => showPage(pages, number).catch(refuse)}
          />
        {/if}
      </div>
    {/if}
    {#if busy}<Progress label="Reading the drawing" />{/if}
    {#snippet footer()}
      <Button onclick={onclose}>Cancel</Button>
      {#if underlay}
        {@const chosen = underlay}
        <Button disabled={busy} onclick={() => confirm(chosen)}>Trace it</Button>
        <Button variant="primary" disabled={busy} onclick={() => (reviewing = true)}>Find the rooms</Button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  svg {
    flex: none;
    height: min(300px, 40vh);
    padding: var(--space-3);
    border-radius: var(--radius-large);
    background: var(--ground);
  }
</style>
