<script lang="ts">
  import BrickWall from '@lucide/svelte/icons/brick-wall';
  import DoorClosed from '@lucide/svelte/icons/door-closed';
  import Grid from '@lucide/svelte/icons/grid-2x2';
  import PanelTop from '@lucide/svelte/icons/panel-top';
  import Passage from '@lucide/svelte/icons/rectangle-vertical';
  import Square from '@lucide/svelte/icons/square-dashed';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { Units } from '../../plan/schema.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import {
    newWallThicknessM,
    startAddingOpening,
    startDrawingDroppedCeiling,
    startDrawingRoom,
    startDrawingWalls,
  } from '../../workspace/tools/draw-tools.ts';
  import ImportSection from '../importing/ImportSection.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Contents from './Contents.svelte';
  import FurnitureSection from './FurnitureSection.svelte';
  import ToolTile from './ToolTile.svelte';

  const tools = [
    { name: 'room', label: 'Room', icon: Square, start: startDrawingRoom },
    { name: 'wall', label: 'Wall', icon: BrickWall, start: startDrawingWalls },
    { name: 'dropped-ceiling', label: 'Low ceiling', icon: PanelTop, start: startDrawingDroppedCeiling },
    { name: 'door', label: 'Door', icon: DoorClosed, start: () => startAddingOpening('door') },
    { name: 'window', label: 'Window', icon: Grid, start: () => startAddingOpening('window') },
    { name: 'passage', label: 'Passage', icon: Passage, start: () => startAddingOpening('passage') },
  ];
  const unitChoices: { value: Units; label: string }[] = [
    { value: 'metric', label: 'Metres' },
    { value: 'imperial', label: 'Feet and inches' },
  ];
</script>

<Section title="Draw">
  <div class="tiles">
    {#each tools as tool (tool.name)}<ToolTile {...tool} />{/each}
  </div>
  <div class="columns">
    <LengthField
      label="New walls' thickness"
      value={$newWallThicknessM}
      min={0.01}
      max={PLAN_LIMITS.wallThicknessM}
      onchange={(metres) => newWallThicknessM.set(metres)}
    />
    <SelectField
      label="Units"
      value={$plan.units}
      options={unitChoices}
      onchange={(units) => editor.edit('Change the units', (draft) => (draft.units = units))}
    />
  </div>
</Section>
<ImportSection />
<FurnitureSection />
<Contents />
<Section title="Ageing and dirt" folded>
  <NumberField
    label="Maintenance factor"
    value={$plan.maintenanceFactor}
    min={0.1}
    max={1}
    onchange={(factor) => editor.edit('Change the maintenance factor', (draft) => (draft.maintenanceFactor = factor))}
  />
  <p class="muted small">Lamps dim and rooms gather dust. All light is multiplied by this; 0.8 is usual for a home.</p>
</Section>

<style>
  .tiles {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 6px;
  }
</style>
