<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { PHOTOMETRY_ENDINGS } from '../../photometry/read.ts';
  import { offerGroups } from '../../workspace/catalogue.ts';
  import { plan } from '../../workspace/document.ts';
  import { openFiles } from '../../workspace/plans/open-files.ts';
  import Button from '../widgets/Button.svelte';
  import RunTools from '../site/RunTools.svelte';
  import Section from '../widgets/Section.svelte';
  import Lightbulb from '@lucide/svelte/icons/lightbulb';
  import { ownLights } from '../../workspace/lights/own-lights.ts';
  import BoxDialog from './BoxDialog.svelte';
  import OfferCard from './OfferCard.svelte';

  let search = $state('');
  let isReadingBox = $state(false);
  let chooser: HTMLInputElement;

  const { luminaires, files, fixtures } = $derived($plan);
  const groups = $derived(offerGroups({ luminaires, files, fixtures }, search, $ownLights));

  function addChosen(): void {
    const chosen = [...(chooser.files ?? [])];
    // Lets the same file be chosen again.
    chooser.value = '';
    search = '';
    void openFiles(chosen);
  }
</script>

<Section>
  <input type="search" aria-label="Find a light" placeholder="Find a light: GU10, bath, spot…" bind:value={search} />
  <Button icon={Lightbulb} onclick={() => (isReadingBox = true)}>Add a light from its box</Button>
  <Button
    icon={FilePlus}
    title="An IES, EULUMDAT or GLDF file, or a zip of them, from the maker's product page. You can also drop it on the window."
    onclick={() => chooser.click()}
  >
    Add a maker's IES, LDT or GLDF
  </Button>
  <input
    type="file"
    hidden
    multiple
    accept={[...PHOTOMETRY_ENDINGS, 'zip'].map((ending) => `.${ending}`).join()}
    bind:this={chooser}
    onchange={addChosen}
  />
</Section>

{#if isReadingBox}
  <BoxDialog
    {search}
    onclose={(wasAdded) => {
      isReadingBox = false;
      if (wasAdded) search = '';
    }}
  />
{/if}
<RunTools />
{#each groups as { title, offers } (title)}
  <Section {title}>
    <ul class="plain-list">
      {#each offers as offer (offer.luminaire.id)}<OfferCard {offer} />{/each}
    </ul>
  </Section>
{:else}
  <Section>
    <p class="muted" role="status">No light matches that. Try another word, or add it from its box.</p>
  </Section>
{/each}

<Section>
  <p class="muted small">
    Generic lights are typical of their kind, but no maker's product. Before you buy, add the figures from its box or
    the maker's own file.
  </p>
</Section>
