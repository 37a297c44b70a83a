<script lang="ts">
  import { untrack } from 'svelte';
  import { doubtsAbout, roomName } from '../../import/recognise/doubts.ts';
  import type { Found } from '../../import/recognise/found.ts';
  import { endsOf } from '../../import/recognise/segments.ts';
  import { sizesOf } from '../../import/recognise/sizes.ts';
  import { counted } from '../../plan/text.ts';
  import { formatArea, formatLength } from '../../plan/units.ts';
  import type { Summary } from '../../scene/model-import/jobs.ts';
  import { type FoundDraft, foundIn, FoundReview } from '../../workspace/review/found-review.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import ReviewStep from './ReviewStep.svelte';
  import UnderlayInk from './UnderlayInk.svelte';
  import { units } from '../../workspace/home.ts';

  /** The rooms that were found in a model, over cuts through it. */
  interface Props {
    name: string;
    storeys: Summary['storeys'];
    onaccept: (reviewed: Found[]) => void;
    onback: () => void;
    onclose: () => void;
  }

  const { name, storeys, onaccept, onback, onclose }: Props = $props();
  const review = new FoundReview<FoundDraft>({ plans: untrack(() => storeys).map(({ found }) => found), chosen: 0 });
  const { draft, canUndo, fault } = review;

  const lengthText = (metres: number): string => formatLength(Math.round(metres * 100) / 100, $units);
  const doubts = $derived(
    ($draft?.plans ?? []).map((found) => doubtsAbout(found, lengthText, (area) => formatArea(area, $units))),
  );
</script>

<Dialog open title="Check the rooms of {name}" size="large" {onclose}>
  {#if $draft}
    {@const found = foundIn($draft)}
    {@const { chosen } = $draft}
    <ReviewStep {review} {found} doubts={doubts[chosen]}>
      {#snippet source()}
        <UnderlayInk size={[1, 1]} layers={[{ name: '', lines: storeys[chosen].section.flatMap(endsOf).flat() }]} />
      {/snippet}
      {#snippet sizes(room)}
        {@const { widthM, depthM, areaM2 } = sizesOf(found, room)}
        <h3>{room ? roomName(found, room) : counted(found.rooms.length, 'room')}, {formatArea(areaM2, $units)}</h3>
        {#if storeys.length > 1}
          <SelectField
            label="Storey shown"
            value={chosen}
            options={storeys.map((storey, value) => ({
              value,
              label: doubts[value].length ? `${storey.name}: ${doubts[value].length} to check` : storey.name,
            }))}
            onchange={(index) => review.choosePlan(index)}
          />
        {/if}
        <p class="muted small">
          It is {lengthText(widthM)} by {lengthText(depthM)}, {room ? 'between its walls' : 'over the outer walls'}. The
          thin lines are cuts through the model. What lies outside every room is left out.
        </p>
      {/snippet}
    </ReviewStep>
  {/if}
  {#snippet footer()}
    <p class={['grow', 'small', $fault && 'bad']} role="status">{$fault || $draft?.done}</p>
    <Button disabled={!$canUndo} onclick={() => review.undo()}>Undo</Button>
    <Button onclick={onback}>Back</Button>
    <Button variant="primary" onclick={() => onaccept($draft?.plans ?? [])}>Use these rooms</Button>
  {/snippet}
</Dialog>
