<script lang="ts">
  import { plan } from '../../workspace/document.ts';
  import { downloadPlan } from '../../workspace/plans/persistence.ts';
  import { startup } from '../../workspace/status.ts';
  import { startDrawingRoom } from '../../workspace/tools/wall-tools.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import { showTab } from '../frame/layout.ts';
  import Button from '../widgets/Button.svelte';

  const { failure }: { failure: string | undefined } = $props();
  const isEmpty = $derived(
    !$plan.rooms.length && !$plan.walls.length && !$plan.models.length && !$plan.underlays.length,
  );

  function draw(): void {
    showTab('home');
    startDrawingRoom();
  }
</script>

{#if failure}
  <div class="floating stack" role="alert">
    <h2>The picture cannot be drawn</h2>
    <p>{failure}</p>

    <Button variant="primary" onclick={downloadPlan}>Download the file</Button>
  </div>
{:else if $startup === 'loading'}
  <div class="floating" role="status">Switching on the lights…</div>
{:else if isEmpty && !$activeTool}
  <div class="floating stack">
    <h2>Nothing here yet</h2>
    <p class="muted">Draw your first room, or drop a floor plan or a model of your home on the window.</p>
    <Button variant="primary" onclick={draw}>Start drawing</Button>
  </div>
{/if}

<style>
  div {
    position: absolute;
    top: 45%;
    left: 50%;
    width: max-content;
    max-width: min(360px, 90%);
    padding: var(--space-4);
    text-align: center;
    translate: -50% -50%;
  }
  h2 {
    font-size: var(--text-title);
  }
</style>
