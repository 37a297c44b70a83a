<!-- For a circuit that lights stairs: offers a switch at each end that has none. -->
<script lang="ts">
  import { stairsOfCircuit } from '../../advice/stairs/stairs-lights.ts';
  import { unswitchedEnds } from '../../advice/switch-places.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import { plan } from '../../workspace/document.ts';
  import { addSwitchByDoor } from '../../workspace/tools/switch-tool.ts';
  import Button from '../widgets/Button.svelte';

  const { circuit }: { circuit: Circuit } = $props();

  const stairs = $derived(stairsOfCircuit($plan, circuit.id));
  const end = $derived(stairs && unswitchedEnds($plan, stairs, circuit.id).at(0));
</script>

{#if end}
  <p class="muted small">
    {nameOf(circuit)} cannot be switched at the {end.name} of the stairs{$plan.storeys.length > 1
      ? `, on ${nameOf(end.view.storey)}`
      : ''}.
  </p>
  <Button onclick={() => addSwitchByDoor('switch', circuit.id)}>Add a switch at the {end.name}</Button>
{/if}
