<script lang="ts">
  import { previewedStyle } from '../../workspace/designs/home-design.ts';
  import { inquiry } from '../../workspace/light/inquiry.ts';
  import { selection } from '../../workspace/selection.ts';
  import { propertiesOpen } from '../frame/layout.ts';
  import PropertiesPanel from '../properties/PropertiesPanel.svelte';
  import SuggestionCard from '../designs/SuggestionCard.svelte';

  /** As a list, so that the card is gone before its question is. */
  const suggestions = $derived($inquiry?.kind === 'suggest' ? [$inquiry] : []);
</script>

<!-- Beside the picture, so that a suggestion does not cover its own preview. -->
{#if $previewedStyle}
  <div class="dock">
    {#await import('../designs/DesignPreview.svelte') then { default: DesignPreview }}<DesignPreview />{/await}
  </div>
{:else if $propertiesOpen || suggestions.length}
  <div class="dock" class:idle={!$selection.length && !suggestions.length}>
    {#each suggestions as { kind, goal, luminaireId } (kind)}
      <div class="suggestion"><SuggestionCard {goal} {luminaireId} /></div>
    {/each}
    {#if $propertiesOpen}<PropertiesPanel />{/if}
  </div>
{/if}

<style>
  .dock {
    display: flex;
    flex: none;
    flex-direction: column;
    width: var(--panel-width);
    border-left: 1px solid var(--line);
    background: var(--panel);
  }
  .suggestion {
    display: grid;
    flex: none;
    max-height: 100%;
    padding: var(--space-2);
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  /* Below the picture: `Viewport.svelte` has the same query. */
  @media (width < 960px) and (height >= 480px) {
    .dock {
      width: auto;
      height: 42%;
      border-top: 1px solid var(--line);
      border-left: 0;
    }
    .idle,
    .suggestion + :global(section) {
      display: none;
    }
  }
</style>
