<script lang="ts">
  import { referredIn } from '../../plan/lookup.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import { change } from '../properties/change.ts';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import AreaProperties from './AreaProperties.svelte';
  import CircuitWiring from '../circuits/CircuitWiring.svelte';
  import OutlineFields from '../properties/OutlineFields.svelte';
  import FurnitureLight from './FurnitureLight.svelte';
  import RoomLight from './RoomLight.svelte';
  import SceneProperties from '../circuits/SceneProperties.svelte';
  import SwitchProperties from '../circuits/SwitchProperties.svelte';

  const { ref }: { ref: RecordRef } = $props();
</script>

{#each [...referredIn($plan, 'taskAreas', ref), ...referredIn($plan, 'verticalAreas', ref)] as area (area.id)}<AreaProperties
    {area}
  />{/each}
{#each referredIn($plan, 'rooms', ref) as room (room.id)}<RoomLight {room} />{/each}

{#each referredIn($plan, 'switches', ref) as control (control.id)}<SwitchProperties {control} />{/each}
{#each referredIn($plan, 'circuits', ref) as circuit (circuit.id)}<CircuitWiring {circuit} />{/each}
{#each referredIn($plan, 'scenes', ref) as scene (scene.id)}<SceneProperties {scene} />{/each}
{#each referredIn($plan, 'furniture', ref) as piece (piece.id)}<FurnitureLight {piece} />
{/each}
{#each referredIn($plan, 'keepOuts', ref) as { id, name, outline } (id)}
  <Section>
    <p class="muted">Nothing may be fixed to the ceiling here. Suggestions keep clear of it.</p>
    <TextField label="Name" value={name} onchange={(name) => change('keepOuts', id, { name })} />
    <OutlineFields {outline} onchange={(outline) => change('keepOuts', id, { outline })} />
  </Section>
{/each}
{#each referredIn($plan, 'alternatives', ref) as { id, name } (id)}
  <Section>
    <TextField label="Name" value={name} onchange={(name) => change('alternatives', id, { name })} />
    <p class="muted">
      It holds fixtures, circuits, switches and scenes. Walls, furniture and luminaires are shared by all designs.
    </p>
  </Section>
{/each}
