<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { finishHex, hexToRgb, luminance } from '../../photometry/color.ts';
  import type { Finish } from '../../plan/records/finish.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import {
    CHOICES_BY_MATERIAL,
    finishName,
    looksLike,
    MATERIAL_OPTIONS,
    SHEEN_OPTIONS,
    sheenChoice,
    swatchBackground,
    withSheen,
  } from './choices.ts';

  const { label, value, onchange }: { label: string; value: Finish; onchange: (finish: Finish) => void } = $props();

  let open = $state(false);
  const percentOf = ({ reflectance }: Finish): number => Number((reflectance * 100).toFixed(1));

  /** A colour's own luminance is its reflectance, within what real paints reach. */
  function paint(color: string): void {
    const reflectance = Math.min(0.9, Math.max(0.03, luminance(hexToRgb(color))));
    onchange({ ...value, color, reflectance: Math.round(reflectance * 100) / 100 });
  }
</script>

<div class="stack" role="group" aria-label={label}>
  <button type="button" class="list-button current" aria-expanded={open} onclick={() => (open = !open)}>
    <span class="swatch" style:background={swatchBackground(value)}></span>
    <span class="text grow">
      <span class="muted small truncate">{label}</span>
      <span class="truncate">{finishName(value)}, reflects {percentOf(value)} %</span>
    </span>
    <ChevronDown size={14} aria-hidden="true" />
  </button>
  {#if open}
    {#each CHOICES_BY_MATERIAL as { title, choices } (title)}
      <div class="row material" role="group" aria-label={title}>
        <span class="muted small" aria-hidden="true">{title}</span>
        <div class="row wrap grow choices">
          {#each choices as { name, finish } (name)}
            {@const description = `${name}, reflects ${percentOf(finish)} %`}
            <button
              type="button"
              class="swatch"
              style:background={swatchBackground(finish)}
              title={description}
              aria-label={description}
              aria-pressed={looksLike(finish, value)}
              onclick={() => onchange({ ...(value.mirror ? withSheen(value, 'usual') : value), ...finish })}
            ></button>
          {/each}
        </div>
      </div>
    {/each}
    <div class="columns">
      <label class="text">
        <span class="muted small">Any colour</span>
        <input type="color" value={finishHex(value)} onchange={(event) => paint(event.currentTarget.value)} />
      </label>
      <SelectField
        label="Material"
        options={MATERIAL_OPTIONS}
        value={value.material ?? 'paint'}
        onchange={(material) => onchange({ ...value, material })}
      />
      <SelectField
        label="Sheen"
        options={SHEEN_OPTIONS}
        value={sheenChoice(value)}
        onchange={(choice) => onchange(withSheen(value, choice))}
      />
      <NumberField
        label="Reflects"
        unit="%"
        digits={1}
        min={0}
        max={100}
        value={percentOf(value)}
        onchange={(percent) => onchange({ ...value, reflectance: percent / 100 })}
      />
    </div>
    <p class="muted small">
      A paint's data sheet gives what it reflects as its light reflectance value (LRV). A sheen changes the picture
      only; a mirror changes the lux too.
    </p>
  {/if}
</div>

<style>
  .current {
    border: 1px solid var(--line);
  }

  .text {
    display: grid;
    align-content: start;
  }

  .swatch {
    flex: none;
    width: 26px;
    height: 26px;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  button.swatch {
    cursor: pointer;
  }

  button.swatch:is([aria-pressed='true'], :focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }

  .material {
    align-items: start;
  }

  .material > span {
    width: 54px;
    line-height: 26px;
  }

  .choices {
    gap: var(--space-1);
  }

  input {
    width: 100%;
    height: var(--control);
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--raised);
    cursor: pointer;
  }
</style>
