<script lang="ts">
  import { copyRecords, gridShifts } from '../../geometry/edits/copy.ts';
  import { counted } from '../../plan/text.ts';
  import type { Vec2 } from '../../plan/vector.ts';
  import { selection } from '../../workspace/selection.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';

  const counts = $state<Vec2>([3, 1]);
  const spacing = $state<Vec2>([1, 1]);
  const shifts = $derived(gridShifts(counts, spacing));

  function repeat(): void {
    const copies = editStorey('Repeat', (draft) => copyRecords(draft, $selection, shifts));
    selection.set([...$selection, ...copies]);
  }
</script>

<Section title="Repeat in a row or grid" folded>
  {#each [['Columns', 'Step east'], ['Rows', 'Step north']] as [count, step], axis (count)}
    <div class="columns">
      <NumberField
        label={count}
        value={counts[axis]}
        min={1}
        max={30}
        digits={0}
        onchange={(value) => (counts[axis] = value)}
      />
      <LengthField
        label={step}
        value={spacing[axis]}
        min={-50}
        max={50}
        onchange={(value) => (spacing[axis] = value)}
      />
    </div>
  {/each}
  <p class="muted small">A step below zero goes west or south.</p>
  <Button disabled={!shifts.length} onclick={repeat}>Add {counted(shifts.length, 'copy', 'copies')}</Button>
</Section>
