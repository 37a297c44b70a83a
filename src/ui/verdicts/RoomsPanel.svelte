<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import { areaRoom } from '../../advice/areas.ts';
  import { endsOf } from '../../advice/stairs/flight.ts';
  import { nameOf, refKey } from '../../plan/lookup.ts';
  import type { Room } from '../../plan/records/room.ts';
  import type { Storey } from '../../plan/records/storey.ts';
  import { storeyViews } from '../../plan/storey-view.ts';
  import { storeyOf } from '../../plan/storeys.ts';
  import { plan } from '../../workspace/document.ts';
  import { startDrawingArea, startMarking } from '../../workspace/tools/area-tools.ts';
  import { startInspecting } from '../../workspace/tools/inquiry-tools.ts';
  import {
    type JudgedArea,
    judgedAreas,
    judgedRef,
    judgedStairs,
    type JudgedStairs,
  } from '../../workspace/light/verdicts.ts';
  import ToolTile from '../drawing/ToolTile.svelte';
  import Section from '../widgets/Section.svelte';
  import AlternativesSection from '../designs/AlternativesSection.svelte';
  import GlareSection from '../glare/GlareSection.svelte';
  import VerdictRow from './VerdictRow.svelte';
  import LoadsSection from '../loads/LoadsSection.svelte';
  import LightMyHome from '../designs/LightMyHome.svelte';
  import RoomRow from './RoomRow.svelte';

  const placed = $derived([
    ...$judgedAreas.map((judged) => ({
      judged,
      storey: storeyOf($plan, judged.area),
      room: areaRoom($plan, judged.area),
    })),
    ...$judgedStairs.map((judged) => ({
      judged,
      storey: storeyOf($plan, judged.stairs),
      room: endsOf($plan, judged.stairs)[0].room,
    })),
  ]);
  const partsIn = (storey: Storey, room?: Room): (JudgedArea | JudgedStairs)[] =>
    placed.filter((item) => item.storey === storey && item.room === room).map(({ judged }) => judged);
  const views = $derived(storeyViews($plan).filter(({ rooms, storey }) => rooms.length || partsIn(storey).length));
</script>

<Section>
  {#if $plan.rooms.length}<LightMyHome />{/if}
  <div class="columns">
    <ToolTile name="mark-area" label="Mark a task area" icon={MousePointerClick} start={startMarking} />
    <ToolTile name="draw-area" label="Draw a task area" icon={SquareDashed} start={startDrawingArea} />
    <ToolTile name="inspect" label="What lights a point?" icon={Crosshair} start={startInspecting} />
  </div>
  {#if !$plan.rooms.length}
    <p class="muted">There are no rooms yet. Draw or import them in the Home tab, and each gets a verdict here.</p>
  {:else if !$judgedAreas.length}
    <p class="muted">Counters, desks, tables and basins are judged as soon as you add them in the Home tab.</p>
  {:else if $plan.circuits.some(({ level }) => level < 1)}
    <p class="muted small">Judged with the lights dimmed as they are now.</p>
  {/if}
</Section>
<ul class="plain-list" aria-label="Rooms and their task areas">
  {#each views as { storey, rooms } (storey.id)}
    {#if $plan.storeys.length > 1}<li class="storey"><h3 class="muted small truncate">{nameOf(storey)}</h3></li>{/if}
    {#each rooms as room (room.id)}<RoomRow {room} parts={partsIn(storey, room)} />{/each}
    {#each partsIn(storey) as judged (refKey(judgedRef(judged)))}<VerdictRow {judged} />{/each}
  {/each}
</ul>
{#if $plan.fixtures.length}<GlareSection />{/if}
<AlternativesSection />
<LoadsSection />

<style>
  .storey {
    padding: var(--space-2) var(--space-3) var(--space-1);
    border-bottom: 1px solid var(--line);
    background: var(--ground);
  }
</style>
