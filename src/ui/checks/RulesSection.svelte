<script lang="ts">
  import { setRules } from '../../advice/edits/guidance.ts';
  import { rulesOf, USUAL_RULES, type Rules } from '../../advice/rules.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';

  const rules = $derived(rulesOf($plan));
  const isUsual = $derived(Object.entries(USUAL_RULES).every(([key, value]) => rules[key as keyof Rules] === value));
  const set = (fields: Partial<Rules>): void => editor.edit('Change a rule', (draft) => setRules(draft, fields));
</script>

{#snippet length(label: string, key: keyof Rules)}
  <LengthField {label} value={rules[key]} min={0} max={5} onchange={(value) => set({ [key]: value })} />
{/snippet}

<Section title="Rules" folded>
  <p class="muted small">Guidance from trade guides. National rules differ, so set them to yours.</p>
  {@render length('Clear height under a pendant', 'headroom')}
  <div class="columns">
    {@render length('Bath zone height', 'bathZoneHeight')}
    {@render length('Bath zone reach', 'bathZoneReach')}
  </div>
  <NumberField
    label="Least water rating there (IPX…)"
    value={rules.bathWaterRating}
    min={0}
    max={9}
    digits={0}
    onchange={(bathWaterRating) => set({ bathWaterRating })}
  />
  <div class="columns">
    <NumberField
      label="Load on a dimmer"
      unit="W"
      value={rules.dimmerWatts}
      min={0}
      onchange={(dimmerWatts) => set({ dimmerWatts })}
    />
    <NumberField
      label="Load on a driver"
      unit="%"
      value={rules.driverLoad * 100}
      min={10}
      max={100}
      onchange={(share) => set({ driverLoad: share / 100 })}
    />
  </div>
  <NumberField
    label="Whites in one room may differ by"
    unit="K"
    value={rules.cctSpread}
    min={0}
    onchange={(cctSpread) => set({ cctSpread })}
  />
  <Button disabled={isUsual} onclick={() => set(USUAL_RULES)}>Back to the usual rules</Button>
</Section>
