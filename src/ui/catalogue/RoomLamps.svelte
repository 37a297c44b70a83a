<script lang="ts">
  import { whiteOptions } from '../../photometry/color.ts';
  import { groupBy } from '../../plan/group.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { plan } from '../../workspace/document.ts';
  import { installedIn, setRoomWhite } from '../../workspace/lights/retype.ts';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import ReplaceField from './ReplaceField.svelte';

  const { room }: { room: Room } = $props();

  const installed = $derived(installedIn($plan, room.id));
  const types = $derived([...groupBy(installed, ({ luminaire }) => luminaire)]);
  const kelvins = $derived([...new Set(installed.map(({ cctK }) => Math.round(cctK)))].sort((a, b) => a - b));
  const options = $derived([
    ...(kelvins.length > 1 ? [{ value: undefined, label: `Mixed: ${kelvins.join(', ')} K` }] : []),
    ...whiteOptions(kelvins),
  ]);
</script>

{#if installed.length}
  <Section title="Its lamps">
    <SelectField
      label="Colour of them all"
      {options}
      value={kelvins.length > 1 ? undefined : kelvins[0]}
      onchange={(cctK) => cctK && setRoomWhite(room, cctK)}
    />
    {#each types as [luminaire, alike], i (i)}
      <ReplaceField
        label="{alike.length} × {nameOf(luminaire)}"
        {luminaire}
        fixtures={alike.map(({ fixture }) => fixture)}
      />
    {/each}
  </Section>
{/if}
