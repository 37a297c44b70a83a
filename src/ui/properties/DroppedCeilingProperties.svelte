<script lang="ts">
  import { beamMember, outlineOfMember } from '../../geometry/edits/members.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import MemberFields from './MemberFields.svelte';
  import { reshape } from './change.ts';

  const { ceiling }: { ceiling: DroppedCeiling } = $props();
  const SLAB_M = 0.05;
  const beam = $derived(beamMember(ceiling));
  const set = (fields: Partial<DroppedCeiling>): void => reshape('droppedCeilings', ceiling.id, fields);
</script>

<Section>
  <TextField label="Name" value={ceiling.name} onchange={(name) => set({ name })} />
  <LengthField
    label="Height of the underside"
    value={ceiling.height}
    min={0.3}
    max={PLAN_LIMITS.heightM}
    onchange={(height) => set({ height })}
  />
  {#if beam}
    <MemberFields
      member={beam}
      labels={['Length', 'Width']}
      onchange={(member) => set({ outline: outlineOfMember(member) })}
    />
  {:else}
    <Toggle
      label="Floats, with a gap for cove light"
      checked={ceiling.thickness !== undefined}
      onchange={(floats) => set({ thickness: floats ? SLAB_M : undefined })}
    />
  {/if}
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
