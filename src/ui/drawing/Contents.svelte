<script lang="ts">
  import { placeOf } from '../../geometry/edits/arrange.ts';
  import { nameOf, roomAt } from '../../plan/lookup.ts';
  import type { ListName, RecordRef } from '../../plan/schema.ts';
  import { titleOf } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { isSelected, select, toggleSelected } from '../../workspace/selection.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';

  const lists: { value: ListName; label: string }[] = [
    { value: 'fixtures', label: 'Fixtures' },
    { value: 'rooms', label: 'Rooms' },
    { value: 'walls', label: 'Walls and columns' },
    { value: 'openings', label: 'Doors and windows' },
    { value: 'furniture', label: 'Furniture' },
    { value: 'droppedCeilings', label: 'Dropped ceilings and beams' },
    { value: 'stairs', label: 'Stairs' },
    { value: 'voids', label: 'Voids' },
    { value: 'rooflights', label: 'Rooflights' },
    { value: 'obstacles', label: 'Neighbours' },
    { value: 'switches', label: 'Switches' },
    { value: 'outlets', label: 'Existing outlets' },
    { value: 'tracks', label: 'Tracks' },
    { value: 'markers', label: 'Markers from VR' },
  ];

  let list = $state<ListName>('fixtures');
  const refs = $derived($activeStorey[list].map(({ id }): RecordRef => ({ list, id })));

  function roomOf(ref: RecordRef): string {
    const point = ref.list === 'rooms' || ref.list === 'walls' ? undefined : placeOf($activeStorey, ref).at(0);
    const room = point && roomAt($activeStorey.rooms, point, 0.3);
    return room ? nameOf(room) : '';
  }
</script>

<Section title="List of everything" folded>
  <SelectField label="Show" hideLabel value={list} options={lists} onchange={(choice) => (list = choice)} />
  {#if $plan.storeys.length > 1}<p class="muted small">On {nameOf($activeStorey.storey)}</p>{/if}
  <ul class="plain-list">
    {#each refs as ref (ref.id)}
      <li>
        <button
          type="button"
          class="list-button"
          aria-pressed={$isSelected(ref)}
          onclick={(event) => (event.shiftKey ? toggleSelected(ref) : select(ref))}
        >
          <span class="grow truncate">{titleOf($activeStorey, ref)}</span>
          <span class="muted small">{roomOf(ref)}</span>
        </button>
      </li>
    {:else}
      <li class="muted">None yet. What you add appears here.</li>
    {/each}
  </ul>
</Section>
