<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import { areaRef, areaRoom } from '../../advice/areas.ts';
  import { refKey } from '../../plan/lookup.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { plan } from '../../workspace/document.ts';
  import { startDrawingArea, startMarking } from '../../workspace/tools/area-tools.ts';
  import { startInspecting } from '../../workspace/tools/inquiry-tools.ts';
  import { judgedAreas, type JudgedArea } from '../../workspace/light/verdicts.ts';
  import ToolTile from '../drawing/ToolTile.svelte';
  import Section from '../widgets/Section.svelte';
  import AlternativesSection from './AlternativesSection.svelte';
  import AreaRow from './AreaRow.svelte';
  import LoadsSection from './LoadsSection.svelte';
  import RoomRow from './RoomRow.svelte';

  const placed = $derived($judgedAreas.map((judged) => ({ judged, room: areaRoom($plan, judged.area) })));
  const areasIn = (room?: Room): JudgedArea[] =>
    placed.filter((item) => item.room === room).map(({ judged }) => judged);
</script>

<Section>
  <div class="columns">
    <ToolTile name="mark-area" label="Mark a task area" icon={MousePointerClick} start={startMarking} />
    <ToolTile name="draw-area" label="Draw a task area" icon={SquareDashed} start={startDrawingArea} />
    <ToolTile name="inspect" label="What lights a point?" icon={Crosshair} start={startInspecting} />
  </div>
  {#if !$plan.rooms.length}
    <p class="muted">There are no rooms yet. Draw or import them in the Home tab, and each gets a verdict here.</p>
  {:else if !$judgedAreas.length}
    <p class="muted">Mark a counter, desk or mirror to learn whether it is really lit.</p>
  {:else if $plan.circuits.some(({ level }) => level < 1)}
    <p class="muted small">Judged with the lights dimmed as they are now.</p>
  {/if}
</Section>
<ul class="plain-list" aria-label="Rooms and their task areas">
  {#each $plan.rooms as room (room.id)}<RoomRow {room} areas={areasIn(room)} />{/each}
  {#each areasIn() as judged (refKey(areaRef(judged.area)))}<AreaRow {...judged} />{/each}
</ul>
<AlternativesSection />
<LoadsSection />
