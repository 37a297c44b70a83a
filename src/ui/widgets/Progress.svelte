<script lang="ts">
  import Button from './Button.svelte';

  interface Props {
    label: string;
    /** From 0 to 1; absent while unknown. */
    fraction?: number;
    oncancel?: () => void;
  }

  const { label, fraction, oncancel }: Props = $props();
</script>

<div class="row">
  <label class="grow">
    <span class="muted small">{label}</span>
    {#if fraction === undefined}<progress></progress>{:else}<progress value={fraction}></progress>{/if}
  </label>
  {#if oncancel}<Button onclick={oncancel}>Cancel</Button>{/if}
</div>

<style>
  progress {
    display: block;
    width: 100%;
    height: 10px;
  }
</style>
