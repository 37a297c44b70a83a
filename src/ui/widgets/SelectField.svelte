<script lang="ts" generics="Value extends string | number | undefined">
  interface Props {
    label: string;
    hideLabel?: boolean;
    value: Value;
    options: readonly { value: Value; label: string }[];
    disabled?: boolean;
    onchange: (value: Value) => void;
  }

  const { label, hideLabel = false, value, options, disabled, onchange }: Props = $props();
  const id = $props.id();
  const chosen = $derived(options.findIndex((option) => option.value === value));
</script>

<div>
  <label for={id} class={hideLabel ? 'visually-hidden' : 'muted small truncate'}>{label}</label>
  <select
    {id}
    {disabled}
    value={chosen}
    onchange={(event) => onchange(options[event.currentTarget.selectedIndex].value)}
  >
    {#each options as option, index (index)}
      <option value={index}>{option.label}</option>
    {/each}
  </select>
</div>

<style>
  div {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
  }
</style>
