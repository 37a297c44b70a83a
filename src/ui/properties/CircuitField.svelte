<script lang="ts">
  import { addCircuit } from '../../plan/edits/circuits.ts';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import { storeyNames, storeysOfCircuit } from '../../workspace/building.ts';
  import { newCircuitName } from '../../workspace/describe.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import SelectField from '../widgets/SelectField.svelte';

  const { fixtures }: { fixtures: Fixture[] } = $props();

  /** Numbers, which no id can be. */
  const NEW = 0;
  const MIXED = 1;

  const value = $derived(
    fixtures.every(({ circuit }) => circuit === fixtures[0].circuit) ? fixtures.at(0)?.circuit : MIXED,
  );
  const options = $derived([
    ...(value === MIXED ? [{ value: MIXED, label: 'Several' }] : []),
    ...$plan.circuits.map((circuit) => ({
      value: circuit.id,
      label: [nameOf(circuit), storeyNames(storeysOfCircuit($plan, circuit.id))].filter(Boolean).join(' · '),
    })),
    { value: undefined, label: 'None (always on)' },
    { value: NEW, label: 'A new circuit…' },
  ]);

  function onchange(choice: string | number | undefined): void {
    const ids = fixtures.map(({ id }) => id);
    editor.edit('Change the circuit', (draft) => {
      const circuit = typeof choice === 'number' ? addCircuit(draft, newCircuitName(draft)) : choice;
      for (const id of ids) updateRecord(draft, 'fixtures', id, { circuit });
    });
  }
</script>

<SelectField label="Circuit" {value} {options} {onchange} />
