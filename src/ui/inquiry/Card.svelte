<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { endInquiry } from '../../workspace/light/inquiry.ts';
  import IconButton from '../widgets/IconButton.svelte';

  const { title, children }: { title: string; children: Snippet } = $props();
</script>

<section class="floating stack" aria-label={title}>
  <div class="row">
    <h2 class="grow truncate" {title}>{title}</h2>
    <IconButton label="Close" icon={X} onclick={endInquiry} />
  </div>
  {@render children()}
</section>

<style>
  section {
    min-height: 0;
    padding: var(--space-1) var(--space-3) var(--space-3);
    overflow: hidden auto;
    background: var(--panel);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  div {
    margin-right: calc(-1 * var(--space-2));
  }
</style>
