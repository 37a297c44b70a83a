<script lang="ts">
  import { addSlope, measuresOf, sidesOf } from '../../geometry/edits/slopes.ts';
  import type { Room } from '../../plan/records/room.ts';
  import { formatLength } from '../../plan/units.ts';
  import { distance2 } from '../../plan/vector.ts';
  import { editCeiling } from '../../workspace/building.ts';
  import { units } from '../../workspace/home.ts';
  import { attempt } from '../../workspace/notices.ts';
  import Button from '../widgets/Button.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import SlopeFields from './SlopeFields.svelte';
  import { sideName } from './side-name.ts';

  const { room }: { room: Room } = $props();

  let chosen = $state(0);
  const sides = $derived(sidesOf(room));
  const wall = $derived(sides.at(chosen) ?? sides.at(0));
  const options = $derived(
    sides.map((side, value) => ({
      value,
      label: `The ${sideName(side)}, ${formatLength(distance2(...side), $units)} long`,
    })),
  );
  // A part cut from a larger room keeps all of its roof, some of which passes over it.
  const slopes = $derived((room.slopes ?? []).filter((slope) => measuresOf(room, slope).kneeM < room.height));

  function add(gable: boolean): void {
    if (wall) attempt(() => editCeiling('Add a slope', room.id, (view, draft) => addSlope(view, draft, wall, gable)));
  }
</script>

{#if slopes.length}
  <Section title="Sloping ceiling">
    <p class="muted small">
      Measure the low wall's height, and along the floor from it to under the ridge or the flat ceiling.
    </p>
    {#each slopes as slope, i (i)}<SlopeFields {room} {slope} />{/each}
  </Section>
{/if}
<Section title={slopes.length ? 'Add another slope' : 'Add a sloping ceiling'} folded>
  <SelectField label="It rises from" value={chosen} {options} onchange={(index) => (chosen = index)} />
  <div class="columns">
    <Button onclick={() => add(false)}>One slope</Button>
    <Button onclick={() => add(true)}>Both sides</Button>
  </div>
</Section>
