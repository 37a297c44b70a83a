<script lang="ts">
  import { hasFloor } from '../../advice/floor-area.ts';
  import { roomTargetLux } from '../../advice/targets.ts';
  import { wholeLux } from '../../advice/verdict.ts';
  import { nameOf, refKey } from '../../plan/lookup.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { type JudgedArea, judgedRef, type JudgedStairs, roomVerdicts } from '../../workspace/light/verdicts.ts';
  import { unbroken } from '../widgets/unbroken.ts';
  import VerdictRow from './VerdictRow.svelte';
  import TurnUp from './TurnUp.svelte';
  import LightThis from '../designs/LightThis.svelte';

  const { room, parts }: { room: Room; parts: (JudgedArea | JudgedStairs)[] } = $props();
  const ref = $derived({ list: 'rooms', id: room.id } as const);
  const verdict = $derived($roomVerdicts.get(room.id));
  const target = $derived(roomTargetLux($plan, room));
  const isFloored = $derived(hasFloor($plan, room));
  const isJudged = $derived(isFloored && target > 0);

  function show(): void {
    select(ref);
    showPlace(room.outline);
  }
</script>

<li class="room">
  <button type="button" class="list-button" aria-pressed={$isSelected({ list: 'rooms', id: room.id })} onclick={show}>
    <span class="row">
      <strong class="grow truncate">{nameOf(room)}</strong>
      {#if isJudged}<span class:bad={verdict?.met === false}>
          {verdict ? wholeLux(verdict.mean) : '…'} lx
        </span>
        <span class="muted small">{verdict && verdict.mean < target ? 'needs' : 'target'} {target}</span>{:else}<span
          class="muted small"
        >
          {isFloored ? 'no target' : 'open to below'}
        </span>{/if}
    </span>
    {#if isJudged}<!-- The tick in the middle is the target. -->
      <span class="bar" class:met={verdict?.met} style:--share={Math.min(1, (verdict?.mean ?? 0) / (2 * target || 1))}
      ></span>{/if}
  </button>
  {#if verdict && !verdict.met}
    {#if verdict.dark || verdict.dimming?.isOff}<p class="small">{capitalised(unbroken(verdict.summary))}.</p>{/if}
    <div class="row">
      <TurnUp dimming={verdict.dimming} name={nameOf(room)} />{#if !verdict.dimming?.isOff}<LightThis
          goal={ref}
          name={nameOf(room)}
        />{/if}
    </div>{/if}
  {#if parts.length}
    <ul class="plain-list">
      {#each parts as judged (refKey(judgedRef(judged)))}<VerdictRow {judged} />{/each}
    </ul>
  {/if}
</li>

<style>
  .room {
    padding: var(--space-1);
    border-bottom: 1px solid var(--line);
  }
  button {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding-block: 6px var(--space-2);
  }
  .row {
    align-items: baseline;
  }
  strong {
    font-weight: 600;
  }
  .bar {
    --fill: var(--bad);
    position: relative;
    height: 3px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--fill) calc(100% * var(--share)), var(--line) 0);
  }
  .met {
    --fill: var(--good);
  }
  .bar::after {
    position: absolute;
    inset: -2px auto -2px 50%;
    width: 2px;
    background: var(--muted);
    content: '';
  }
  div,
  p {
    padding: 2px var(--space-2) var(--space-1);
  }
</style>
