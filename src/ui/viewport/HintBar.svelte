<script lang="ts">
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { parseLength } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import { activeTool, stopTool } from '../../workspace/tools/tool.ts';
  import { belongsToControl } from '../frame/shortcuts.ts';
  import Button from '../widgets/Button.svelte';

  const ARROW_DEG: Record<string, number> = { ArrowRight: 0, ArrowUp: 90, ArrowLeft: 180, ArrowDown: 270 };

  let field = $state<HTMLInputElement>();
  let length = $state('');
  let angle = $state('');
  let fault = $state('');

  $effect(() => activeTool.listen(() => (length = angle = fault = '')));

  function addLength(directionDeg: number | undefined): void {
    const metres = parseLength(length, $units);
    if (metres === null || metres <= 0) fault = `Type a length, such as 2.4, 240 cm or 7' 10".`;
    else if (metres > PLAN_LIMITS.furnitureM) fault = 'That is very long. Add a unit, such as mm.';
    else if (Number.isNaN(directionDeg)) fault = 'Type the angle in degrees: 0 is right, 90 is up.';
    else {
      length = angle = fault = '';
      $activeTool?.typeLength?.(metres, directionDeg);
      field?.focus();
    }
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') stopTool();
    else if (event.key === 'Enter' && !length) $activeTool?.finish?.();
    else if (event.key === 'Enter')
      addLength(angle.trim() ? Number(angle.replace(',', '.').replace('°', '')) : undefined);
    else if (event.key in ARROW_DEG && length && event.target === field) addLength(ARROW_DEG[event.key]);
    else if (event.key === 'Backspace' && !length && !event.repeat && event.target === field) $activeTool?.stepBack?.();
    else return;
    event.preventDefault();
  }

  /** Typing a number anywhere starts a length. */
  function catchDigits(event: KeyboardEvent): void {
    if (!field || !/^[\d.,]$/.test(event.key) || event.ctrlKey || event.metaKey || belongsToControl(event)) return;
    event.stopImmediatePropagation();
    field.focus();
  }
</script>

<svelte:window onkeydowncapture={catchDigits} />

{#if $activeTool}
  <div class="floating stack" role="group" aria-label="Current tool">
    <div class="row">
      <p class="grow" role="status">{$activeTool.hint}</p>
      {#if $activeTool.stepBack}<Button onclick={() => $activeTool?.finish?.()}>Finish</Button>{/if}
      <Button variant="quiet" onclick={stopTool}>Stop <kbd>Esc</kbd></Button>
    </div>
    {#if $activeTool.typeLength}
      <div class="row">
        <input
          bind:this={field}
          bind:value={length}
          aria-label="Next length"
          placeholder="Length"
          autocomplete="off"
          aria-invalid={Boolean(fault)}
          {onkeydown}
        />
        <input
          bind:value={angle}
          aria-label="Direction in degrees"
          placeholder="Angle"
          autocomplete="off"
          {onkeydown}
        />
        <p class="grow small {fault ? 'bad' : 'muted'}" aria-live="polite">
          {fault || 'Enter goes towards the pointer; an arrow key goes that way.'}
        </p>
      </div>
    {/if}
  </div>
{/if}

<style>
  .floating {
    gap: var(--space-1);
    max-width: 640px;
    padding: 6px 6px 6px var(--space-3);
    border-color: var(--accent);
    /* A corner under the bar can still be clicked. */
    pointer-events: none;
  }
  .floating :global(:is(button, input)) {
    pointer-events: auto;
  }
  .row input {
    width: 90px;
  }
</style>
