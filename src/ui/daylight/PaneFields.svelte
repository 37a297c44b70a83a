<script lang="ts">
  import { shareText } from '../../advice/daylight/words.ts';
  import { BLINDS } from '../../daylight/edits.ts';
  import { USUAL_TRANSMITTANCE } from '../../plan/records/daylight.ts';
  import type { Rooflight } from '../../plan/records/site.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import GlazingField from './GlazingField.svelte';

  type Pane = Pick<Rooflight, 'transmittance' | 'blind'>;

  const { pane, onchange }: { pane: Pane; onchange: (fields: Pane) => void } = $props();

  const { transmittance = USUAL_TRANSMITTANCE, blind } = $derived(pane);
  const named = [
    { value: undefined, label: 'None' },
    ...BLINDS.map(({ label, transmittance }) => ({ value: transmittance, label })),
  ];
  const blinds = $derived(
    !blind || named.some(({ value }) => value === blind.transmittance)
      ? named
      : [...named, { value: blind.transmittance, label: `Passing ${shareText(blind.transmittance)}` }],
  );
</script>

<GlazingField label="Glass" {transmittance} onchange={(transmittance) => onchange({ transmittance })} />
<NumberField
  label="Daylight passed, frames and dirt included"
  unit="%"
  value={100 * transmittance}
  min={0}
  max={100}
  digits={0}
  onchange={(percent) => onchange({ transmittance: percent / 100 })}
/>
<SelectField
  label="Curtain"
  value={blind?.transmittance}
  options={blinds}
  onchange={(share) => onchange({ blind: share === undefined ? undefined : { ...blind, transmittance: share } })}
/>
{#if blind}<Toggle
    label="Closed"
    checked={blind.closed ?? false}
    onchange={(closed) => onchange({ blind: { ...blind, closed } })}
  />{/if}
