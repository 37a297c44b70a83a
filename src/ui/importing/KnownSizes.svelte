<script lang="ts">
  import type { Sizes } from '../../import/recognise/sizes.ts';
  import { FOOT_M } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';

  /** The sizes of the home or of one room. Typing any of them scales the whole. */
  const { sizes, onchange }: { sizes: Sizes; onchange: (which: keyof Sizes, wanted: number) => void } = $props();
  const areaUnit = $derived($units === 'imperial' ? { label: 'ft²', m2: FOOT_M ** 2 } : { label: 'm²', m2: 1 });
</script>

<div class="columns">
  <LengthField label="Width" value={sizes.widthM} min={0.1} onchange={(metres) => onchange('widthM', metres)} />
  <LengthField label="Depth" value={sizes.depthM} min={0.1} onchange={(metres) => onchange('depthM', metres)} />
  <NumberField
    label="Floor area"
    unit={areaUnit.label}
    value={sizes.areaM2 / areaUnit.m2}
    min={0.1}
    digits={1}
    onchange={(area) => onchange('areaM2', area * areaUnit.m2)}
  />
</div>
