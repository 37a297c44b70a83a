<script lang="ts">
  import { dimCircuit, switchCircuit } from '../../plan/edits/circuits.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import { editor } from '../../workspace/document.ts';
  import { isSelected, select } from '../../workspace/selection.ts';
  import Slider from '../widgets/Slider.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { circuit }: { circuit: Circuit } = $props();
  const name = $derived(nameOf(circuit));
  const text = $derived(circuit.level > 0 ? `${Math.round(circuit.level * 100)} %` : 'Off');

  const selected = $derived($isSelected({ list: 'circuits', id: circuit.id }));
</script>

<div class="dimmer" class:selected>
  <button
    type="button"
    class="truncate small"
    title={name}
    aria-pressed={selected}
    onclick={() => select({ list: 'circuits', id: circuit.id })}
  >
    {name}
  </button>
  <Toggle
    label={name}
    hideLabel
    checked={circuit.level > 0}
    onchange={(on) => editor.edit(`Switch ${name}`, (draft) => switchCircuit(draft, circuit.id, on))}
  />
  <Slider
    label="{name} level"
    hideLabel
    value={circuit.level}
    {text}
    oninput={(level) => editor.drag(`Dim ${name}`, (draft) => dimCircuit(draft, circuit.id, level))}
    onchange={() => editor.endGesture()}
  />
  <span class="muted small" aria-hidden="true">{text}</span>
</div>

<style>
  .dimmer {
    display: grid;
    grid-template-columns: minmax(96px, max-content) 40px;
    align-items: center;
    gap: 0 var(--space-1);
    padding: 2px var(--space-2);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--raised);
  }
  .selected {
    border-color: var(--accent);
  }
  .dimmer > :global(:nth-child(even)) {
    justify-self: end;
    gap: 0;
    white-space: nowrap;
  }
  button {
    max-width: 200px;
    height: 24px;
    padding: 0;
    border: 0;
    background: none;
    font-weight: 500;
    text-align: left;
    cursor: pointer;
  }
</style>
