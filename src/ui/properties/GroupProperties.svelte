<script lang="ts">
  import AlignCentreX from '@lucide/svelte/icons/align-center-vertical';
  import AlignCentreY from '@lucide/svelte/icons/align-center-horizontal';
  import AlignBottom from '@lucide/svelte/icons/align-end-horizontal';
  import AlignRight from '@lucide/svelte/icons/align-end-vertical';
  import SpreadX from '@lucide/svelte/icons/align-horizontal-distribute-center';
  import AlignTop from '@lucide/svelte/icons/align-start-horizontal';
  import AlignLeft from '@lucide/svelte/icons/align-start-vertical';
  import SpreadY from '@lucide/svelte/icons/align-vertical-distribute-center';
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import { alignRecords, distributeRecords } from '../../geometry/edits/arrange.ts';
  import type { Vec2 } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import { moveByHand } from '../../workspace/tools/move.ts';
  import { selectedFixtureIds, selection } from '../../workspace/selection.ts';
  import { startAiming } from '../../workspace/tools/aim-tool.ts';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import CircuitField from './CircuitField.svelte';
  import LuminaireField from './LuminaireField.svelte';

  const alignments = [
    { label: 'Align to the west', icon: AlignLeft, axis: 0, edge: 'min' },
    { label: 'Align in a north-south line', icon: AlignCentreX, axis: 0, edge: 'centre' },
    { label: 'Align to the east', icon: AlignRight, axis: 0, edge: 'max' },
    { label: 'Align to the north', icon: AlignTop, axis: 1, edge: 'max' },
    { label: 'Align in an east-west line', icon: AlignCentreY, axis: 1, edge: 'centre' },
    { label: 'Align to the south', icon: AlignBottom, axis: 1, edge: 'min' },
  ] as const;
  const spreads = [
    { label: 'Space evenly, east to west', icon: SpreadX, axis: 0 },
    { label: 'Space evenly, north to south', icon: SpreadY, axis: 1 },
  ] as const;

  const fixtures = $derived($plan.fixtures.filter(({ id }) => $selectedFixtureIds.includes(id)));
  const move = (shift: Vec2): void => editStorey('Move', (draft) => moveByHand(draft, $selection, shift));
</script>

{#if fixtures.length}
  <Section>
    <LuminaireField {fixtures} />
    <CircuitField {fixtures} />
    <Button icon={Crosshair} onclick={() => startAiming($selectedFixtureIds)}>Point all at…</Button>
  </Section>
{/if}
<Section title="Arrange">
  <div class="icons">
    {#each alignments as { label, icon, axis, edge } (label)}
      <IconButton
        {label}
        {icon}
        onclick={() => editStorey('Align', (draft) => alignRecords(draft, $selection, axis, edge))}
      />
    {/each}
    {#each spreads as { label, icon, axis } (label)}
      <IconButton
        {label}
        {icon}
        disabled={$selection.length < 3}
        onclick={() => editStorey('Space evenly', (draft) => distributeRecords(draft, $selection, axis))}
      />
    {/each}
  </div>
  <div class="columns">
    <LengthField label="Move east by" value={undefined} min={-100} max={100} onchange={(x) => move([x, 0])} />
    <LengthField label="Move north by" value={undefined} min={-100} max={100} onchange={(y) => move([0, y])} />
  </div>
</Section>

<style>
  .icons {
    display: flex;
    flex-wrap: wrap;
  }
</style>
