<script lang="ts">
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { polygonArea } from '../../plan/polygon.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { formatArea } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { change, changeCeilingHeight } from './change.ts';

  const { room }: { room: Room } = $props();
  const set = (fields: Partial<Room>): void => change('rooms', room.id, fields);
</script>

<Section>
  <TextField label="Name" value={room.name} onchange={(name) => set({ name })} />
  <div class="columns">
    <p><span class="muted small">Floor area</span><strong>{formatArea(polygonArea(room.outline), $units)}</strong></p>
    {#if !room.model}
      <LengthField
        label="Ceiling height"
        value={room.height}
        min={0.5}
        max={PLAN_LIMITS.heightM}
        onchange={(height) => changeCeilingHeight('rooms', room.id, height)}
      />
    {/if}
  </div>
</Section>
{#if !room.model}
  <Section title="Finishes">
    <FinishField label="Floor" value={room.floor} onchange={(floor) => set({ floor })} />
    <FinishField label="Walls" value={room.walls} onchange={(walls) => set({ walls })} />
    <FinishField label="Ceiling" value={room.ceiling} onchange={(ceiling) => set({ ceiling })} />
  </Section>
{/if}

<style>
  p {
    display: grid;
    align-content: start;
    gap: 7px;
  }
</style>
