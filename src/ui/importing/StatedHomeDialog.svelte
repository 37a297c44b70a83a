<script lang="ts">
  import { onMount } from 'svelte';
  import type { StatedImport } from '../../import/building/findings.ts';
  import type { ImportedHome } from '../../import/imported-home.ts';
  import { roomName } from '../../import/recognise/doubts.ts';
  import { sizesOf } from '../../import/recognise/sizes.ts';
  import { edgesOf, polygonArea } from '../../plan/polygon.ts';
  import type { Plan } from '../../plan/schema.ts';
  import { storeyOf, storeysOf } from '../../plan/storeys.ts';
  import { counted } from '../../plan/text.ts';
  import { formatArea, formatLength } from '../../plan/units.ts';
  import { plan } from '../../workspace/document.ts';
  import { openImportedHome } from '../../workspace/plans/imported.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import ReviewStep from './ReviewStep.svelte';
  import UnderlayInk from './UnderlayInk.svelte';
  import { units } from '../../workspace/home.ts';
  import { StatedReview } from '../../workspace/review/stated-review.ts';
  import type { ImportDialogProps } from './dialog-props.ts';

  interface Props extends Omit<ImportDialogProps, 'request'> {
    name: string;
    /** Every storey, or the one that is named. */
    imported: (level?: string) => Promise<StatedImport>;
    /** Where the home goes, unless it opens as a new plan. */
    destination?: { words: string; take: (home: ImportedHome) => Promise<void> };
  }

  const { name, imported, destination, onclose, onrefuse }: Props = $props();
  const review = new StatedReview();
  const { draft, shown, storeyId, canUndo, fault } = review;

  let busy = $state(true);

  const storeys = $derived.by(() => {
    const home = $draft?.home;
    return (home ? storeysOf(home.plan) : []).map(({ id, name }) => {
      const count = home?.doubts.filter((doubt) => storeyOf(home.plan, doubt).id === id).length;
      return { value: id, label: count ? `${name}: ${count} to check` : name };
    });
  });
  const lines = $derived(($shown?.drawn ?? []).flatMap(edgesOf).flat(2));

  async function read(level?: string): Promise<void> {
    busy = true;
    review.start(await imported(level), level);
    busy = false;
  }

  function accept(): void {
    const home = review.result();
    onclose();
    if (home) (destination?.take ?? openImportedHome)(home).catch(onrefuse);
  }

  onMount(() => void read().catch(onrefuse));

  const lengthText = (metres: number): string => formatLength(Math.round(metres * 100) / 100, $units);

  function contents({ rooms, storeys, fixtures }: Plan): string {
    const areaM2 = rooms.reduce((sum, { outline }) => sum + polygonArea(outline), 0);
    const on = storeys.length > 1 ? ` on ${storeys.length} storeys` : '';
    const lights = fixtures.length ? `, and ${counted(fixtures.length, 'light')}` : '';
    return `${counted(rooms.length, 'room')}${on}, ${formatArea(areaM2, $units)} in all${lights}`;
  }
</script>

<Dialog open title="Check the rooms of {name}" size={$draft ? 'large' : 'small'} {onclose}>
  {#if $draft && $shown}
    {@const { found, doubts, view } = $shown}
    {@const { home, level } = $draft}
    <ReviewStep {review} {found} {doubts} {busy}>
      {#snippet source()}<UnderlayInk size={[1, 1]} layers={[{ name: '', lines }]} />{/snippet}
      {#snippet sizes(room)}
        {@const { widthM, depthM } = sizesOf(found, room)}
        <h3>{contents(home.plan)}</h3>
        {#if storeys.length > 1}
          <SelectField
            label="Storey shown"
            value={view.storey.id}
            options={storeys}
            onchange={(id) => storeyId.set(id)}
          />
        {/if}
        {#if storeys.length > 1 || level}
          <Toggle
            label="Take only this storey"
            checked={level !== undefined}
            onchange={(alone) => read(alone ? view.storey.name : undefined).catch(onrefuse)}
          />
        {/if}
        {#if widthM}
          <p class="muted small">
            {room ? roomName(found, room) : 'It'} is {lengthText(widthM)} by {lengthText(depthM)}, {room
              ? 'between its walls'
              : 'over the outer walls'}.
          </p>
        {/if}
      {/snippet}
      {#if home.notes.length}
        <details>
          <summary>Also guessed or left out ({home.notes.length})</summary>
          <ul class="small">
            {#each home.notes as note (note)}<li>{note}</li>{/each}
          </ul>
        </details>
      {/if}
    </ReviewStep>
  {/if}
  {#if busy}<Progress label="Reading the file" />{/if}
  {#snippet footer()}
    {#if $draft}
      <p class={['grow', 'small', $fault ? 'bad' : 'muted']} role="status">
        {$fault || $draft.done || destination?.words || `It opens as a new plan. "${$plan.name}" stays as it is.`}
      </p>
      <Button disabled={!$canUndo || busy} onclick={() => review.undo()}>Undo</Button>
    {/if}
    <Button onclick={onclose}>Cancel</Button>
    {#if $draft}<Button variant="primary" disabled={busy} onclick={accept}>Use these rooms</Button>{/if}
  {/snippet}
</Dialog>

<style>
  ul {
    margin: var(--space-2) 0 0;
    padding-left: var(--space-4);
    list-style: disc;
  }
</style>
