<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { addCircuit } from '../../plan/edits/circuits.ts';
  import { groupBy } from '../../plan/group.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import { storeyNames, storeysOfCircuit } from '../../workspace/building.ts';
  import { newCircuitName } from '../../workspace/describe.ts';
  import { editor, shownPlan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import ScenesBar from './ScenesBar.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Dimmer from './Dimmer.svelte';

  /** By the storeys that they light, with those of the storey in view first. */
  const groups = $derived.by(() => {
    const here = new Set($shownStorey.fixtures.map(({ circuit }) => circuit));
    const isElsewhere = ([, [{ id }]]: [string, Circuit[]]): number => Number(!here.has(id));
    return [...groupBy($shownPlan.circuits, ({ id }) => storeyNames(storeysOfCircuit($shownPlan, id)))].sort(
      (a, b) => isElsewhere(a) - isElsewhere(b),
    );
  });

  function add(): void {
    select({
      list: 'circuits',
      id: editor.edit('Add a circuit', (draft) => addCircuit(draft, newCircuitName(draft))),
    });
  }

  function scrollSideways(event: WheelEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.scrollLeft += event.deltaY;
  }
</script>

<section aria-label="Circuits and scenes">
  <ul class="plain-list" aria-label="Circuits" onwheel={scrollSideways}>
    {#each groups as [storeys, circuits] (storeys)}
      {#if $shownPlan.storeys.length > 1}<li class="storeys small">{storeys || 'No lights yet'}</li>{/if}
      {#each circuits as circuit (circuit.id)}<li><Dimmer {circuit} /></li>{/each}
    {:else}
      <li class="muted">Place a light, and its circuit appears here to switch and dim.</li>
    {/each}
    <li><IconButton label="Add a circuit" icon={Plus} onclick={add} /></li>
  </ul>
  <div class="scenes"><ScenesBar /></div>
</section>

<style>
  section {
    display: flex;
    align-items: center;
    min-height: 67px;
  }
  ul {
    display: flex;
    flex: 1;
    align-items: center;
    gap: var(--space-2);
    min-width: 0;
    padding: var(--space-1) var(--space-2);
    overflow-x: auto;
    scrollbar-width: thin;
  }
  li:not(.muted) {
    flex: none;
  }
  .storeys {
    max-width: 90px;
    max-height: 56px;
    overflow: hidden;
    color: var(--muted);
    font-weight: 600;
    text-align: right;
  }

  .scenes {
    display: flex;
    align-items: center;
    align-self: stretch;
    max-width: 42%;
    padding: var(--space-1) var(--space-2);
    overflow-x: auto;
    border-left: 1px solid var(--line);
    scrollbar-width: thin;
  }
</style>
