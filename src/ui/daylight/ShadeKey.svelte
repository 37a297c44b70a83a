<script lang="ts">
  import { shadeOf } from './shades.ts';

  const {
    steps,
    unit,
    textOf = String,
  }: { steps: number[]; unit: string; textOf?: (step: number) => string } = $props();
</script>

<div
  role="img"
  aria-label="From dark purple under {textOf(steps[0])} {unit} to yellow over {textOf(steps[steps.length - 1])} {unit}"
>
  {#each [0, ...steps] as step, band (band)}
    <span style:border-color={shadeOf(band, steps)}><span>{band ? textOf(step) : unit}</span></span>
  {/each}
</div>

<style>
  div {
    display: flex;
    max-width: 330px;
    font-size: 11px;
  }

  div > span {
    flex: 1;
    border-top: 12px solid;
  }

  div > span + span > span {
    display: inline-block;
    translate: -50%;
  }
</style>
