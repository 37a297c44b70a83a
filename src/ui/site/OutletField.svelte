<script lang="ts">
  import { outletName } from '../../advice/wiring-points.ts';
  import { freeOutlets } from '../../geometry/outlets.ts';
  import { roomAt } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import type { Outlet } from '../../plan/records/outlet.ts';
  import type { Track } from '../../plan/records/track.ts';
  import type { Xy } from '../../plan/vector.ts';
  import { plan } from '../../workspace/document.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import SelectField from '../widgets/SelectField.svelte';

  interface Props {
    /** The fixture or the track that is fed. */
    fed: Fixture | Track;
    point: Xy;
    suits: (outlet: Outlet) => boolean;
    onchange: (outlet: Outlet | undefined) => void;
  }

  const { fed, point, suits, onchange }: Props = $props();

  const room = $derived(roomAt($activeStorey.rooms, point));
  const outlets = $derived(
    $activeStorey.outlets.filter(
      (outlet) =>
        outlet.id === fed.outlet ||
        (freeOutlets($activeStorey).includes(outlet) &&
          suits(outlet) &&
          roomAt($activeStorey.rooms, outlet.position) === room),
    ),
  );
  const options = $derived([
    { value: undefined, label: 'A new point' },
    ...outlets.map((outlet) => ({ value: outlet.id, label: outletName($plan, outlet) })),
  ]);
</script>

{#if outlets.length}
  <SelectField
    label="Fed from"
    value={fed.outlet}
    {options}
    onchange={(id) => onchange(outlets.find((outlet) => outlet.id === id))}
  />
{/if}
