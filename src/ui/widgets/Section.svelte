<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title?: string;
    /** Starts closed, one click from its content: for technical fields. */
    folded?: boolean;
    /** Buttons beside the title. */
    actions?: Snippet;
    children: Snippet;
  }

  const { title, folded = false, actions, children }: Props = $props();
</script>

{#if folded}
  <details class="section">
    <summary>{title}</summary>
    <div class="stack">{@render children()}</div>
  </details>
{:else}
  <div class="section stack">
    {#if title}
      <div class="row">
        <h3 class="grow">{title}</h3>
        {@render actions?.()}
      </div>
    {/if}
    {@render children()}
  </div>
{/if}

<style>
  .section {
    padding: var(--space-3);
    border-bottom: 1px solid var(--line);
  }
  .section:last-child {
    border-bottom: 0;
  }
  summary {
    color: var(--muted);
    font-weight: 600;
    cursor: pointer;
  }
  details[open] summary {
    margin-bottom: var(--space-2);
    color: inherit;
  }
</style>
