<script lang="ts">
  import { panesOf } from '../../daylight/edits.ts';
  import type { Site } from '../../plan/records/site.ts';
  import { plan } from '../../workspace/document.ts';
  import GlazingField from './GlazingField.svelte';
  import NorthDial from './NorthDial.svelte';
  import TownField from './TownField.svelte';

  interface Props {
    site: Partial<Site>;
    transmittance: number | undefined;
    onsite: (fields: Partial<Site>) => void;
    onglazing: (transmittance: number) => void;
  }

  const { site, transmittance, onsite, onglazing }: Props = $props();

  const { latitude, longitude } = $derived(site);
</script>

<h3>Where is the home?</h3>
<TownField
  place={latitude === undefined || longitude === undefined ? undefined : { ...site, latitude, longitude }}
  onchange={onsite}
/>
<h3>Where is north?</h3>
<NorthDial north={site.north ?? 0} onchange={(north) => onsite({ north })} />
<h3>What is in the windows?</h3>
<GlazingField label="Glass, frames and dirt together" {transmittance} onchange={onglazing} />
{#if !panesOf($plan).length}<p class="doubt">
    The home has no windows yet. Add them with the Window tool, in the Home tab.
  </p>{/if}
