<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import {
    extendSlope,
    measuresOf,
    remeasureSlope,
    removeSlope,
    roomsAlong,
    type SlopeMeasures,
  } from '../../geometry/edits/slopes.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { nameOf } from '../../plan/lookup.ts';
  import type { Room, Slope } from '../../plan/records/room.ts';
  import { formatLength } from '../../plan/units.ts';
  import { distance2, radians } from '../../plan/vector.ts';
  import { editCeiling } from '../../workspace/building.ts';
  import { units } from '../../workspace/home.ts';
  import { attempt } from '../../workspace/notices.ts';
  import { activeStorey } from '../../workspace/storey.ts';
  import Button from '../widgets/Button.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { sideName } from './side-name.ts';

  const { room, slope }: { room: Room; slope: Slope } = $props();

  const { wall, kneeM, runM } = $derived(measuresOf(room, slope));
  const others = $derived(roomsAlong($activeStorey, room, slope));
  const title = $derived(`From the ${sideName(wall)}`);

  const remeasure = (measures: Partial<SlopeMeasures>): void =>
    editCeiling('Change a slope', room.id, (view, draft) => remeasureSlope(view, draft, slope, measures));

  function cover(rooms: Room[], isUnder: boolean): void {
    attempt(() =>
      editCeiling(isUnder ? 'Continue a slope' : 'Remove a slope', room.id, (view) => {
        for (const other of view.rooms.filter(({ id }) => rooms.some((chosen) => chosen.id === id)))
          if (isUnder) extendSlope(view, other, slope);
          else removeSlope(other, slope);
      }),
    );
  }
</script>

<div class="stack" role="group" aria-label={title}>
  <div class="row">
    <h4 class="grow">{title}</h4>
    <IconButton label="Remove this slope" icon={Trash} onclick={() => cover([room], false)} />
  </div>
  <p class="muted small">{formatLength(distance2(...wall), $units)} long, and dotted in Plan.</p>
  <div class="columns">
    <LengthField
      label="Wall height"
      value={kneeM}
      min={0}
      max={PLAN_LIMITS.heightM}
      onchange={(metres) => remeasure({ kneeM: metres })}
    />
    <LengthField
      label="Wall to top"
      value={runM > 0 && runM < PLAN_LIMITS.furnitureM ? runM : undefined}
      min={0.05}
      max={PLAN_LIMITS.furnitureM}
      onchange={(metres) => remeasure({ runM: metres })}
    />
    <NumberField
      label="Pitch"
      unit="°"
      value={Math.abs(slope.pitch)}
      min={1}
      max={89}
      digits={1}
      onchange={(pitch) => remeasure({ runM: (room.height - kneeM) / Math.tan(radians(pitch)) })}
    />
  </div>
  {#each others as other (other.room.id)}
    <Toggle
      label="Also over {nameOf(other.room)}"
      checked={other.isUnder}
      onchange={(isUnder) => cover([other.room], isUnder)}
    />
  {/each}
  {#if others.filter(({ isUnder }) => !isUnder).length > 1}
    <Button
      onclick={() =>
        cover(
          others.map((other) => other.room),
          true,
        )}
    >
      Over all of these
    </Button>
  {/if}
</div>
