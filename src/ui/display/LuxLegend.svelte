<script lang="ts">
  import { formatLength } from '../../plan/units.ts';
  import { WORKING_PLANE_M } from '../../solver/room-grid.ts';
  import {
    falseColour,
    LUX_COLOURS,
    luxSteps,
    showIsolines,
    showWorkingPlane,
    stepText,
  } from '../../workspace/view/display.ts';
  import { units } from '../../workspace/home.ts';
  import Toggle from '../widgets/Toggle.svelte';

  const description = $derived(
    `Lux, from dark purple below ${$luxSteps[0]} to yellow above ${$luxSteps.at(-1)}, in steps at ${$luxSteps.join(', ')}`,
  );
</script>

<section class="floating stack" aria-label="Lux scale">
  <div class="scale" role="img" aria-label={description}>
    {#each LUX_COLOURS as colour, i (colour)}
      <div class="band" style:background={colour}><span>{i ? stepText($luxSteps[i - 1]) : 'lx'}</span></div>
    {/each}
  </div>
  {#if $falseColour}
    <div class="options">
      <Toggle label="Isolines" checked={$showIsolines} onchange={showIsolines.set} />
      <Toggle
        label="At table height ({formatLength(WORKING_PLANE_M, $units)})"
        checked={$showWorkingPlane}
        onchange={showWorkingPlane.set}
      />
    </div>
  {/if}
</section>

<style>
  .scale {
    display: flex;
    width: 330px;
    max-width: 100%;
    padding: var(--space-1) 0 18px;
  }
  .band {
    position: relative;
    flex: 1;
    height: 12px;
  }
  .band span {
    position: absolute;
    top: 14px;
    left: 0;
    font-size: 11px;
  }
  .band + .band span {
    translate: -50%;
  }
  .options {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 var(--space-4);
  }
</style>
