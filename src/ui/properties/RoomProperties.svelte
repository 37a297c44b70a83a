<script lang="ts">
  import { floorAreaM2 } from '../../advice/floor-area.ts';
  import { joinRooms, openNeighbours } from '../../geometry/edits/dividing.ts';
  import { setRoomHeight } from '../../geometry/edits/slopes.ts';
  import { voidOver } from '../../geometry/edits/voids.ts';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { nameOf } from '../../plan/lookup.ts';

  import type { Room } from '../../plan/records/room.ts';
  import { storeyAbove } from '../../plan/storeys.ts';
  import { formatArea } from '../../plan/units.ts';
  import { editCeiling, setDoubleHeight } from '../../workspace/building.ts';
  import { plan } from '../../workspace/document.ts';
  import { units } from '../../workspace/home.ts';
  import { attempt } from '../../workspace/notices.ts';
  import { activeStorey, editStorey } from '../../workspace/storey.ts';
  import { roomToName } from '../../workspace/tools/building-tools.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import JoistsSection from '../site/JoistsSection.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import SlopesSection from './SlopesSection.svelte';
  import TapeSection from './TapeSection.svelte';
  import { change } from './change.ts';

  const { room }: { room: Room } = $props();
  const set = (fields: Partial<Room>): void => change('rooms', room.id, fields);

  const hasSlopes = $derived(Boolean(room.slopes?.length));
  const hasStoreyAbove = $derived(storeyAbove($plan, $activeStorey.storey) !== undefined);

  function setRoofless(roofless: boolean): void {
    editCeiling('Change a ceiling', room.id, (view) =>
      updateRecord(view, 'rooms', room.id, { roofless: roofless || undefined }),
    );
  }

  function join(other: Room): void {
    editStorey('Join two rooms', (draft) => joinRooms(draft, room.id, other.id));
  }

  function offerName(field: HTMLElement): void {
    if (roomToName.get() !== room.id) return;
    roomToName.set(null);
    const input = field.querySelector('input');
    input?.focus();
    // Its text is not in it yet.
    queueMicrotask(() => input?.select());
  }
</script>

<Section>
  <div {@attach offerName}><TextField label="Name" value={room.name} onchange={(name) => set({ name })} /></div>
  <div class="columns">
    <p><span class="muted small">Floor area</span><strong>{formatArea(floorAreaM2($plan, room), $units)}</strong></p>
    {#if !room.model && !room.roofless}
      <LengthField
        label={hasSlopes ? 'Ridge or flat ceiling' : 'Ceiling height'}
        value={room.height}
        min={0.5}
        max={PLAN_LIMITS.heightM}
        onchange={(height) =>
          editCeiling('Change a ceiling height', room.id, (view, draft) => setRoomHeight(view, draft, height))}
      />
    {/if}
  </div>
  {#if !room.model}
    {#if hasStoreyAbove && !room.roofless}
      <Toggle
        label="Double height"
        checked={voidOver($activeStorey, room) !== undefined}
        onchange={(isDouble) => attempt(() => setDoubleHeight(room, isDouble))}
      />
    {/if}
    <Toggle label="No ceiling: a balcony or terrace" checked={room.roofless ?? false} onchange={setRoofless} />
  {/if}
  {#each openNeighbours($activeStorey, room) as other (other.id)}
    <Button onclick={() => join(other)}><span class="truncate">Join with {nameOf(other)}</span></Button>
  {/each}
</Section>
<TapeSection {room} />
{#if !room.roofless}{#key room.id}<JoistsSection {room} />{/key}{/if}
{#if !room.model}
  {#if !room.roofless}<SlopesSection {room} />{/if}
  <Section title="Finishes">
    <FinishField label="Floor" value={room.floor} onchange={(floor) => set({ floor })} />
    <FinishField label="Walls" value={room.walls} onchange={(walls) => set({ walls })} />
    {#if !room.roofless}<FinishField
        label="Ceiling"
        value={room.ceiling}
        onchange={(ceiling) => set({ ceiling })}
      />{/if}
  </Section>
{/if}

<style>
  p {
    display: grid;
    align-content: start;
    gap: 7px;
  }
</style>
