<script lang="ts">
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { outletName } from '../../advice/wiring-points.ts';
  import { ceilingAt } from '../../plan/ceiling.ts';
  import { refKey } from '../../plan/lookup.ts';
  import type { Outlet } from '../../plan/records/outlet.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { atHeight, type Vec2 } from '../../plan/vector.ts';
  import { titleOf } from '../../workspace/describe.ts';
  import { select } from '../../workspace/selection.ts';
  import { onNearestWall } from '../../workspace/tools/switch-tool.ts';
  import { change } from '../properties/change.ts';
  import { plan } from '../../workspace/document.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import WallDistances from '../properties/WallDistances.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';

  const { outlet }: { outlet: Outlet } = $props();

  const { id, kind, position } = $derived(outlet);
  const users = $derived(
    (['fixtures', 'tracks'] as const).flatMap((list) =>
      $plan[list].filter((record) => record.outlet === id).map((record): RecordRef => ({ list, id: record.id })),
    ),
  );
  const set = (fields: Partial<Outlet>): void => change('outlets', id, fields);
  const moveTo = (place: Vec2): void =>
    set(kind === 'wall' ? (onNearestWall(place, position[2]) ?? {}) : { position: atHeight(place, position[2]) });
</script>

<Section>
  <p>
    {users.length ? 'It is kept, and feeds:' : 'It is blanked off, until you put a light on it.'}
  </p>
  {#each users as ref (refKey(ref))}
    <Button onclick={() => select(ref)}><span class="truncate">{titleOf($plan, ref)}</span></Button>
  {/each}
  <TextField
    label="Name"
    value={outlet.name}
    placeholder={outletName($plan, outlet)}
    onchange={(name) => set({ name })}
  />
</Section>
<Section title="Where">
  <WallDistances point={position} onchange={moveTo} />
  {#if kind === 'wall'}
    <LengthField
      label="Height above the floor"
      value={position[2]}
      min={0.05}
      max={ceilingAt($activeStorey, position)?.height ?? PLAN_LIMITS.heightM}
      onchange={(z) => set({ position: atHeight(position, z) })}
    />
  {/if}
</Section>
