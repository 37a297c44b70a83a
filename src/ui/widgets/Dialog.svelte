<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    open: boolean;
    title: string;
    size?: 'small' | 'medium' | 'large';
    onclose?: () => void;
    children: Snippet;
    /** The buttons at the bottom right. */
    footer?: Snippet;
  }

  let { open = $bindable(), title, size = 'small', onclose, children, footer }: Props = $props();
  const titleId = $props.id();

  function closed(): void {
    open = false;
    onclose?.();
  }
</script>

{#if open}
  <dialog class={size} aria-labelledby={titleId} onclose={closed} {@attach (dialog) => dialog.showModal()}>
    <div class="body stack">{@render children()}</div>
    {#if footer}<div class="footer row wrap">{@render footer()}</div>{/if}
    <!-- Last in the document, so that the first field and not Close takes the focus. -->
    <div class="header row">
      <h2 id={titleId} class="grow truncate">{title}</h2>
      <IconButton label="Close" icon={X} onclick={(event) => event.currentTarget.closest('dialog')?.close()} />
    </div>
  </dialog>
{/if}

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: 440px;
    max-width: calc(100vw - var(--space-4));
    max-height: calc(100dvh - var(--space-5));
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
    color: inherit;
    font-size: var(--text-body);
    pointer-events: auto;
  }
  dialog.medium {
    width: 700px;
  }
  dialog.large {
    width: 1080px;
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  .header {
    order: -1;
    padding: var(--space-3) var(--space-3) 0 var(--space-4);
  }
  h2 {
    font-size: var(--text-title);
  }
  .body {
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4) var(--space-4);
    overflow: auto;
  }
  .footer {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-4);
    border-top: 1px solid var(--line);
  }
</style>
