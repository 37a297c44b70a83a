<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { PHOTOMETRY_ENDINGS } from '../../photometry/read.ts';
  import { offerGroups } from '../../workspace/catalogue.ts';
  import { plan } from '../../workspace/document.ts';
  import { openFiles } from '../../workspace/plans/open-files.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import OfferCard from './OfferCard.svelte';

  let search = $state('');
  let chooser: HTMLInputElement;

  const { luminaires, files, fixtures } = $derived($plan);
  const groups = $derived(offerGroups({ luminaires, files, fixtures }, search));

  function addChosen(): void {
    const chosen = [...(chooser.files ?? [])];
    // Lets the same file be chosen again.
    chooser.value = '';
    search = '';
    void openFiles(chosen);
  }
</script>

<Section>
  <input type="search" aria-label="Find a light" placeholder="Find a light: counter, bath, spot…" bind:value={search} />
  <Button
    icon={FilePlus}
    title="An IES or EULUMDAT file, from the maker's product page. You can also drop it on the window."
    onclick={() => chooser.click()}
  >
    Add a maker's IES or LDT file
  </Button>
  <input
    type="file"
    hidden
    multiple
    accept={PHOTOMETRY_ENDINGS.map((ending) => `.${ending}`).join()}
    bind:this={chooser}
    onchange={addChosen}
  />
</Section>

{#each groups as { title, offers } (title)}
  <Section {title}>
    <ul class="plain-list">
      {#each offers as offer (offer.luminaire.id)}<OfferCard {offer} />{/each}
    </ul>
  </Section>
{:else}
  <Section>
    <p class="muted" role="status">No light matches that. Try another word, or add the maker's file.</p>
  </Section>
{/each}

<Section>
  <p class="muted small">
    Generic lights are typical of their kind, but no maker's product. Before you buy, add the maker's own file.
  </p>
</Section>
