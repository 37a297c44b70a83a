<script lang="ts">
  import { Popover } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import type { Icon } from './icon.ts';

  interface Props {
    /** Names the button and the panel. */
    label: string;
    icon?: Icon;
    /** Shown on the button; without it the button is the icon alone. */
    text?: string;
    open?: boolean;
    side?: 'top' | 'bottom' | 'left' | 'right';
    children: Snippet;
  }

  let { label, icon, text, open = $bindable(false), side = 'bottom', children }: Props = $props();
</script>

<Popover.Root bind:open>
  <Popover.Trigger>
    {#snippet child({ props })}
      {#if text}
        <Button {...props} variant="quiet" {icon} title={label}>{text}</Button>
      {:else}
        <Button {...props} variant="quiet" {icon} aria-label={label} title={label} />
      {/if}
    {/snippet}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content class="popover stack" role="dialog" aria-label={label} {side} sideOffset={6} collisionPadding={8}>
      {@render children()}
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  :global(.popover.stack) {
    z-index: 20;
    gap: var(--space-3);
    width: 300px;
    max-width: calc(100vw - var(--space-4));
    max-height: var(--bits-popover-content-available-height);
    padding: var(--space-3);
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
  }
</style>
