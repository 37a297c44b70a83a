<script lang="ts">
  import { onMount, tick, untrack } from 'svelte';
  import { middleOf } from '../../import/recognise/segments.ts';
  import type { DrawingLayer } from '../../import/drawings/drawing.ts';
  import { doubtsAbout, roomName } from '../../import/recognise/doubts.ts';
  import type { FoundOpening, FoundRoom, FoundWall } from '../../import/recognise/found.ts';
  import { withOpeningAs, withoutRoom, withoutWallAt, withRoomChanged } from '../../import/recognise/mend.ts';
  import { describePlan } from '../../import/recognise/plans.ts';
  import { sizesOf } from '../../import/recognise/sizes.ts';
  import { containsPoint, interiorPoint } from '../../plan/polygon.ts';
  import { OPENING_KINDS } from '../../plan/records/opening.ts';
  import { counted } from '../../plan/text.ts';
  import { formatArea, formatLength } from '../../plan/units.ts';
  import { scale2, type Vec2 } from '../../plan/vector.ts';
  import type { Draft } from '../../workspace/review/review.ts';
  import { units } from '../../workspace/home.ts';
  import { readInWorker } from '../../workspace/review/read-in-worker.ts';
  import type { FlatSource } from '../../workspace/review/recognise-worker.ts';
  import { foundIn, Review } from '../../workspace/review/review.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Progress from '../widgets/Progress.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import FoundOverlay from './FoundOverlay.svelte';
  import KnownSizes from './KnownSizes.svelte';

  interface Props {
    source: FlatSource;
    layers: DrawingLayer[];
    onaccept: (draft: Draft) => void;
    onback: () => void;
    onclose: () => void;
  }

  const { source, layers, onaccept, onback, onclose }: Props = $props();
  const review = new Review(
    untrack(() => source),
    readInWorker,
  );
  const { draft, canUndo, progress, fault } = review;

  /** In the source's units, so that it stays in its room when the scale changes. */
  let pointed = $state.raw<Vec2>();
  let naming = $state<HTMLElement>();

  const found = $derived($draft && foundIn($draft));
  const inRoom = $derived($draft && pointed && scale2(pointed, $draft.metresPerUnit));
  const room = $derived(inRoom && found?.rooms.find(({ outline }) => containsPoint(outline, inRoom)));
  const doubts = $derived(
    found
      ? doubtsAbout(
          found,
          (metres) => formatLength(Math.round(metres * 100) / 100, $units),
          (area) => formatArea(area, $units),
        )
      : [],
  );

  async function pick(picked: FoundRoom): Promise<void> {
    pointed = picked === room ? undefined : scale2(interiorPoint(picked.outline), 1 / ($draft?.metresPerUnit ?? 1));
    await tick();
    const field = naming?.querySelector('input');
    field?.focus();
    field?.select();
  }

  const setKind = (opening: FoundOpening, kind?: FoundOpening['kind']): void =>
    review.mend(kind ? `Made it a ${kind}.` : 'Walled it up.', (each) => withOpeningAs(each, opening, kind));
  const nextKind = ({ kind }: FoundOpening): FoundOpening['kind'] =>
    OPENING_KINDS[(OPENING_KINDS.indexOf(kind) + 1) % OPENING_KINDS.length];
  const setRoofless = (changed: FoundRoom, roofless: boolean): void =>
    review.mend(roofless ? 'It is open to the sky.' : 'It has a ceiling.', (each) =>
      withRoomChanged(each, changed, { roofless }),
    );
  const removeWall = (wall: FoundWall, point: Vec2): void =>
    review.mend('Removed a wall.', (each) => withoutWallAt(each, wall, point));

  onMount(() => {
    void review.start();
    return () => review.cancel();
  });
</script>

<Dialog open title="Check the rooms of {source.underlay.name}" size={$draft ? 'large' : 'small'} {onclose}>
  {#if $draft && found}
    <div class="review" inert={$progress !== undefined}>
      <div class="stack">
        <div class="drawing">
          <FoundOverlay
            {found}
            {layers}
            {doubts}
            underlay={source.underlay}
            metresPerUnit={$draft.metresPerUnit}
            selected={room}
            onroom={pick}
            onwall={removeWall}
            onopening={(opening) => setKind(opening, nextKind(opening))}
            onspace={(point) => review.makeRoomAt(point)}
          />
        </div>
        <p class="muted small">
          Click a room to name it, a missed space to make it a room, or a false wall to remove it. Click a
          <span class="key door">door</span>, <span class="key window">window</span> or
          <span class="key passage">passage</span> to change its kind.
        </p>
      </div>

      <div class="side stack">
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
        <KnownSizes
          sizes={sizesOf(found, room)}
          onchange={(which, wanted) => review.setSize(which, wanted, room && inRoom)}
        />
        <p class={['small', $draft.scaleDoubt ? 'doubt' : 'muted']}>
          {$draft.scaleDoubt} Type a size that you know, of the home or of a room, and everything is scaled to it.
        </p>
        {#if $draft.scaleDoubt}<Button onclick={() => review.acceptScale()}>These sizes are right</Button>{/if}
        {#if room}
          <div bind:this={naming}>
            <TextField
              label="Name"
              value={room.name}
              placeholder={roomName(found, room)}
              onchange={(name) =>
                review.mend('Named the room.', (each) => withRoomChanged(each, room, { name: name || undefined }))}
            />
          </div>
          <Toggle
            label="Open to the sky"
            checked={room.roofless ?? false}
            onchange={(roofless) => setRoofless(room, roofless)}
          />
          <div class="row">
            <Button onclick={() => (pointed = undefined)}>Whole home</Button>
            <Button onclick={() => review.mend('Removed the room.', (each) => withoutRoom(each, room))}>
              Not a room
            </Button>
          </div>
        {/if}

        <h3>{doubts.length ? `${counted(doubts.length, 'thing')} to check` : 'Compare it with your drawing'}</h3>
        {#if !doubts.length}<p class="muted small">
            Look for a door or a window that was missed, or furniture that became a wall.
          </p>{/if}
        <ol class="stack">
          {#each doubts as { kind, text, at, opening, wall, room: doubted }, i (i)}
            <li>
              <p class="small">{text}</p>
              <div class="row wrap">
                {#if opening}
                  {#each OPENING_KINDS as each (each)}<Button onclick={() => setKind(opening, each)}>
                      A {each}
                    </Button>{/each}
                  <Button onclick={() => setKind(opening)}>Wall</Button>
                {:else if wall}
                  <Button onclick={() => removeWall(wall, middleOf(wall))}>Remove it</Button>
                {:else if doubted}
                  <Button onclick={() => setRoofless(doubted, true)}>A balcony</Button>
                  <Button onclick={() => setRoofless(doubted, false)}>Indoors</Button>
                {:else if kind === 'no-room' && at}
                  <Button onclick={() => review.makeRoomAt(at)}>Make it a room</Button>
                {/if}
              </div>
            </li>
          {/each}
        </ol>
      </div>
    </div>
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
      onchange={(widthM) => review.start(widthM / source.underlay.size[0])}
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

<style>
  .review {
    --door: #1b8a4a;
    --window: #1f78e0;
    --passage: #b45fd6;
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-4);
  }
  .review > :first-child {
    flex: 3 1 420px;
    min-width: 0;
  }
  .drawing {
    height: min(560px, 60vh);
  }
  .side {
    flex: 1 1 300px;
    max-height: min(600px, 66vh);
    overflow-y: auto;
  }
  ol {
    margin: 0;
    padding-left: var(--space-5);
  }
  li .row:has(:global(button)) {
    margin-top: var(--space-1);
  }
  .key {
    border-bottom: 3px solid;
  }
  .door {
    border-color: var(--door);
  }
  .window {
    border-color: var(--window);
  }
  .passage {
    border-color: var(--passage);
  }
</style>
