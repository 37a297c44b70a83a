<script lang="ts">
  import { tick } from 'svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    checked: boolean;
    disabled?: boolean;
    onchange: (checked: boolean) => void;
  }

  const { label, hideLabel = false, checked, disabled, onchange }: Props = $props();

  /** It springs back if the change is refused. */
  async function flip(input: HTMLInputElement): Promise<void> {
    onchange(input.checked);
    await tick();
    if (input.isConnected) input.checked = checked;
  }
</script>

<label class="row">
  <span class={hideLabel ? 'visually-hidden' : 'grow'}>{label}</span>
  <input type="checkbox" role="switch" {checked} {disabled} onchange={(event) => flip(event.currentTarget)} />
</label>

<style>
  label {
    position: relative;
    min-height: calc(var(--control) - 6px);
    cursor: pointer;
  }
  input {
    flex: none;
    width: 28px;
    height: 16px;
    margin: 0;
    border-radius: 8px;
    appearance: none;
    background: radial-gradient(circle, var(--muted) 5px, transparent 6px) left / 16px no-repeat var(--line);
    cursor: inherit;
    outline-offset: 2px;
  }
  input:checked {
    background: radial-gradient(circle, var(--on-accent) 5px, transparent 6px) right / 16px no-repeat var(--accent);
  }
  input:disabled {
    opacity: 0.45;
  }
</style>
