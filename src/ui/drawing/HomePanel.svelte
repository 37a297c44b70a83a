<script lang="ts">
  import BrickWall from '@lucide/svelte/icons/brick-wall';
  import Stairs from '@lucide/svelte/icons/chart-no-axes-column-increasing';
  import Cylinder from '@lucide/svelte/icons/cylinder';
  import DoorClosed from '@lucide/svelte/icons/door-closed';
  import Fence from '@lucide/svelte/icons/fence';
  import Grid from '@lucide/svelte/icons/grid-2x2';
  import PanelBottom from '@lucide/svelte/icons/panel-bottom';
  import PanelTop from '@lucide/svelte/icons/panel-top';
  import Beam from '@lucide/svelte/icons/rectangle-horizontal';
  import Passage from '@lucide/svelte/icons/rectangle-vertical';
  import Square from '@lucide/svelte/icons/square-dashed';
  import Split from '@lucide/svelte/icons/square-split-horizontal';
  import Hole from '@lucide/svelte/icons/square-x';
  import Slope from '@lucide/svelte/icons/triangle-right';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { Units } from '../../plan/schema.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import {
    startAddingColumn,
    startAddingSlope,
    startDividing,
    startDrawingBalcony,
    startDrawingBeam,
    startDrawingStairs,
    startDrawingVoid,
  } from '../../workspace/tools/building-tools.ts';
  import { startDrawingDroppedCeiling } from '../../workspace/tools/draw-tools.ts';
  import { startAddingOpening } from '../../workspace/tools/opening-tool.ts';
  import {
    newWallThicknessM,
    startDrawingHalfWalls,
    startDrawingRoom,
    startDrawingWalls,
  } from '../../workspace/tools/wall-tools.ts';
  import ImportSection from '../importing/ImportSection.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import SiteSection from '../site/SiteSection.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Contents from './Contents.svelte';
  import FurnitureSection from './FurnitureSection.svelte';
  import StoreysSection from './StoreysSection.svelte';
  import ToolTile from './ToolTile.svelte';

  const tools = [
    { name: 'room', label: 'Room', icon: Square, start: startDrawingRoom },
    { name: 'wall', label: 'Wall', icon: BrickWall, start: startDrawingWalls },
    { name: 'divide', label: 'Divide room', icon: Split, start: startDividing },
    { name: 'door', label: 'Door', icon: DoorClosed, start: () => startAddingOpening('door') },
    { name: 'window', label: 'Window', icon: Grid, start: () => startAddingOpening('window') },
    { name: 'passage', label: 'Passage', icon: Passage, start: () => startAddingOpening('passage') },
  ];
  const furtherTools = [
    { name: 'stairs', label: 'Stairs', icon: Stairs, start: startDrawingStairs },
    { name: 'void', label: 'Void', icon: Hole, start: startDrawingVoid },
    { name: 'slope', label: 'Slope', icon: Slope, start: startAddingSlope },
    { name: 'dropped-ceiling', label: 'Low ceiling', icon: PanelTop, start: startDrawingDroppedCeiling },
    { name: 'half-wall', label: 'Half wall', icon: PanelBottom, start: startDrawingHalfWalls },
    { name: 'column', label: 'Column', icon: Cylinder, start: startAddingColumn },
    { name: 'beam', label: 'Beam', icon: Beam, start: startDrawingBeam },
    { name: 'balcony', label: 'Balcony', icon: Fence, start: startDrawingBalcony },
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
  <div class="tiles further">
    {#each furtherTools as tool (tool.name)}<ToolTile {...tool} />{/each}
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
<StoreysSection />
<ImportSection />
<FurnitureSection />
<SiteSection />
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

  .further {
    grid-template-columns: repeat(4, minmax(0, 1fr));
  }
</style>
