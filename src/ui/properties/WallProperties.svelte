<script lang="ts">
  import { cornerBeyond, lengthenWall, moveWalls, restyleWall } from '../../geometry/edits/reshape-walls.ts';
  import { setWallHeight, USUAL_HALF_WALL_M } from '../../geometry/edits/walls.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { findRecord, nameOf } from '../../plan/lookup.ts';
  import { OPENING_KINDS } from '../../plan/records/opening.ts';
  import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
  import { formatLength } from '../../plan/units.ts';
  import { distance2, sub2 } from '../../plan/vector.ts';
  import { compassName } from '../../report/wall-names.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { plan } from '../../workspace/document.ts';
  import { geometry, units } from '../../workspace/home.ts';
  import { activeStorey, editStorey, type StoreyEdit } from '../../workspace/storey.ts';
  import { addOpeningTo } from '../../workspace/tools/draw-tools.ts';
  import { movingEnd } from '../../workspace/tools/handles.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { change } from './change.ts';

  const { wall }: { wall: Wall } = $props();

  /** People measure inside a room. A wall that bounds one room on each side is shown by that finished length. */
  const length = $derived.by(() => {
    const faces = $geometry.wallFaces.filter((face) => face.wallId === wall.id && face.roomId !== undefined);
    const isPlain =
      !wall.arc &&
      faces.length > 0 &&
      new Set(faces.map(({ normal }) => normal.map(Math.round).join())).size === faces.length;
    const room = isPlain ? findRecord($plan, 'rooms', faces[0].roomId) : undefined;
    if (room) return { label: `Length inside ${nameOf(room)}`, metres: distance2(faces[0].from, faces[0].to) };
    return {
      label: wall.arc ? 'Distance between its ends' : 'Length along its middle',
      metres: distance2(wall.from, wall.to),
    };
  });

  const reshape = (edit: StoreyEdit): void => void editStorey('Change a wall', edit);
  const setHeight = (height: number | undefined): void => reshape((draft) => setWallHeight(draft, wall.id, height));

  const beyondM = $derived(distance2(wall[$movingEnd], cornerBeyond($activeStorey.walls, wall, $movingEnd).point));
  const ends = $derived([
    { value: 'from', label: capitalised(compassName(sub2(wall.from, wall.to))) },
    { value: 'to', label: capitalised(compassName(sub2(wall.to, wall.from))) },
  ] as const);
</script>

<Section>
  {#if wall.assumed}
    <p class="doubt small">
      The imported file shows no wall here. This one was added to close the room, and the report says so where it
      measures from it.
    </p>
    <Button onclick={() => change('walls', wall.id, { assumed: undefined })}>I have measured it: it is here</Button>
  {/if}
  <LengthField
    label={length.label}
    value={length.metres}
    min={0.05}
    max={PLAN_LIMITS.furnitureM}
    onchange={(metres) => reshape((draft) => lengthenWall(draft, wall.id, metres - length.metres, $movingEnd))}
  />
  <div class="row">
    <span class="muted small grow">End that moves</span>
    <Segmented label="End that moves" value={$movingEnd} options={ends} onchange={(end) => movingEnd.set(end)} />
  </div>
  {#if beyondM > wall.thickness}
    <p class="muted small">
      Another piece carries this wall straight on. The corner that moves is {formatLength(
        Math.round(10 * beyondM) / 10,
        $units,
      )} further along.
    </p>
  {/if}
  <LengthField
    label="Thickness"
    value={wall.thickness}
    min={0.01}
    max={PLAN_LIMITS.wallThicknessM}
    onchange={(thickness) => reshape((draft) => restyleWall(draft, wall.id, { thickness }))}
  />
  <Toggle
    label="Half wall"
    checked={isHalfWall(wall)}
    onchange={(isHalf) => setHeight(isHalf ? USUAL_HALF_WALL_M : undefined)}
  />
  {#if isHalfWall(wall)}
    <LengthField label="Height" value={wall.height} min={0.05} max={PLAN_LIMITS.heightM} onchange={setHeight} />
  {/if}
</Section>
<Section title="Add to this wall">
  <div class="columns">
    {#each OPENING_KINDS as kind (kind)}
      <Button aria-label="Add a {kind} here" onclick={() => addOpeningTo(wall, kind)}>{capitalised(kind)}</Button>
    {/each}
  </div>
</Section>
<Section title="Name, curve and position" folded>
  <TextField
    label="Name in the report"
    value={wall.name}
    placeholder="By the compass"
    onchange={(name) => change('walls', wall.id, { name: name || undefined })}
  />
  <NumberField
    label="Curve (180 is a half circle)"
    unit="°"
    value={wall.arc ?? 0}
    min={-270}
    max={270}
    onchange={(arc) => reshape((draft) => restyleWall(draft, wall.id, { arc }))}
  />
  <div class="columns">
    <LengthField
      label="Start X (east)"
      value={wall.from[0]}
      onchange={(x) => reshape((draft) => moveWalls(draft, [wall.id], [x - wall.from[0], 0]))}
    />
    <LengthField
      label="Start Y (north)"
      value={wall.from[1]}
      onchange={(y) => reshape((draft) => moveWalls(draft, [wall.id], [0, y - wall.from[1]]))}
    />
  </div>
</Section>
