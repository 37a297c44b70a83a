<script lang="ts">
  import Pointer from '@lucide/svelte/icons/pointer';
  import { linkSwitch } from '../../advice/edits/switches.ts';
  import { installedFixtures } from '../../advice/installed.ts';
  import { rulesOf } from '../../advice/rules.ts';
  import { switchesOf, switchName } from '../../advice/switch-names.ts';
  import { nameOf, roomAt } from '../../plan/lookup.ts';
  import type { Circuit } from '../../plan/records/circuit.ts';
  import type { Switch } from '../../plan/records/switch.ts';
  import { atHeight } from '../../plan/vector.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import { pressSwitch } from '../../workspace/switches.ts';
  import { onNearestWall } from '../../workspace/tools/switch-tool.ts';
  import { change } from '../properties/change.ts';
  import WallDistances from '../properties/WallDistances.svelte';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const { control }: { control: Switch } = $props();
  const kinds = [
    { value: 'switch', label: 'Switch' },
    { value: 'dimmer', label: 'Dimmer' },
  ] as const;
  const set = (fields: Partial<Switch>): void => change('switches', control.id, fields);

  const room = $derived(roomAt($plan.rooms, control.position));
  const inRoom = $derived(
    new Set(installedFixtures($plan).flatMap((item) => (item.room === room && item.fixture.circuit) || [])),
  );
  const isNear = ({ id }: Circuit): boolean => inRoom.has(id) || $plan.fixtures.every(({ circuit }) => circuit !== id);
  const near = $derived($plan.circuits.filter(isNear));
  const far = $derived($plan.circuits.filter((circuit) => !isNear(circuit)));
  const partners = $derived(
    [...new Set(control.circuits.flatMap((id) => switchesOf($plan, id)))].filter(({ id }) => id !== control.id),
  );
  const linkedFar = $derived(far.filter(({ id }) => control.circuits.includes(id)).length);
</script>

{#snippet link(circuit: Circuit)}
  <Toggle
    label={nameOf(circuit)}
    checked={control.circuits.includes(circuit.id)}
    onchange={(linked) =>
      editor.edit(`${linked ? 'Link' : 'Unlink'} ${nameOf(circuit)}`, (draft) =>
        linkSwitch(draft, control.id, circuit.id, linked),
      )}
  />
{/snippet}

<Section>
  <div class="row">
    <div class="grow">
      <Segmented label="Kind" value={control.kind} options={kinds} onchange={(kind) => set({ kind })} />
    </div>
    <Button icon={Pointer} onclick={() => pressSwitch(control.id)}>Press</Button>
  </div>
  <TextField
    label="Name"
    value={control.name}
    placeholder={switchName($plan, control)}
    onchange={(name) => set({ name })}
  />
</Section>
<Section title="It works">
  {#each near as circuit (circuit.id)}{@render link(circuit)}{:else}<p class="muted">
      No circuit lights this room yet.
    </p>{/each}
  {#if partners.length}<p class="muted small">
      Two-way with {partners.map((other) => switchName($plan, other)).join(', ')}.
    </p>{/if}
</Section>
{#if far.length}
  <Section title="Circuits in other rooms{linkedFar ? ` (${linkedFar} linked)` : ''}" folded>
    {#each far as circuit (circuit.id)}{@render link(circuit)}{/each}
  </Section>
{/if}
<Section title="Place and rating" folded>
  <WallDistances point={control.position} onchange={(place) => set(onNearestWall(place, control.position[2]) ?? {})} />
  <div class="columns">
    <LengthField
      label="Height"
      value={control.position[2]}
      min={0.05}
      max={room?.height ?? 3}
      onchange={(z) => set({ position: atHeight(control.position, z) })}
    />
    {#if control.kind === 'dimmer'}
      <NumberField
        label="Rated LED load"
        unit="W"
        value={control.maxWatts}
        placeholder={String(rulesOf($plan).dimmerWatts)}
        min={0}
        onchange={(maxWatts) => set({ maxWatts })}
        onclear={() => set({ maxWatts: undefined })}
      />
    {/if}
  </div>
</Section>
