<script lang="ts">
  import { endsOf } from '../../advice/stairs/flight.ts';
  import { stairsOfCircuit } from '../../advice/stairs/stairs-lights.ts';
  import { withStoreyName } from '../../advice/storey-names.ts';
  import { roomHeightAt } from '../../plan/ceiling.ts';
  import type { Stairs } from '../../plan/records/stairs.ts';
  import { storeyView } from '../../plan/storey-view.ts';
  import OtherEndButton from './OtherEndButton.svelte';
  import GangsSection from './GangsSection.svelte';
  import ExistingPlate from '../site/ExistingPlate.svelte';
  import { linkSwitch } from '../../advice/edits/switches.ts';
  import { installedFixtures } from '../../advice/installed.ts';
  import { switchesOf, switchName } from '../../advice/switch-names.ts';
  import { nameOf, roomAt } from '../../plan/lookup.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import type { Switch } from '../../plan/records/switch.ts';
  import { atHeight } from '../../plan/vector.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { onNearestWall } from '../../workspace/tools/switch-tool.ts';
  import { change } from '../properties/change.ts';
  import WallDistances from '../properties/WallDistances.svelte';

  import LengthField from '../widgets/LengthField.svelte';

  import Section from '../widgets/Section.svelte';

  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { control }: { control: Switch } = $props();

  const set = (fields: Partial<Switch>): void => change('switches', control.id, fields);

  const view = $derived(storeyView($plan, control.storey));
  const room = $derived(roomAt(view.rooms, control.position));
  const inRoom = $derived(
    new Set(installedFixtures($plan).flatMap((item) => (item.room === room && item.fixture.circuit) || [])),
  );
  const endsHere = (stairs: Stairs | undefined): boolean =>
    stairs !== undefined && endsOf($plan, stairs).some((end) => end.room === room);
  const isNear = ({ id }: Circuit): boolean =>
    inRoom.has(id) || endsHere(stairsOfCircuit($plan, id)) || $plan.fixtures.every(({ circuit }) => circuit !== id);
  const near = $derived($plan.circuits.filter(isNear));
  const far = $derived($plan.circuits.filter((circuit) => !isNear(circuit)));
  const partners = $derived(
    [...new Set(control.circuits.flatMap((id) => switchesOf($plan, id)))].filter(({ id }) => id !== control.id),
  );
  /** With the storey of its lights, when none of them is on this one. */
  function labelOf(circuit: Circuit): string {
    const lights = $plan.fixtures.filter((fixture) => fixture.circuit === circuit.id);
    const isHere = !lights.length || lights.some((fixture) => view.fixtures.includes(fixture));
    return isHere ? nameOf(circuit) : withStoreyName($plan, nameOf(circuit), lights[0]);
  }
  const linkedFar = $derived(far.filter(({ id }) => control.circuits.includes(id)).length);
</script>

{#snippet link(circuit: Circuit)}
  <Toggle
    label={labelOf(circuit)}
    checked={control.circuits.includes(circuit.id)}
    onchange={(linked) =>
      editor.edit(`${linked ? 'Link' : 'Unlink'} ${nameOf(circuit)}`, (draft) =>
        linkSwitch(draft, control.id, circuit.id, linked),
      )}
  />
{/snippet}

<Section title="It works">
  {#each near as circuit (circuit.id)}{@render link(circuit)}{:else}<p class="muted">
      No circuit lights this room yet.
    </p>{/each}
  {#if partners.length}<p class="muted small">
      Two-way with {partners
        .map((other) => withStoreyName($plan, switchName($plan, other), other, view.storey))
        .join(', ')}.
    </p>{/if}
  {#each $plan.circuits.filter(({ id }) => control.circuits.includes(id)) as circuit (circuit.id)}<OtherEndButton
      {circuit}
    />{/each}
</Section>
{#if far.length}
  <Section title="Circuits in other rooms{linkedFar ? ` (${linkedFar} linked)` : ''}" folded>
    {#each far as circuit (circuit.id)}{@render link(circuit)}{/each}
  </Section>
{/if}
<GangsSection {control} />
<Section>
  <ExistingPlate {control} />
  <TextField
    label="Name"
    value={control.name}
    placeholder={switchName($plan, control)}
    onchange={(name) => set({ name })}
  />
</Section>
<Section title="Place" folded>
  <WallDistances point={control.position} onchange={(place) => set(onNearestWall(place, control.position[2]) ?? {})} />
  <div class="columns">
    <LengthField
      label="Height"
      value={control.position[2]}
      min={0.05}
      max={room ? roomHeightAt(room, control.position) : 3}
      onchange={(z) => set({ position: atHeight(control.position, z) })}
    />
  </div>
</Section>
