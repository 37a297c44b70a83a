<script lang="ts">
  import type { BoxValues } from '../../photometry/box/box-words.ts';
  import { CAPS } from '../../photometry/box/caps.ts';
  import { WIDEST_REFLECTOR_DEG } from '../../photometry/box/estimate.ts';
  import { HOLDERS } from '../../photometry/box/holders.ts';
  import { HOLDER_KINDS, type Mounting } from '../../plan/records/luminaire.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import DimmingField from './DimmingField.svelte';

  type Figure = 'lumens' | 'watts' | 'cct' | 'beam' | 'peakCandela';

  interface Props {
    /** Only what somebody gave, and the holder. */
    values: BoxValues;
    /** What is used where they gave nothing. */
    typical: Partial<Record<Figure | 'loss', number>>;
    /** Set once fixtures are placed, since a light on the ceiling cannot become a table lamp. */
    mounting?: Mounting;
    change: (values: BoxValues) => void;
  }

  const { values, typical, mounting, change }: Props = $props();

  const CONES = [
    { value: undefined, label: 'All directions, or not stated' },
    { value: 120, label: 'A 120° cone' },
    { value: 90, label: 'A 90° cone' },
  ] as const;
  const holders = $derived(
    HOLDER_KINDS.filter((kind) => !mounting || HOLDERS[kind].fitting.mounting === mounting).map((value) => ({
      value,
      label: HOLDERS[value].name,
    })),
  );
  const caps = $derived([
    ...[...new Set([...CAPS.keys(), ...(values.cap ? [values.cap] : [])])].map((value) => ({ value, label: value })),
    { value: undefined, label: 'None, or built in' },
  ]);
  const isReflector = $derived((values.beam ?? typical.beam ?? 360) <= WIDEST_REFLECTOR_DEG);
</script>

{#snippet figure(key: Figure, label: string, unit: string, min: number, max: number)}
  <NumberField
    {label}
    {unit}
    {min}
    {max}
    digits={key === 'watts' ? 2 : 0}
    value={values[key]}
    placeholder={typical[key] ? `${typical[key]} typical` : undefined}
    onchange={(value) => change({ [key]: value })}
    onclear={key === 'lumens' ? undefined : () => change({ [key]: undefined })}
  />
{/snippet}

<div class="columns">
  <SelectField label="Cap" options={caps} value={values.cap} onchange={(cap) => change({ cap })} />
  {@render figure('lumens', 'Light', 'lm', 1, 1e5)}
</div>
<div class="columns">
  {@render figure('watts', 'Power', 'W', 0.1, 1e4)}
  {@render figure('cct', 'Colour', 'K', 1000, 20_000)}
</div>
<div class="columns">
  {@render figure('beam', 'Beam angle', '°', 5, 360)}
  <DimmingField value={values.dimmable} onchange={(dimmable) => change({ dimmable })} />
</div>
<SelectField
  label="What holds it"
  options={holders}
  value={values.holder}
  onchange={(holder) => change({ holder, loss: undefined })}
/>
<details>
  <summary class="muted">Shade's loss, several bulbs{isReflector ? ', peak' : ''}</summary>
  <div class="stack">
    <div class="columns">
      <NumberField
        label="Lost in the shade"
        unit="%"
        digits={0}
        min={0}
        max={95}
        value={values.loss && values.loss * 100}
        placeholder="{Math.round((typical.loss ?? 0) * 100)} typical"
        onchange={(percent) => change({ loss: percent / 100 })}
        onclear={() => change({ loss: undefined })}
      />
      <NumberField
        label="Bulbs in each"
        digits={0}
        min={1}
        max={50}
        value={values.bulbs ?? 1}
        onchange={(bulbs) => change({ bulbs })}
      />
    </div>
    {#if isReflector}
      {@render figure('peakCandela', 'Peak, from the product sheet', 'cd', 1, 1e6)}
      <SelectField
        label="Its lumens are counted in"
        options={CONES}
        value={values.cone}
        onchange={(cone) => change({ cone })}
      />
      <p class="muted small">An EU box that says "345 lm (90°)" counts only the light within that cone.</p>
    {/if}
  </div>
</details>

<style>
  summary {
    cursor: pointer;
  }
  details[open] summary {
    margin-bottom: var(--space-2);
  }
</style>
