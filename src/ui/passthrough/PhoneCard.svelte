<script lang="ts">
  import type { Card } from '../../workspace/passthrough/cards.ts';
  import Button from '../widgets/Button.svelte';

  const { card }: { card: Card } = $props();
</script>

<span class="dot"></span>
<section class="stack" aria-label="In the real room">
  <div class="stack" role="status">
    <h2>{card.title}</h2>
    {#if card.warning}<p class="bad">{card.warning}</p>{/if}
    {#each card.lines as line, i (i)}<p>{line}</p>{/each}
  </div>
  <div class="buttons">
    {#each card.buttons as { label, press, chosen }, i (i)}
      <Button variant={chosen ? 'primary' : 'plain'} onclick={press}><span class="truncate">{label}</span></Button>
    {/each}
  </div>
</section>

<style>
  .dot {
    position: absolute;
    inset: calc(50% - 5px);
    border: 2px solid var(--ground);
    border-radius: 50%;
    background: var(--text);
  }

  /* Below the dot, or on a phone that lies on its side, beside it. */
  section {
    --control: 44px;

    position: absolute;
    inset: auto var(--space-2) var(--space-2);
    max-height: 46%;
    padding: var(--space-3);
    overflow: auto;
    border-radius: var(--radius-large);
    background: var(--floating);
  }

  @media (orientation: landscape) {
    section {
      left: 56%;
      max-height: calc(100% - var(--space-4));
    }
  }

  [role='status'] {
    gap: var(--space-1);
  }

  h2 {
    color: var(--accent);
    font-size: var(--text-title);
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }

  .buttons > :global(button) {
    flex: 1 1 auto;
    max-width: 100%;
  }
</style>
