<script lang="ts">
  import { installedFixtures } from '../../advice/installed.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { plan } from '../../workspace/document.ts';
  import Section from '../widgets/Section.svelte';
  import ReplaceField from './ReplaceField.svelte';

  const { fixture }: { fixture: Fixture } = $props();

  const alike = $derived(installedFixtures($plan).filter(({ luminaire }) => luminaire.id === fixture.luminaire));
  const room = $derived(alike.find((item) => item.fixture.id === fixture.id)?.room);
  const inRoom = $derived(alike.filter((item) => item.room === room));
</script>

{#if alike.length > 1}
  {@const [{ luminaire }] = alike}
  <Section title="Replace all of this type" folded>
    {#if room && inRoom.length < alike.length}
      <ReplaceField
        label="The {inRoom.length} in {nameOf(room)}"
        {luminaire}
        fixtures={inRoom.map((item) => item.fixture)}
      />
    {/if}
    <ReplaceField label="All {alike.length} in the home" {luminaire} fixtures={alike.map((item) => item.fixture)} />
  </Section>
{/if}
