<script lang="ts">
  import { wholeLux } from '../../advice/verdict.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import { roomStatistics } from '../../solver/room-grid.ts';
  import { plan } from '../../workspace/document.ts';
  import { daylightGrids, roomLux, spotLux } from '../../workspace/light/lux.ts';
  import { refining } from '../../workspace/status.ts';
  import { hovered } from './pointer.ts';

  const room = $derived(findRecord($plan, 'rooms', $hovered?.hit?.surface.roomId));
  const mean = $derived(room && $roomLux.get(room.id)?.mean);
  const byDay = $derived(room && $daylightGrids.get(room.id));
  const dayMean = $derived(room && byDay ? roomStatistics(room, byDay).mean : undefined);
  const fractions = $derived(Object.values($refining).map((fraction) => fraction ?? 1));
</script>

<div class="corner row">
  {#if room}
    <p class="floating row" data-testid="lux-readout">
      {#if $spotLux !== null}<span class="spot"><strong>{Math.round($spotLux)} lx</strong> here</span>{/if}
      <span class="muted truncate">
        {nameOf(room)}{mean === undefined ? '' : `: ${wholeLux(mean + (dayMean ?? 0))} lx on average`}{dayMean ===
        undefined
          ? ''
          : `, ${wholeLux(dayMean)} of it daylight`}
      </span>
    </p>
  {/if}
  {#if fractions.length}
    <label class="floating row small muted">
      Refining the light <progress value={Math.min(...fractions)}></progress>
    </label>
  {/if}
</div>

<style>
  .corner {
    /* Its basis is not its content, so that what stands beside it keeps still as the figures come and go. */
    flex: 1 1 220px;
    flex-wrap: wrap-reverse;
    font-variant-numeric: tabular-nums;
  }
  .floating {
    min-height: 34px;
    padding-block: 0;
    pointer-events: none;
  }
  .spot {
    flex: none;
  }
  progress {
    width: 60px;
    height: 10px;
  }
</style>
