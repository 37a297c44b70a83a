<script lang="ts">
  import { gangsOf, plateState, plateText } from '../../advice/gangs.ts';
  import type { Switch } from '../../plan/records/switch.ts';
  import { change } from '../properties/change.ts';
  import { plan } from '../../workspace/document.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { control }: { control: Switch } = $props();

  const { existing } = $derived(control);
  const gangs = $derived(gangsOf($plan, control));
  const meaning = $derived(
    {
      new: `It needs a ${plateText(gangs)}.`,
      kept: 'The plate that is there will do.',
      replaced: `Its box is kept, but it needs a new ${plateText(gangs)}.`,
      blanked: 'It works nothing yet, so it is blanked off.',
    }[plateState($plan, control)],
  );
  const set = (next: Switch['existing']): void => change('switches', control.id, { existing: next });
  const asPlanned = (): Switch['existing'] => ({
    gangs: gangs.length,
    dimmers: gangs.filter(({ kind }) => kind === 'dimmer').length,
  });
</script>

<p class="small">{meaning}</p>
<Toggle
  label="It is on the wall already"
  checked={existing !== undefined}
  onchange={(isThere) => set(isThere ? asPlanned() : undefined)}
/>
{#if existing}
  <div class="columns">
    <NumberField
      label="Gangs there today"
      value={existing.gangs}
      min={1}
      max={99}
      digits={0}
      onchange={(count) => set({ gangs: count, dimmers: Math.min(count, existing.dimmers) })}
    />
    <NumberField
      label="Of which dimmers"
      value={existing.dimmers}
      min={0}
      max={existing.gangs}
      digits={0}
      onchange={(dimmers) => set({ ...existing, dimmers })}
    />
  </div>
{/if}
