<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- A region that scrolls has to take the focus, or the keyboard could not scroll it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="region" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  div {
    flex: 1;
    min-height: 0;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--ground);
  }
</style>
