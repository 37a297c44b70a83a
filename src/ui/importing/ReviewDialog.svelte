<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import type { DrawingLayer } from '../../import/drawings/drawing.ts';
  import { doubtsAbout, roomName } from '../../import/recognise/doubts.ts';
  import { describePlan } from '../../import/recognise/plans.ts';
  import { sizesOf } from '../../import/recognise/sizes.ts';
  import { counted } from '../../plan/text.ts';
  import { formatArea, formatLength } from '../../plan/units.ts';
  import type { Draft } from '../../workspace/review/review.ts';
  import { units } from '../../workspace/home.ts';
  import { readInWorker } from '../../workspace/review/read-in-worker.ts';
  import type { FlatSource } from '../../workspace/review/recognise-worker.ts';
  import { Review } from '../../workspace/review/review.ts';
  import { foundIn } from '../../workspace/review/found-review.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import ReviewStep from './ReviewStep.svelte';
  import UnderlayInk from './UnderlayInk.svelte';
  import KnownSizes from './KnownSizes.svelte';

  interface Props {
    source: FlatSource;
    layers: DrawingLayer[];
    onaccept: (draft: Draft) => void;
    onback: () => void;
    onclose: () => void;
  }

  const { source: flat, layers, onaccept, onback, onclose }: Props = $props();
  const review = new Review(
    untrack(() => flat),
    readInWorker,
  );
  const { draft, canUndo, progress, fault } = review;

  const found = $derived($draft && foundIn($draft));

  const doubts = $derived(
    found
      ? doubtsAbout(
          found,
          (metres) => formatLength(Math.round(metres * 100) / 100, $units),
          (area) => formatArea(area, $units),
        )
      : [],
  );

  onMount(() => {
    void review.start();
    return () => review.cancel();
  });
</script>

<Dialog open title="Check the rooms of {flat.underlay.name}" size={$draft ? 'large' : 'small'} {onclose}>
  {#if $draft && found}
    {@const { size, kind, bytes } = flat.underlay}
    <ReviewStep
      {review}
      {found}
      {doubts}
      {size}
      metresPerUnit={$draft.metresPerUnit}
      busy={$progress !== undefined}
      measured
    >
      {#snippet source()}<UnderlayInk {size} {layers} picture={kind === 'picture' ? bytes : undefined} />{/snippet}
      {#snippet sizes(room, inRoom)}
        {#if $draft.plans.length > 1}
          <SelectField
            label="Which plan on the sheet"
            value={$draft.chosen}
            options={$draft.plans.map((plan, value) => ({ value, label: `${value + 1}: ${describePlan(plan)}` }))}
            onchange={(index) => review.choosePlan(index)}
          />
        {/if}
        <h3>
          {room
            ? `${roomName(found, room)}, between its walls`
            : `${counted(found.rooms.length, 'room')}, over the outer walls`}
        </h3>
        <KnownSizes sizes={sizesOf(found, room)} onchange={(which, wanted) => review.setSize(which, wanted, inRoom)} />
        <p class={['small', $draft.scaleDoubt ? 'doubt' : 'muted']}>
          {$draft.scaleDoubt} Type a size that you know, of the home or of a room, and everything is scaled to it.
        </p>
        {#if $draft.scaleDoubt}<Button onclick={() => review.acceptScale()}>These sizes are right</Button>{/if}
      {/snippet}
    </ReviewStep>
  {/if}
  {#if $progress !== undefined}
    <Progress
      label="Finding walls and rooms"
      fraction={$progress || undefined}
      oncancel={$draft ? () => review.cancel() : onback}
    />
  {:else if !$draft}
    <p class="bad" role="alert">{$fault}</p>
    <LengthField
      label="Try again with this as the drawing's whole width"
      value={undefined}
      min={2}
      max={150}
      onchange={(widthM) => review.start(widthM / flat.underlay.size[0])}
    />
  {/if}
  {#snippet footer()}
    {#if $draft}
      {@const chosen = $draft}
      <p class={['grow', 'small', $fault && 'bad']} role="status">{$fault || chosen.done}</p>
      <Button disabled={!$canUndo || $progress !== undefined} onclick={() => review.undo()}>Undo</Button>
      <Button onclick={onback}>Back</Button>
      <Button
        variant="primary"
        disabled={$progress !== undefined || !found?.walls.length}
        onclick={() => onaccept(chosen)}
      >
        Use these rooms
      </Button>
    {:else if $progress === undefined}
      <Button onclick={onback}>Back</Button>
    {/if}
  {/snippet}
</Dialog>
