<script lang="ts">
  import { flushSync } from 'svelte';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { parseLength } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import { activeTool, stopTool } from '../../workspace/tools/tool.ts';
  import { belongsToControl } from '../frame/shortcuts.ts';
  import Button from '../widgets/Button.svelte';
  import { LENGTH_EXAMPLES } from '../widgets/LengthField.svelte';

  const ARROW_DEG: Record<string, number> = { ArrowRight: 0, ArrowUp: 90, ArrowLeft: 180, ArrowDown: 270 };

  let field = $state<HTMLInputElement>();
  let length = $state('');
  let angle = $state('');
  let fault = $state('');

  $effect(() => activeTool.listen(() => (length = angle = fault = '')));

  function addLength(directionDeg: number | undefined): void {
    const metres = parseLength(length, $units);
    if (metres === null || metres <= 0) fault = LENGTH_EXAMPLES;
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
    else if (event.key.toLowerCase() === 'x' && $activeTool?.flip) $activeTool.flip();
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

  /** The name's field has the focus by the time that the letter lands. */
  function catchName(event: KeyboardEvent): void {
    const isLetter = /^\p{L}$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    const isFree = event.target === field ? !length : !belongsToControl(event);
    if (!isLetter || !isFree || !$activeTool?.awaitsName?.()) return;
    event.stopImmediatePropagation();
    flushSync(() => $activeTool?.finish?.());
  }
</script>

<svelte:window
  onkeydowncapture={(event) => {
    catchDigits(event);
    catchName(event);
  }}
/>

{#if $activeTool}
  <div class="bar row" role="group" aria-label="Current tool">
    <div class="grow stack">
      <p class="hint" role="status">{$activeTool.hint}</p>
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
          <p class="grow small {fault ? 'bad' : 'muted advice'}" aria-live="polite">
            {fault || 'Or type a length. Enter goes towards the pointer; an arrow key goes that way.'}
          </p>
        </div>
      {/if}
    </div>
    <div class="row buttons">
      {#if $activeTool.flip}<Button onclick={() => $activeTool?.flip?.()}>Other side <kbd>X</kbd></Button>{/if}
      {#if $activeTool.stepBack}<Button variant="primary" onclick={() => $activeTool?.finish?.()}>Finish</Button>{/if}
      <Button onclick={stopTool}>Stop <kbd>Esc</kbd></Button>
    </div>
  </div>
{/if}

<style>
  .bar {
    flex: 0 0 860px;
    padding: var(--space-1) var(--space-3);
    background: linear-gradient(var(--accent-soft), var(--accent-soft)) var(--panel);
    box-shadow: inset 0 2px var(--accent);
  }
  .stack {
    gap: var(--space-1);
  }
  .hint {
    color: var(--accent);
    font-weight: 600;
  }
  input {
    flex: 0 1 90px;
    min-height: 28px;
  }
  .buttons {
    flex: none;
  }
  @media (width < 1280px) {
    .bar {
      position: absolute;
      inset: auto 0 0;
      z-index: 6;
      min-height: 100%;
    }
  }
  @media (width < 560px) {
    .buttons {
      flex-direction: column;
      align-items: stretch;
    }
    .advice {
      display: none;
    }
  }
  @media (pointer: coarse) {
    kbd {
      display: none;
    }
  }
</style>
