<script lang="ts">
  import { hasFloor } from '../../advice/floor-area.ts';
  import { roomTargetLux } from '../../advice/targets.ts';
  import { judgeRoom, wholeLux } from '../../advice/verdict.ts';
  import { nameOf, refKey } from '../../plan/lookup.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { plan } from '../../workspace/document.ts';
  import { roomLux } from '../../workspace/light/lux.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import { showPlace } from '../../workspace/view/show-place.ts';
  import { type JudgedArea, judgedRef, type JudgedStairs } from '../../workspace/light/verdicts.ts';
  import VerdictRow from './VerdictRow.svelte';
  import LightThis from '../designs/LightThis.svelte';

  const { room, parts }: { room: Room; parts: (JudgedArea | JudgedStairs)[] } = $props();
  const ref = $derived({ list: 'rooms', id: room.id } as const);
  const mean = $derived($roomLux.get(room.id)?.mean);
  const verdict = $derived(mean === undefined ? undefined : judgeRoom(room, mean, $plan));
  const target = $derived(roomTargetLux(room));
  const isFloored = $derived(hasFloor($plan, room));

  function show(): void {
    select(ref);
    showPlace(room.outline);
  }
</script>

<li class="room">
  <button type="button" class="list-button" aria-pressed={$isSelected({ list: 'rooms', id: room.id })} onclick={show}>
    <span class="row">
      <strong class="grow truncate">{nameOf(room)}</strong>
      {#if isFloored}<span class:bad={verdict?.met === false}>
          {verdict ? wholeLux(verdict.mean) : '…'} lx
        </span>
        <span class="muted small">{verdict?.met === false ? 'needs' : 'target'} {target}</span>{:else}<span
          class="muted small"
        >
          open to below
        </span>{/if}
    </span>
    {#if isFloored}<!-- The tick in the middle is the target. -->
      <span class="bar" class:met={verdict?.met} style:--share={Math.min(1, (mean ?? 0) / (2 * target || 1))}
      ></span>{/if}
  </button>
  {#if verdict && !verdict.met}<div><LightThis goal={ref} name={nameOf(room)} /></div>{/if}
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
  div {
    padding: 2px var(--space-2) var(--space-1);
  }
</style>
