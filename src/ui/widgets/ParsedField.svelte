<script lang="ts">
  import { isInputError } from '../../plan/input-error.ts';
  interface Props {
    label: string;
    hideLabel?: boolean;
    text: string;
    placeholder?: string;
    suffix?: string;
    disabled?: boolean;
    /** Takes what was typed; returns why it is refused, if it is. */
    commit: (typed: string) => string | undefined;
  }

  const { label, hideLabel = false, text, placeholder, suffix, disabled, commit }: Props = $props();
  const id = $props.id();

  let typed = $derived(text);
  let refused = $state<{ typed: string; reason: string }>();
  const reason = $derived(refused?.typed === typed ? refused.reason : undefined);

  /** An edit refuses a value by throwing. */
  function faultOfCommit(): string | undefined {
    try {
      return commit(typed);
    } catch (error) {
      if (isInputError(error)) return error.message;
      throw error;
    }
  }

  function submit(): void {
    if (typed === text) return;
    const fault = faultOfCommit();
    refused = fault ? { typed, reason: fault } : undefined;
    if (!fault) typed = text;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') submit();
    if (event.key !== 'Escape' || typed === text) return;
    typed = text;
    event.preventDefault();
  }
</script>

<div class="field">
  <label for={id} class={hideLabel ? 'visually-hidden' : 'muted small truncate'}>{label}</label>
  <div class="box">
    <input
      {id}
      type="text"
      autocomplete="off"
      spellcheck="false"
      {placeholder}
      {disabled}
      aria-invalid={Boolean(reason)}
      aria-describedby={reason ? `${id}-reason` : undefined}
      data-settled={typed === text}
      bind:value={typed}
      onchange={submit}
      {onkeydown}
    />
    {#if suffix}<span class="muted small">{suffix}</span>{/if}
  </div>
  {#if reason}<p id="{id}-reason" class="bad small" role="alert">{reason}</p>{/if}
</div>

<style>
  .field {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
  }
  .box {
    position: relative;
    display: flex;
    align-items: center;
  }
  span {
    position: absolute;
    right: var(--space-2);
    pointer-events: none;
  }
</style>
