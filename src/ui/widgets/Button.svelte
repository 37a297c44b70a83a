<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'plain' | 'primary' | 'quiet' | 'danger';
    icon?: Icon;
    pressed?: boolean;
  }

  const { variant = 'plain', icon: Glyph, pressed, children, ...rest }: Props = $props();
</script>

<button type="button" aria-pressed={pressed} {...rest} class={[variant, !children && 'square', rest.class]}>
  {#if Glyph}<Glyph size={16} aria-hidden="true" />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: var(--control);
    padding: 0 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--raised);
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  .square {
    width: var(--control);
    padding: 0;
  }
  .quiet {
    border-color: transparent;
    background: none;
  }
  button:hover:enabled {
    background: var(--hover);
  }
  .primary,
  button.primary:hover:enabled {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
  .primary:focus-visible {
    outline-offset: 2px;
  }
  .danger {
    color: var(--bad);
  }
  button[aria-pressed='true']:enabled,
  button[aria-expanded='true']:enabled {
    background: var(--accent-soft);
    color: var(--accent);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
</style>
