<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import PenLine from '@lucide/svelte/icons/pen-line';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { isOwnLight } from '../../photometry/own-light.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Offer } from '../../workspace/catalogue.ts';
  import { forgetOwnLight } from '../../workspace/lights/own-lights.ts';
  import { select } from '../../workspace/selection.ts';
  import { isSoldByTheMetre } from '../../plan/records/luminaire.ts';
  import { startPlacing } from '../../workspace/tools/place-tool.ts';
  import { startDrawingStrip } from '../../workspace/tools/strip-tool.ts';
  import { startDrawingTrack } from '../../workspace/tools/track-tool.ts';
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
        <span class="name grow">{name}</span>{#if offer.placed > 0}<span class="muted small">
            {offer.placed}<span aria-hidden="true">×</span><span class="visually-hidden">placed</span>
          </span>{/if}
      </span>
      {#if offer.note}<span class="muted small truncate" title={offer.note}>{offer.note}</span>{/if}
      <span class="small">{ratingText(luminaire, resolved)}</span>
      <span class="muted small truncate">
        {beamText(resolved)}{luminaire.generic
          ? luminaire.box && luminaire.given?.includes('lumens')
            ? ' · estimate'
            : ' · generic'
          : ''}
      </span>
    </span>
  </button>
  <div class="more">
    {#if isSoldByTheMetre(luminaire)}
      <IconButton label="Draw a run of {name}" icon={PenLine} onclick={() => startDrawingStrip(offer.provide)} />
    {:else if luminaire.body === 'track'}
      <IconButton label="Draw a track of {name}" icon={PenLine} onclick={() => startDrawingTrack(offer.provide)} />
    {/if}
    {#if offer.inPlan}
      <IconButton
        label="Details of {name}"
        icon={SlidersHorizontal}
        onclick={() => select({ list: 'luminaires', id: luminaire.id })}
      />
    {:else if isOwnLight(luminaire)}
      <IconButton label="Forget {name}" icon={Trash} onclick={() => forgetOwnLight(luminaire.id)} />
    {/if}
  </div>
</li>

<style>
  li {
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
    overflow-wrap: anywhere;
  }

  .more {
    display: flex;
    flex-direction: column;
    justify-content: center;
    color: var(--muted);
  }
</style>
