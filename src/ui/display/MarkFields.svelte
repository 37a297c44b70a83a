<script lang="ts">
  import { showDrillMarks } from '../../workspace/view/bodies.ts';
  import { showCalculationPoints } from '../../workspace/view/display.ts';
  import { passthroughOpen } from '../passthrough/support.ts';
  import Button from '../widgets/Button.svelte';
  import Toggle from '../widgets/Toggle.svelte';
</script>

<div class="stack" role="group" aria-label="Marks">
  <Toggle label="Calculation points" checked={$showCalculationPoints} onchange={showCalculationPoints.set} />
  <Toggle label="Drill marks" checked={$showDrillMarks} onchange={showDrillMarks.set} />
  <Button onclick={() => passthroughOpen.set(true)}>See them in the real room</Button>
</div>
