<script lang="ts">
  import FlipHorizontal from '@lucide/svelte/icons/flip-horizontal-2';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import type { VerticalArea } from '../../plan/records/task-area.ts';
  import { along2, distance2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
  import { change } from '../properties/change.ts';
  import WallDistances from '../properties/WallDistances.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';

  const { area }: { area: VerticalArea } = $props();
  const set = (fields: Partial<VerticalArea>): void => change('verticalAreas', area.id, fields);
  const centre = $derived(lerp2(area.from, area.to, 0.5));
  const width = $derived(distance2(area.from, area.to));

  function place(middle: Vec2, widthM: number): void {
    const along = unit2(sub2(area.to, area.from));
    set({ from: along2(middle, along, -widthM / 2), to: along2(middle, along, widthM / 2) });
  }
</script>

<div class="columns">
  <LengthField label="Width" value={width} min={0.05} max={100} onchange={(widthM) => place(centre, widthM)} />
  <LengthField
    label="Bottom"
    value={area.bottom}
    min={0}
    max={area.top - 0.05}
    onchange={(bottom) => set({ bottom })}
  />
  <LengthField
    label="Top"
    value={area.top}
    min={area.bottom + 0.05}
    max={PLAN_LIMITS.heightM}
    onchange={(top) => set({ top })}
  />
</div>
<p class="muted small">Its centre:</p>
<WallDistances point={centre} onchange={(middle) => place(middle, width)} />
<Button icon={FlipHorizontal} onclick={() => set({ from: area.to, to: area.from })}>Face the other way</Button>
