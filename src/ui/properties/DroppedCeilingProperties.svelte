<script lang="ts">
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { change, changeCeilingHeight } from './change.ts';

  const { ceiling }: { ceiling: DroppedCeiling } = $props();
  const SLAB_M = 0.05;
  const set = (fields: Partial<DroppedCeiling>): void => change('droppedCeilings', ceiling.id, fields);
</script>

<Section>
  <TextField label="Name" value={ceiling.name} onchange={(name) => set({ name })} />
  <LengthField
    label="Height of the underside"
    value={ceiling.height}
    min={0.3}
    max={PLAN_LIMITS.heightM}
    onchange={(height) => changeCeilingHeight('droppedCeilings', ceiling.id, height)}
  />
  <Toggle
    label="Floats, with a gap for cove light"
    checked={ceiling.thickness !== undefined}
    onchange={(floats) => set({ thickness: floats ? SLAB_M : undefined })}
  />
  {#if ceiling.thickness !== undefined}
    <LengthField
      label="Thickness"
      value={ceiling.thickness}
      min={0.005}
      max={2}
      onchange={(thickness) => set({ thickness })}
    />
  {/if}
  <FinishField label="Finish" value={ceiling.finish} onchange={(finish) => set({ finish })} />
</Section>
