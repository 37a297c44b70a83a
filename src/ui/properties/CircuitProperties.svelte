<script lang="ts">
  import { dimCircuit } from '../../plan/edits/circuits.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import { storeyViews } from '../../plan/storey-view.ts';
  import { counted } from '../../plan/text.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { selection } from '../../workspace/selection.ts';
  import Button from '../widgets/Button.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { change } from './change.ts';

  const { circuit }: { circuit: Circuit } = $props();
  const lit = $derived(
    storeyViews($plan)
      .map(({ storey, fixtures }) => ({
        storey,
        fixtures: fixtures.filter((fixture) => fixture.circuit === circuit.id),
      }))
      .filter(({ fixtures }) => fixtures.length),
  );
</script>

<Section>
  <TextField label="Name" value={circuit.name} onchange={(name) => change('circuits', circuit.id, { name })} />
  <NumberField
    label="Level"
    unit="%"
    value={circuit.level * 100}
    min={0}
    max={100}
    onchange={(percent) =>
      editor.edit(`Dim ${nameOf(circuit)}`, (draft) => dimCircuit(draft, circuit.id, percent / 100))}
  />
  {#each lit as { storey, fixtures } (storey.id)}
    <Button onclick={() => selection.set(fixtures.map(({ id }) => ({ list: 'fixtures', id })))}>
      <span class="truncate">
        Select its {counted(fixtures.length, 'fixture')}{$plan.storeys.length > 1 ? ` on ${nameOf(storey)}` : ''}
      </span>
    </Button>
  {:else}
    <p class="muted">No fixture is on it yet. Select one, and choose this circuit for it.</p>
  {/each}
</Section>
