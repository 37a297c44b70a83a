<script lang="ts">
  import MousePointerClick from '@lucide/svelte/icons/mouse-pointer-click';
  import { findRecord } from '../../plan/lookup.ts';
  import type { FurnitureKind } from '../../plan/records/furniture.ts';
  import type { ListName, RecordOf, RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import { markFurniture } from '../../workspace/tools/area-tools.ts';
  import { change } from '../properties/change.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import AreaProperties from './AreaProperties.svelte';
  import CircuitWiring from './CircuitWiring.svelte';
  import OutlineFields from './OutlineFields.svelte';
  import RoomLight from './RoomLight.svelte';
  import SceneProperties from './SceneProperties.svelte';
  import SwitchProperties from './SwitchProperties.svelte';

  const { ref }: { ref: RecordRef } = $props();
  const NO_TASK: FurnitureKind[] = ['wall-unit', 'tall-unit', 'wardrobe', 'shelves', 'shower', 'toilet', 'rug'];

  function among<List extends ListName>(list: List): RecordOf<List>[] {
    const record = findRecord($plan, list, list === ref.list ? ref.id : undefined);
    return record ? [record] : [];
  }
</script>

{#each [...among('taskAreas'), ...among('verticalAreas')] as area (area.id)}<AreaProperties {area} />{/each}
{#each among('rooms') as room (room.id)}<RoomLight {room} />{/each}
{#each among('switches') as control (control.id)}<SwitchProperties {control} />{/each}
{#each among('circuits') as circuit (circuit.id)}<CircuitWiring {circuit} />{/each}
{#each among('scenes') as scene (scene.id)}<SceneProperties {scene} />{/each}
{#each among('furniture').filter(({ kind }) => !NO_TASK.includes(kind)) as piece (piece.id)}
  <Section>
    <Button icon={MousePointerClick} onclick={() => markFurniture(piece)}>Is it lit? Mark as a task area</Button>
  </Section>
{/each}
{#each among('keepOuts') as { id, name, outline } (id)}
  <Section>
    <p class="muted">Nothing may be fixed to the ceiling here. Suggestions keep clear of it.</p>
    <TextField label="Name" value={name} onchange={(name) => change('keepOuts', id, { name })} />
    <OutlineFields {outline} onchange={(outline) => change('keepOuts', id, { outline })} />
  </Section>
{/each}
{#each among('alternatives') as { id, name } (id)}
  <Section>
    <TextField label="Name" value={name} onchange={(name) => change('alternatives', id, { name })} />
    <p class="muted">
      It holds fixtures, circuits, switches and scenes. Walls, furniture and luminaires are shared by all designs.
    </p>
  </Section>
{/each}
