<script lang="ts">
  import { falseColour, showCalculationPoints, showWays } from '../../workspace/view/display.ts';
  import LuxLegend from './LuxLegend.svelte';
  import WaysLegend from './WaysLegend.svelte';
</script>

{#if $showWays && !$falseColour}<WaysLegend />{/if}
{#if $falseColour || $showCalculationPoints}<LuxLegend />{/if}
