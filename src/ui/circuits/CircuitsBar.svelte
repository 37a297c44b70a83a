<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { addCircuit } from '../../plan/edits/circuits.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import { storeysOfCircuit } from '../../workspace/building.ts';
  import { newCircuitName } from '../../workspace/describe.ts';
  import { editor, shownPlan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { shownStorey } from '../../workspace/storey.ts';
  import ScenesBar from '../verdicts/ScenesBar.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import Dimmer from './Dimmer.svelte';

  /** Those of the storey in view come first. */
  const circuits = $derived.by(() => {
    const here = new Set($shownStorey.fixtures.map(({ circuit }) => circuit));
    const isElsewhere = ({ id }: Circuit): number =>
      Number(!here.has(id) && storeysOfCircuit($shownPlan, id).length > 0);
    return $shownPlan.circuits.toSorted((a, b) => isElsewhere(a) - isElsewhere(b));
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
    {#each circuits as circuit (circuit.id)}
      <li><Dimmer {circuit} /></li>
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
