<script lang="ts">
  import { spanAlong } from '../../geometry/edits/follow/wall-contacts.ts';
  import { liesAlong } from '../../geometry/edits/refit/framework.ts';
  import { noteTaped } from '../../geometry/edits/refit/taping.ts';
  import { cornerBeyond, lengthenWall, moveWalls, restyleWall } from '../../geometry/edits/reshape-walls.ts';
  import { wayTowards } from '../../geometry/edits/straight-runs.ts';
  import { setWallHeight, USUAL_HALF_WALL_M } from '../../geometry/edits/walls.ts';
  import { runsThatWay, sideBetween, sidesOfRoom } from '../../geometry/rooms/sides.ts';
  import { groupBy } from '../../plan/group.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { nameOf, referredIn } from '../../plan/lookup.ts';
  import { OPENING_KINDS } from '../../plan/records/opening.ts';
  import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
  import { formatLength } from '../../plan/units.ts';
  import { along2, cross2, distance2, dot2, lerp2, sub2 } from '../../plan/vector.ts';
  import { compassName } from '../../report/wall-names.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { geometry, units } from '../../workspace/home.ts';
  import { activeStorey, editStorey, type StoreyEdit } from '../../workspace/storey.ts';
  import { tapeSide } from '../../workspace/taping.ts';
  import { addOpeningTo } from '../../workspace/tools/opening-tool.ts';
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

  /** People measure inside a room: each side of one that lies on this wall. */
  const inside = $derived(
    $activeStorey.rooms.flatMap((room) =>
      sidesOfRoom(room, $activeStorey.walls).flatMap((side, index) =>
        !wall.arc && liesAlong(side, wall) ? { room, side, index } : [],
      ),
    ),
  );
  /** With no more than one room on each side, the wall is as long as they are, and one of its ends can move. */
  const isPlain = $derived(inside.every((a) => inside.every((b) => a === b || !runsThatWay(a.side, b.side.direction))));

  /** Of a wall that is no side of a room: its shorter face, which is the one inside its corners. */
  const ownLengthM = $derived.by(() => {
    const way = wayTowards(wall, 'to');
    const faces = $geometry.wallFaces.filter(
      ({ wallId, normal }) => wallId === wall.id && Math.abs(dot2(normal, way)) < 0.1,
    );
    const spans = [...groupBy(faces, ({ normal }) => cross2(way, normal) > 0).values()].map((own) =>
      spanAlong(
        own.flatMap(({ from, to }) => [from, to]),
        way,
      ),
    );
    return wall.arc || !spans.length
      ? distance2(wall.from, wall.to)
      : Math.min(...spans.map(([low, high]) => high - low));
  });

  function setLengthInside({ room, side, index }: (typeof inside)[number], lengthM: number): void {
    if (!isPlain) return tapeSide(room.id, index, lengthM);
    reshape((draft) => {
      lengthenWall(draft, wall.id, lengthM - side.lengthM, $movingEnd);
      const middle = lerp2(side.from, side.to, 0.5);
      const ends = [-0.5, 0.5].map((share) => along2(middle, side.direction, share * lengthM));
      for (const own of referredIn(draft, 'rooms', { list: 'rooms', id: room.id }))
        noteTaped(draft, own, [sideBetween(ends[0], ends[1])]);
    });
  }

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
  {#each inside as each (`${each.room.id} ${each.index}`)}
    <LengthField
      label="Length inside {nameOf(each.room)}"
      value={each.side.lengthM}
      min={0.05}
      max={PLAN_LIMITS.furnitureM}
      onchange={(metres) => setLengthInside(each, metres)}
    />
  {:else}
    <LengthField
      label={wall.arc ? 'Distance between its ends' : 'Length of its face'}
      value={ownLengthM}
      min={0.05}
      max={PLAN_LIMITS.furnitureM}
      onchange={(metres) => reshape((draft) => lengthenWall(draft, wall.id, metres - ownLengthM, $movingEnd))}
    />
  {/each}
  {#if isPlain}
    <div class="row">
      <span class="muted small grow">End that moves</span>
      <Segmented label="End that moves" value={$movingEnd} options={ends} onchange={(end) => movingEnd.set(end)} />
    </div>
  {/if}
  {#if isPlain && beyondM > wall.thickness}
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
