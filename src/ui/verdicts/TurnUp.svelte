<!-- The mend for a place whose lights are there, but dimmed or off. -->
<script lang="ts">
  import type { Dimming } from '../../advice/dimmed.ts';
  import { dimCircuit } from '../../plan/edits/circuits.ts';
  import { editor } from '../../workspace/document.ts';
  import Button from '../widgets/Button.svelte';

  const { dimming, name }: { dimming: Dimming | undefined; name: string } = $props();
  const label = $derived(dimming?.isOff ? 'Switch on' : 'Turn up');

  function turnUp(ids: string[]): void {
    editor.edit(`${label}: ${name}`, (draft) => ids.forEach((id) => dimCircuit(draft, id, 1)));
  }
</script>

{#if dimming?.circuitIds.length}
  <Button aria-label="{label}: {name}" onclick={() => turnUp(dimming.circuitIds)}>{label}</Button>
{/if}
