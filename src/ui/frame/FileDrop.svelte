<script lang="ts">
  import { notifyError } from '../../workspace/notices.ts';
  import { openFiles } from '../../workspace/plans/open-files.ts';

  /** Entering a child fires before leaving its parent, so the two are counted. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

  function ondrop(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    depth = 0;
    openFiles([...(event.dataTransfer?.files ?? [])]).catch(notifyError);
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={(event) => hasFiles(event) && (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div>
    <h2>Drop it here</h2>
    <p>A luminaire (IES, LDT, GLDF, or a zip of them), a Luxwalk plan, a home or model, or a drawing to trace</p>
  </div>
{/if}

<style>
  div {
    position: fixed;
    inset: var(--space-3);
    z-index: 50;
    display: grid;
    place-content: center;
    gap: var(--space-2);
    border: 2px dashed var(--accent);
    border-radius: var(--radius-large);
    background: var(--floating);
    text-align: center;
    pointer-events: none;
  }
  h2 {
    font-size: var(--text-title);
  }
</style>
