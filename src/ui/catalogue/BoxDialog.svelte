<script lang="ts">
  import { type BoxValues, efficacyDoubt, readBoxWords } from '../../photometry/box/box-words.ts';
  import { CAPS } from '../../photometry/box/caps.ts';
  import { estimateLight, WIDEST_REFLECTOR_DEG } from '../../photometry/box/estimate.ts';
  import { candelaAt } from '../../photometry/distribution.ts';
  import { DEFAULT_CCT_K, resolveLuminaire } from '../../photometry/luminaire.ts';
  import { addBoxLight, type BoxReading, withUsualBeam } from '../../photometry/own-light.ts';
  import { emptyPlan } from '../../plan/schema.ts';
  import { editor } from '../../workspace/document.ts';
  import { startPlacing } from '../../workspace/tools/place-tool.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import BoxFields from './BoxFields.svelte';
  import Doubt from './Doubt.svelte';
  import PolarCurve from './PolarCurve.svelte';

  /** `search` is what was typed into the catalogue, which may already be a box's words. */
  const { search, onclose }: { search: string; onclose: (wasAdded: boolean) => void } = $props();

  // The space keeps what is typed next from running into the last word.
  let words = $derived(Object.keys(readBoxWords(search)).length ? `${search.trim()} ` : '');
  /** What was set field by field, which counts before the words. */
  let typed = $state.raw<BoxValues>({});
  let isLumensMissed = $state(false);
  let form: HTMLElement;

  const values = $derived.by(() => {
    const read = { ...readBoxWords(words), ...typed };
    const isSpot = (read.beam ?? 360) <= WIDEST_REFLECTOR_DEG;
    return { ...read, holder: read.holder ?? (isSpot ? 'downlight' : (CAPS.get(read.cap ?? '')?.holder ?? 'ceiling')) };
  });
  const reading = $derived.by((): BoxReading | undefined => {
    const { cap, cct, dimmable, lumens, ...box } = values;
    return lumens ? { cap, cct, dimmable, box: { ...box, lumens } } : undefined;
  });
  const estimate = $derived(estimateLight(withUsualBeam({ ...values, lumens: values.lumens ?? 1 }, values.cap)));
  const resolved = $derived.by(() => {
    const trial = emptyPlan();
    if (!reading) return undefined;
    addBoxLight(trial, reading);
    return resolveLuminaire(trial, trial.luminaires[0]);
  });
  const typical = $derived({ cct: DEFAULT_CCT_K, beam: CAPS.get(values.cap ?? '')?.beamDeg, loss: estimate.loss });
  const doubt = $derived(reading && (efficacyDoubt(values) ?? estimate.doubt));

  function add(): void {
    const refused = form.querySelector<HTMLElement>('[aria-invalid="true"]');
    isLumensMissed = !reading;
    if (refused || !reading) return refused?.focus();
    const light = reading;
    const id = editor.edit('Add a light from its box', (draft) => addBoxLight(draft, light));
    onclose(true);
    startPlacing(() => id);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    // The key must not go on to the placing that it starts.
    event.stopPropagation();
    event.preventDefault();
    add();
  }
</script>

<Dialog open title="Add a light from its box" onclose={() => onclose(false)}>
  <label>
    <span class="muted small">Type or paste what the box says, or fill in the fields</span>
    <input
      type="text"
      autocomplete="off"
      spellcheck="false"
      placeholder="GU10 345 lm 4.5 W 2700 K 36° dimmable"
      bind:value={words}
      {onkeydown}
    />
  </label>
  <div class="stack" bind:this={form}>
    <BoxFields {values} {typical} change={(changed) => (typed = { ...typed, ...changed })} />
  </div>
  <div class="row result" role="status">
    {#if resolved}
      <PolarCurve {resolved} />
      <p class="small grow">
        <strong>An estimate:</strong>
        {Math.round(resolved.fluxLm)}&nbsp;lm reach the room{estimate.loss
          ? `, after ${Math.round(estimate.loss * 100)} % is lost in the holder`
          : ''}. About {Math.round((candelaAt(resolved.distribution, 0, 0) * resolved.scale) / 4)}&nbsp;lx at 2&nbsp;m
        below it.
        {#if estimate.loss && !values.cap && values.loss === undefined}If these are the whole fitting's lumens, set the
          loss to 0.{/if}
      </p>
    {:else}
      <p class={['small', isLumensMissed ? 'bad' : 'muted']}>
        Only the lumens (lm) are needed. What you leave out stays blank or is marked as typical.
      </p>
    {/if}
  </div>
  {#if doubt}<Doubt text={doubt} />{/if}
  {#snippet footer()}
    <Button onclick={() => onclose(false)}>Cancel</Button>
    <Button variant="primary" onclick={add}>Add and place</Button>
  {/snippet}
</Dialog>

<style>
  label {
    display: grid;
    gap: 2px;
  }
  /* The button must not move from under the pointer when the last field is taken in. */
  .result {
    min-height: 50px;
  }
</style>
