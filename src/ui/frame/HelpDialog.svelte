<script lang="ts">
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import { guideStep } from './first-steps.ts';
  import { helpOpen, sideOpen } from './layout.ts';
  import { SHORTCUTS } from './shortcuts.ts';

  const GLYPHS: Record<string, string> = {
    ArrowLeft: '←',
    ArrowRight: '→',
    ArrowUp: '↑',
    ArrowDown: '↓',
    Escape: 'Esc',
  };
  const gestures = [
    ['Drag', 'Move a light, a selected piece, or the view'],
    ['Wheel', 'Zoom to the pointer'],
    ['Shift+click', 'Select several'],
    ['Shift+drag', 'Select with a box, seen from above'],
    ['Alt+drag', 'Move without snapping'],
    ['W A S D', 'Walk; or click the floor to go there'],
    ['Drop a file', 'Add a luminaire (IES, LDT, GLDF), a home or a drawing'],
  ];

  function restartGuide(): void {
    guideStep.set('fixture');
    sideOpen.set(true);
    helpOpen.set(false);
  }
</script>

<Dialog bind:open={$helpOpen} title="Help and shortcuts" size="medium">
  <p>
    The <a href="manual/guide.html" target="_blank">user guide</a> shows each step, from your floor plan to the electrician’s
    report. It opens offline too.
  </p>
  <div class="lists">
    <dl>
      {#each SHORTCUTS as { keys, does } (does)}
        <dt>
          {#each keys as key (key)}<kbd>{GLYPHS[key] ?? key}</kbd>{/each}
        </dt>
        <dd>{does}</dd>
      {/each}
    </dl>
    <dl>
      {#each gestures as [gesture, does] (gesture)}
        <dt><kbd>{gesture}</kbd></dt>
        <dd>{does}</dd>
      {/each}
    </dl>
  </div>
  {#snippet footer()}<Button onclick={restartGuide}>Show the first steps again</Button>{/snippet}
</Dialog>

<style>
  p {
    margin-bottom: var(--space-4);
  }
  .lists {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
    align-items: start;
    gap: var(--space-4);
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    gap: 6px var(--space-3);
  }
  dt {
    display: flex;
    gap: 2px;
    white-space: nowrap;
  }
</style>
