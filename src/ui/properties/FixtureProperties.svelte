<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';
  import { ceilingAt } from '../../plan/ceiling.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { atHeight, type Vec3 } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { select } from '../../workspace/selection.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import { startAiming } from '../../workspace/tools/aim-tool.ts';
  import { activeTool } from '../../workspace/tools/tool.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import FixtureFeed from '../site/FixtureFeed.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { change } from './change.ts';
  import CircuitField from './CircuitField.svelte';
  import LuminaireField from './LuminaireField.svelte';
  import StripLength from './StripLength.svelte';
  import WallDistances from './WallDistances.svelte';

  const { fixture }: { fixture: Fixture } = $props();
  const { id, position } = $derived(fixture);
  const ceilingM = $derived(
    ceilingAt({ ...$activeStorey, droppedCeilings: [] }, position)?.height ?? PLAN_LIMITS.heightM,
  );

  const set = (fields: Partial<Fixture>): void => change('fixtures', id, fields);
  const setAxis = (axis: number) => (metres: number) => set({ position: position.with(axis, metres) as Vec3 });

  function checkTag(tag: string): string | undefined {
    if (!tag) return 'Type a tag.';
    return $plan.fixtures.some((other) => other.tag === tag && other.id !== id) ? 'Another fixture has it.' : undefined;
  }
</script>

<Section>
  <LuminaireField fixtures={[fixture]} />
  <StripLength {fixture} />
  <CircuitField fixtures={[fixture]} />
</Section>
<Section title="Where">
  <FixtureFeed {fixture} />
  {#if !fixture.track}<WallDistances
      point={position}
      onchange={(place) => set({ position: atHeight(place, position[2]) })}
    />{/if}
  <LengthField label="Height above the floor" value={position[2]} min={0} max={ceilingM + 1e-9} onchange={setAxis(2)} />
</Section>
<Section title="Aim">
  {#snippet actions()}
    {#if !fixture.path}<Button icon={Crosshair} pressed={$activeTool?.name === 'aim'} onclick={() => startAiming([id])}>
        Point at…
      </Button>{/if}
  {/snippet}
  <div class="columns">
    <NumberField
      label="Tilt (0 is down)"
      unit="°"
      value={fixture.tilt}
      min={-180}
      max={180}
      onchange={(tilt) => set({ tilt })}
    />
    <NumberField
      label="Turn (0 is east)"
      unit="°"
      value={fixture.rotation}
      min={-360}
      max={360}
      onchange={(rotation) => set({ rotation })}
    />
  </div>
</Section>
<Section title="Tag, coordinates and product" folded>
  <div class="columns">
    <TextField label="Tag" value={fixture.tag} check={checkTag} onchange={(tag) => set({ tag })} />
    <NumberField label="Spin" unit="°" value={fixture.spin} min={-360} max={360} onchange={(spin) => set({ spin })} />
  </div>
  <div class="columns">
    <LengthField label="X (east)" value={position[0]} onchange={setAxis(0)} />
    <LengthField label="Y (north)" value={position[1]} onchange={setAxis(1)} />
  </div>
  <Button onclick={() => select({ list: 'luminaires', id: fixture.luminaire })}>Lumens, colour and price…</Button>
</Section>
