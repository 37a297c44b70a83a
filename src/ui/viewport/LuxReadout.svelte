<script lang="ts">
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import { plan } from '../../workspace/document.ts';
  import { roomLux, spotLux } from '../../workspace/lux.ts';
  import { refining } from '../../workspace/status.ts';
  import { hovered } from './pointer.ts';

  const room = $derived(findRecord($plan, 'rooms', $hovered?.hit?.surface.roomId));
  const mean = $derived(room && $roomLux.get(room.id)?.mean);
  const fractions = $derived(Object.values($refining).map((fraction) => fraction ?? 1));
</script>

<div class="corner row">
  {#if room}
    <p class="floating row" data-testid="lux-readout">
      {#if $spotLux !== null}<strong>{Math.round($spotLux)} lx</strong> here{/if}
      <span class="muted">{nameOf(room)}{mean === undefined ? '' : `: ${Math.round(mean)} lx on average`}</span>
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
    position: absolute;
    bottom: var(--space-2);
    left: var(--space-2);
    flex-wrap: wrap-reverse;
  }
  .floating {
    min-height: 34px;
    padding-block: 0;
    pointer-events: none;
  }
  progress {
    width: 60px;
    height: 10px;
  }
</style>
