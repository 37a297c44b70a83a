<script lang="ts" generics="Value extends string | number">
  import Button from './Button.svelte';

  interface Props {
    label: string;
    value: Value;
    options: readonly { value: Value; label: string }[];
    onchange: (value: Value) => void;
  }

  const { label, value, options, onchange }: Props = $props();
</script>

<div role="group" aria-label={label}>
  {#each options as option (option.value)}
    <Button variant="quiet" pressed={option.value === value} onclick={() => onchange(option.value)}>
      {option.label}
    </Button>
  {/each}
</div>

<style>
  div {
    display: grid;
    flex: none;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    border: 1px solid var(--line);
    border-radius: calc(var(--radius) + 1px);
    background: var(--raised);
  }
</style>
