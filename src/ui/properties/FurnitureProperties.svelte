<script lang="ts">
  import { resized } from '../../geometry/edits/resize-furniture.ts';
  import { FURNITURE_DEFAULTS } from '../../geometry/furniture/kinds.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { Furniture } from '../../plan/records/furniture.ts';
  import { atHeight, type Vec3 } from '../../plan/vector.ts';
  import { geometry } from '../../workspace/home.ts';
  import FinishField from '../finishes/FinishField.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { reshape } from './change.ts';
  import MeshFinishes from './MeshFinishes.svelte';
  import WallDistances from './WallDistances.svelte';

  const { piece }: { piece: Furniture } = $props();
  const { position, size } = $derived(piece);
  const trimLabel = $derived(piece.kind === 'model' ? undefined : FURNITURE_DEFAULTS[piece.kind].trimLabel);
  const set = (fields: Partial<Furniture>): void => reshape('furniture', piece.id, fields);
</script>

<Section>
  <TextField label="Name" value={piece.name} onchange={(name) => set({ name })} />
  <div class="columns">
    {#each ['Width', 'Depth', 'Height'] as label, axis (label)}
      <LengthField
        {label}
        value={size[axis]}
        min={0.002}
        max={PLAN_LIMITS.heightM}
        onchange={(metres) => set(resized($geometry, piece, size.with(axis, metres) as Vec3))}
      />
    {/each}
  </div>
  {#if piece.mesh !== undefined}<MeshFinishes {piece} meshId={piece.mesh} />{:else}
    <FinishField label="Finish" value={piece.finish} onchange={(finish) => set({ finish })} />
    {#if piece.trim}<FinishField
        label={trimLabel ?? 'Other parts'}
        value={piece.trim}
        onchange={(trim) => set({ trim })}
      />{/if}
  {/if}
</Section>
<Section title="Where its middle is">
  <WallDistances point={position} onchange={(place) => set({ position: atHeight(place, position[2]) })} />
  <div class="columns">
    <LengthField
      label="Above the floor"
      value={position[2]}
      min={0}
      max={PLAN_LIMITS.heightM}
      onchange={(z) => set({ position: atHeight(position, z) })}
    />
    <NumberField
      label="Turn"
      unit="°"
      value={piece.rotation}
      min={-360}
      max={360}
      onchange={(rotation) => set({ rotation })}
    />
  </div>
</Section>
