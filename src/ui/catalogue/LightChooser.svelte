<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { LightChoice } from '../../import/luminaires/choices.ts';
  import { messageOf } from '../../plan/input-error.ts';
  import { memoByRecord } from '../../plan/memo.ts';
  import { counted } from '../../plan/text.ts';
  import { addLights, closeLightOffer, type LightOffer } from '../../workspace/lights/light-files.ts';
  import { attempt } from '../../workspace/notices.ts';
  import Button from '../widgets/Button.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import { beamText } from './figures.ts';

  const { offer }: { offer: LightOffer } = $props();

  /** Each row reads its file, and a maker's zip can hold thousands. */
  const MOST_ROWS = 40;

  let search = $state('');
  const chosen = new SvelteSet<LightChoice>();
  const found = $derived(
    offer.choices.filter(({ label }) =>
      search
        .toLowerCase()
        .split(/\s+/)
        .every((word) => label.toLowerCase().includes(word)),
    ),
  );

  const describe = memoByRecord((choice: LightChoice): { text: string; isSound: boolean } => {
    try {
      const photometry = choice.photometry();
      const [{ fluxLm, watts, cctK, typicalCctK }] = photometry.lampSets;
      const parts = [
        photometry.name !== choice.label && photometry.name,
        `${Math.round(fluxLm)} lm`,
        watts && `${watts} W`,
        cctK ? `${cctK} K` : typicalCctK && `typ. ${typicalCctK} K`,
        beamText(photometry),
      ];
      return { text: parts.filter(Boolean).join(' · '), isSound: true };
    } catch (error) {
      return { text: messageOf(error), isSound: false };
    }
  });

  function add(): void {
    const { fileName } = offer;
    const choices = [...chosen];
    closeLightOffer();
    attempt(() => addLights(fileName, choices));
  }
</script>

<Dialog open title="Choose from {offer.fileName}" size="medium" onclose={closeLightOffer}>
  {#if offer.choices.length > 8}
    <input
      type="search"
      aria-label="Find in the file"
      placeholder="Find among {offer.choices.length}, by name or number"
      bind:value={search}
    />
  {/if}
  <ul class="plain-list stack">
    {#each found.slice(0, MOST_ROWS) as choice (choice)}
      {@const { text, isSound } = describe(choice)}
      <li>
        <label class="row">
          <input
            type="checkbox"
            disabled={!isSound}
            checked={chosen.has(choice)}
            onchange={() => chosen.delete(choice) || chosen.add(choice)}
          />
          <span class="grow text">{choice.label}<span class={['small', isSound ? 'muted' : 'bad']}>{text}</span></span>
        </label>
      </li>
    {:else}
      <li class="muted">Nothing in it has that name.</li>
    {/each}
  </ul>
  {#if found.length > MOST_ROWS}<p class="muted small">
      {found.length - MOST_ROWS} more: type part of a name to find them.
    </p>{/if}
  {#snippet footer()}
    <Button onclick={closeLightOffer}>Cancel</Button>
    <Button variant="primary" disabled={!chosen.size} onclick={add}>
      Add {chosen.size ? counted(chosen.size, 'light') : 'lights'}
    </Button>
  {/snippet}
</Dialog>

<style>
  label {
    cursor: pointer;
  }
  .text {
    display: grid;
    overflow-wrap: anywhere;
  }
</style>
