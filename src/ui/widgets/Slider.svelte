<script lang="ts">
  interface Props {
    label: string;
    hideLabel?: boolean;
    value: number;
    min?: number;
    max?: number;
    step?: number;
    /** The value in words, such as "60 %". */
    text?: string;
    disabled?: boolean;
    /** At every move: pair it with `editor.drag`. */
    oninput: (value: number) => void;
    /** On release: pair it with `editor.endGesture`. */
    onchange?: () => void;
  }

  const {
    label,
    hideLabel = false,
    value,
    min = 0,
    max = 1,
    step = 0.01,
    text,
    disabled,
    oninput,
    onchange,
  }: Props = $props();
</script>

<div>
  {#if !hideLabel}
    <span class="row muted small" aria-hidden="true"><span class="grow truncate">{label}</span>{text}</span>
  {/if}
  <input
    type="range"
    aria-label={label}
    aria-valuetext={text}
    {min}
    {max}
    {step}
    {value}
    {disabled}
    style:--filled="{((value - min) / (max - min)) * 100}%"
    oninput={(event) => oninput(event.currentTarget.valueAsNumber)}
    onchange={() => onchange?.()}
    onpointerup={() => onchange?.()}
  />
</div>

<style>
  div {
    min-width: 0;
  }
  input {
    display: block;
    width: 100%;
    height: calc(var(--control) - 6px);
    margin: 0;
    appearance: none;
    background: linear-gradient(to right, var(--accent) var(--filled), var(--line) var(--filled)) center / 100% 3px
      no-repeat;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 13px;
    height: 13px;
    border-radius: 50%;
    appearance: none;
    background: var(--text);
  }
  input::-moz-range-thumb {
    width: 13px;
    height: 13px;
    border: 0;
    background: var(--text);
  }
  input:disabled {
    opacity: 0.45;
  }
</style>
