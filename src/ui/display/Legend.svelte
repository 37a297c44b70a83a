<script lang="ts">
  import { falseColour, showCalculationPoints, showWays } from '../../workspace/display.ts';
  import LuxLegend from './LuxLegend.svelte';
  import WaysLegend from './WaysLegend.svelte';
</script>

<div class="corner">
  {#if $showWays && !$falseColour}<WaysLegend />{/if}
  {#if $falseColour || $showCalculationPoints}<LuxLegend />{/if}
</div>

<style>
  .corner {
    position: absolute;
    right: var(--space-3);
    bottom: var(--space-3);
    display: grid;
    gap: var(--space-2);
    max-width: calc(100% - 2 * var(--space-3));
  }
  .corner > :global(*) {
    padding: var(--space-2) var(--space-3);
  }
</style>
