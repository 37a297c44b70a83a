<script lang="ts">
  import PenLine from '@lucide/svelte/icons/pen-line';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Offer } from '../../workspace/catalogue.ts';
  import { select } from '../../workspace/selection.ts';
  import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
  import { startDrawingStrip, startPlacing } from '../../workspace/tools/place-tool.ts';
  import { activeTool, stopTool } from '../../workspace/tools/tool.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { beamText, ratingText } from './figures.ts';
  import PolarCurve from './PolarCurve.svelte';

  const { offer }: { offer: Offer } = $props();

  const { luminaire, resolved } = $derived(offer);
  const name = $derived(nameOf(luminaire));
  const isPlacing = $derived($activeTool?.name === `place:${name}`);
</script>

<li>
  <button
    type="button"
    class="list-button"
    aria-pressed={isPlacing}
    onclick={() => (isPlacing ? stopTool() : startPlacing(offer.provide))}
  >
    <PolarCurve {resolved} />
    <span class="text grow">
      <span class="row">
        <span class="name truncate grow">{name}</span>{#if offer.placed > 0}<span class="muted small">
            {offer.placed}<span aria-hidden="true">×</span><span class="visually-hidden">placed</span>
          </span>{/if}
      </span>
      {#if offer.note}<span class="muted small truncate" title={offer.note}>{offer.note}</span>{/if}
      <span class="small truncate">{ratingText(luminaire, resolved)}</span>
      <span class="muted small truncate">
        {beamText(resolved)}{luminaire.generic ? ' · generic' : ''}
      </span>
    </span>
  </button>
  <div class="more">
    {#if isSoldByTheMetre(luminaire)}
      <IconButton label="Draw a run of {name}" icon={PenLine} onclick={() => startDrawingStrip(offer.provide)} />
    {/if}
    {#if offer.inPlan}
      <IconButton
        label="Details of {name}"
        icon={SlidersHorizontal}
        onclick={() => select({ list: 'luminaires', id: luminaire.id })}
      />
    {/if}
  </div>
</li>

<style>
  li {
    position: relative;
    display: flex;
    margin-inline: calc(-1 * var(--space-2));
  }

  .list-button {
    min-width: 0;
    padding-block: 6px;
  }

  .text {
    display: grid;
    line-height: 1.3;
  }

  .name {
    font-weight: 500;
  }

  .more {
    display: flex;
    flex-direction: column;
  }

  /* With a mouse the extra buttons wait for it, over the card, so that the list reads calmly. */
  @media (hover: hover) {
    .more {
      position: absolute;
      top: 0;
      right: 0;
      flex-direction: row;
      border-radius: var(--radius);
      background: var(--hover);
    }

    li:not(:hover, :focus-within) .more {
      opacity: 0;
    }
  }
</style>
