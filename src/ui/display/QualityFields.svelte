<script lang="ts">
  import { PRESET_NAMES, PRESETS, type PresetName } from '../../solver/bake/presets.ts';
  import { chosenPreset, devicePreset, showWays } from '../../workspace/view/display.ts';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const HINTS: Record<PresetName, string> = {
    basic: 'For a computer without a graphics card.',
    headset: 'For a standalone headset, a tablet or a phone.',
    laptop: 'Finer shadows and smoother reflected light.',
    desktop: 'The finest shadows; they take longer to settle.',
    live: 'Nothing to wait for, but few shadows, and reflected light is only estimated.',
  };

  const options = $derived([
    { value: undefined, label: `Automatic (${PRESETS[$devicePreset].label})` },
    ...PRESET_NAMES.map((name) => ({ value: name, label: PRESETS[name].label })),
  ]);
</script>

<div class="stack" role="group" aria-label="Quality">
  <SelectField
    label="Picture quality"
    value={$chosenPreset ?? undefined}
    {options}
    onchange={(name) => chosenPreset.set(name ?? null)}
  />
  <p class="small muted">{HINTS[$chosenPreset ?? $devicePreset]} The lux figures do not depend on it.</p>
  <Toggle label="Show how each light is drawn" checked={$showWays} onchange={showWays.set} />
</div>
