<script lang="ts">
  import { wiringPoints } from '../../advice/wiring-points.ts';
  import AlignJustify from '@lucide/svelte/icons/align-justify';
  import CircleDot from '@lucide/svelte/icons/circle-dot';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import ToggleRight from '@lucide/svelte/icons/toggle-right';
  import { storeyViews } from '../../plan/storey-view.ts';
  import { startMarkingJoists, startMarkingOutlet } from '../../workspace/tools/site-tools.ts';
  import { startMarkingSwitch } from '../../workspace/tools/switch-tool.ts';
  import ToolTile from '../drawing/ToolTile.svelte';
  import { plan } from '../../workspace/document.ts';
  import Section from '../widgets/Section.svelte';

  const tools = [
    { name: 'outlet-ceiling', label: 'Ceiling outlet', icon: CircleX, start: () => startMarkingOutlet('ceiling') },
    { name: 'outlet-wall', label: 'Wall outlet', icon: CircleDot, start: () => startMarkingOutlet('wall') },
    { name: 'existing-switch', label: 'Existing switch', icon: ToggleRight, start: startMarkingSwitch },
    { name: 'joists', label: 'Joists', icon: AlignJustify, start: startMarkingJoists },
  ];
</script>

{#snippet tally()}
  {@const points = storeyViews($plan).flatMap(wiringPoints)}
  {@const count = (state: string): number => points.filter((point) => point.state === state).length}
  <p class="small">Lighting points: {count('kept')} kept, {count('new')} new, {count('blanked')} blanked.</p>
{/snippet}

<Section title="Wiring and joists that are there" folded>
  <p class="muted small">A light that you put on an outlet takes it over, and needs no new cable.</p>
  <div class="tiles">
    {#each tools as tool (tool.name)}<ToolTile {...tool} />{/each}
  </div>
  {#if $plan.outlets.length}{@render tally()}{/if}
</Section>

<style>
  .tiles {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 1fr));
    gap: 6px;
  }
</style>
