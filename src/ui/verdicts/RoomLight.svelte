<script lang="ts">
  import { formatWatts } from '../../advice/checks/wiring.ts';
  import { hasFloor } from '../../advice/floor-area.ts';
  import { planLoads } from '../../advice/loads.ts';
  import { kindGuessedFrom, roomKind } from '../../advice/room-kind.ts';
  import { ROOM_TARGETS, roomTargetLux } from '../../advice/targets.ts';
  import { wholeLux } from '../../advice/verdict.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import { ROOM_KINDS, type Room } from '../../plan/records/room.ts';
  import { counted } from '../../plan/text.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { plan, shownPlan } from '../../workspace/document.ts';
  import { roomLux } from '../../workspace/light/lux.ts';
  import { roomVerdicts } from '../../workspace/light/verdicts.ts';
  import { change } from '../properties/change.ts';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TurnUp from './TurnUp.svelte';
  import LightMyHome from '../designs/LightMyHome.svelte';
  import LightThis from '../designs/LightThis.svelte';
  import { density, densityUnit } from '../loads/load-text.ts';
  import Status from '../widgets/Status.svelte';
  import { unbroken } from '../widgets/unbroken.ts';

  const { room }: { room: Room } = $props();
  const lux = $derived($roomLux.get(room.id));
  const verdict = $derived($roomVerdicts.get(room.id));
  const load = $derived(planLoads($shownPlan).rooms.find(({ id }) => id === room.id));
  const guessedFrom = $derived(kindGuessedFrom($plan, room));
  const kinds = ROOM_KINDS.map((value) => ({ value, label: ROOM_TARGETS[value].label }));
  const set = (fields: Partial<Room>): void => change('rooms', room.id, fields);
</script>

<Section title="Light">
  <p class="row">
    <Status met={verdict?.met} />{verdict ? `${capitalised(unbroken(verdict.summary))}.` : 'Measuring…'}
  </p>
  {#if lux && load}
    <p class="muted small">
      {#if lux.max > 0}From {wholeLux(lux.min)} to {wholeLux(lux.max)}&nbsp;lx at table height.{/if}
      {counted(load.fixtures, 'fixture')}, {unbroken(formatWatts(load.watts))},
      {density(load.wattsPerM2, $plan.units)}&nbsp;{densityUnit($plan.units)}.
    </p>
  {/if}
  <div class="columns">
    <SelectField
      label="Kind of room"
      value={roomKind($plan, room)}
      options={kinds}
      onchange={(kind) => set({ kind, targetLux: undefined })}
    />
    <NumberField
      label="Target"
      unit="lx"
      value={roomTargetLux($plan, room)}
      min={0}
      max={100_000}
      digits={0}
      onchange={(targetLux) => set({ targetLux })}
      onclear={() => set({ targetLux: undefined })}
    />
  </div>
  {#if guessedFrom}<p class="muted small">Its kind is guessed from its {guessedFrom}.</p>{/if}
  <TurnUp dimming={verdict?.dimming} name={nameOf(room)} />
  <LightThis goal={{ list: 'rooms', id: room.id }} name={nameOf(room)} urgent={verdict?.met === false} />
  {#if hasFloor($plan, room)}<LightMyHome {room} />{/if}
</Section>
