<script lang="ts">
  import { middleOf } from '../../import/recognise/segments.ts';
  import { tick, type Snippet } from 'svelte';
  import { roomName } from '../../import/recognise/doubts.ts';
  import type { Doubt, Found, FoundOpening, FoundRoom } from '../../import/recognise/found.ts';
  import { containsPoint, interiorPoint } from '../../plan/polygon.ts';
  import { OPENING_KINDS } from '../../plan/records/opening.ts';
  import { counted } from '../../plan/text.ts';
  import { scale2, type Vec2 } from '../../plan/vector.ts';
  import type { Corrections } from '../../workspace/review/corrections.ts';
  import Button from '../widgets/Button.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import FoundOverlay from './FoundOverlay.svelte';

  /** What was found over its source, a question for each doubt, and the corrections. Every format goes through it. */
  interface Props {
    review: Corrections;
    found: Found;
    doubts: Doubt[];
    /** Of the source. Its size is shown while nothing is found. */
    metresPerUnit?: number;
    size?: Vec2;
    busy?: boolean;
    /** Its sizes can be typed, so the drawing shows where they are measured. */
    measured?: boolean;
    /** Drawn in its own units, with y upward. */
    source: Snippet;
    /** Above the questions, with the room that was clicked and a point in it. */
    sizes: Snippet<[FoundRoom | undefined, Vec2 | undefined]>;
    /** Under the questions. */
    children?: Snippet;
  }

  const {
    review,
    found,
    doubts,
    metresPerUnit = 1,
    size = [10, 10],
    busy = false,
    measured = false,
    source,
    sizes,
    children,
  }: Props = $props();

  /** In the source's units, so that it stays in its room when the scale changes. */
  let pointed = $state.raw<Vec2>();
  let naming = $state<HTMLElement>();

  const inRoom = $derived(pointed && scale2(pointed, metresPerUnit));
  const room = $derived(inRoom && found.rooms.find(({ outline }) => containsPoint(outline, inRoom)));

  async function pick(picked: FoundRoom): Promise<void> {
    pointed = scale2(interiorPoint(picked.outline), 1 / metresPerUnit);
    await tick();
    const field = naming?.querySelector('input');
    field?.focus();
    field?.select();
  }

  const nextKind = ({ kind }: FoundOpening): FoundOpening['kind'] =>
    OPENING_KINDS[(OPENING_KINDS.indexOf(kind) + 1) % OPENING_KINDS.length];
</script>

<div class="review" inert={busy}>
  <div class="stack">
    <div class="drawing">
      <FoundOverlay
        {found}
        {doubts}
        {metresPerUnit}
        {size}
        {source}
        selected={room}
        {measured}
        onroom={(picked) => (picked === room ? (pointed = undefined) : pick(picked))}
        onwall={(wall, point) => review.removeWall(wall, point)}
        onopening={(opening) => review.setOpening(opening, nextKind(opening))}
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
    {@render sizes(room, room && inRoom)}
    {#if room}
      <div bind:this={naming}>
        <TextField
          label="Name"
          value={room.name}
          placeholder={roomName(found, room)}
          onchange={(name) => review.changeRoom(room, { name: name || undefined })}
        />
      </div>
      <Toggle
        label="Open to the sky"
        checked={room.roofless ?? false}
        onchange={(roofless) => review.changeRoom(room, { roofless })}
      />
      <div class="row">
        <Button onclick={() => (pointed = undefined)}>Whole home</Button>
        <Button onclick={() => review.removeRoom(room)}>Not a room</Button>
      </div>
    {/if}
    <h3>{doubts.length ? `${counted(doubts.length, 'thing')} to check` : 'Compare it with your home'}</h3>
    {#if !doubts.length}<p class="muted small">
        Look for a missed room or a false wall. A missed door or window is added afterwards, in the Home tab.
      </p>{/if}
    <ol class="stack">
      {#each doubts as { kind, text, at, opening, wall, room: doubted }, i (i)}
        <li>
          <p class="small">{text}</p>
          <div class="row wrap">
            {#if opening}
              {#each OPENING_KINDS as each (each)}<Button
                  pressed={each === opening.kind}
                  onclick={() => review.setOpening(opening, each)}
                >
                  A {each}
                </Button>{/each}
              <Button onclick={() => review.setOpening(opening)}>Wall</Button>
            {:else if wall}
              {#if wall.guessed === 'wall'}<Button onclick={() => review.glazeWall?.(wall)}>It is a window</Button>{/if}
              <Button onclick={() => review.removeWall(wall, middleOf(wall))}>Remove it</Button>
            {:else if doubted && kind === 'room'}
              <Button onclick={() => review.changeRoom(doubted, {})}>A room</Button>
              <Button onclick={() => review.removeRoom(doubted)}>No room</Button>
            {:else if doubted && kind === 'name'}
              <Button onclick={() => review.changeRoom(doubted, { name: doubted.name })}>Yes</Button>
              <Button onclick={() => pick(doubted)}>Rename it</Button>
            {:else if doubted}
              <Button onclick={() => review.changeRoom(doubted, { roofless: true })}>A balcony</Button>
              <Button onclick={() => review.changeRoom(doubted, { roofless: false })}>Indoors</Button>
            {:else if kind === 'no-room' && at}
              <Button onclick={() => review.makeRoomAt(at)}>Make it a room</Button>
            {/if}
          </div>
        </li>
      {/each}
    </ol>
    {@render children?.()}
  </div>
</div>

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
