<script lang="ts">
  import { tidy } from '../../geometry/edits/follow/storey-change.ts';
  import { headAt, stateTrack } from '../../geometry/edits/tracks.ts';
  import { mountOf } from '../../geometry/mounting.ts';
  import { outletNormal, suitsOutlet } from '../../geometry/outlets.ts';
  import { alongTrack, trackLength, trackName, type TrackRun, tracksOf } from '../../geometry/tracks.ts';
  import { updateRecord } from '../../plan/edits/records.ts';
  import { findRecord, roomAt } from '../../plan/lookup.ts';
  import type { Fixture } from '../../plan/records/fixture.ts';
  import type { Outlet } from '../../plan/records/outlet.ts';
  import type { Track } from '../../plan/records/track.ts';
  import { counted } from '../../plan/text.ts';
  import { formatLength } from '../../plan/units.ts';
  import { along2, along3, atHeight, left2, sub2, unit2 } from '../../plan/vector.ts';
  import { select } from '../../workspace/selection.ts';
  import { change } from '../properties/change.ts';
  import { plan } from '../../workspace/document.ts';
  import { activeStorey, editStorey } from '../../workspace/storey.ts';
  import OutletField from './OutletField.svelte';
  import { geometry, units } from '../../workspace/home.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { endName } from './end-name.ts';

  const OFF_TRACK_M = 0.3;

  const { fixture }: { fixture: Fixture } = $props();

  const luminaire = $derived(findRecord($plan, 'luminaires', fixture.luminaire));
  const run = $derived(tracksOf($activeStorey).find(({ heads }) => heads.some(({ id }) => id === fixture.id)));
  const set = (fields: Partial<Fixture>): void => change('fixtures', fixture.id, fields);

  function editTrack(own: TrackRun): void {
    const id = own.isImplied ? editStorey('Make it a track', (draft) => stateTrack(draft, own)) : own.track.id;
    select({ list: 'tracks', id });
  }

  function slideTo(track: Track, alongM: number): void {
    set({ position: atHeight(headAt(track, alongM, 0), fixture.position[2]) });
  }

  function setOwnPoints({ heads }: TrackRun): void {
    editStorey('Give each its own point', (draft) =>
      heads.forEach(({ id }) => updateRecord(draft, 'fixtures', id, { ownPoint: true })),
    );
  }

  /** Just far enough aside to leave it, on the side that is in the room. */
  function takeOff({ from, to }: Track): void {
    const places = [1, -1].map((side) => along2(fixture.position, left2(unit2(sub2(to, from))), side * OFF_TRACK_M));
    const room = roomAt($activeStorey.rooms, fixture.position);
    const place = places.find((other) => roomAt($activeStorey.rooms, other, 0) === room) ?? places[0];
    set({ position: tidy(atHeight(place, fixture.position[2])), track: undefined });
  }

  function feedFrom(outlet: Outlet | undefined): void {
    if (!outlet || !suitsOutlet(outlet, luminaire)) return set({ outlet: outlet?.id });
    if (outlet.kind === 'ceiling')
      return set({ outlet: outlet.id, position: atHeight(outlet.position, fixture.position[2]) });
    const { standoffM } = mountOf(geometry.get(), fixture, luminaire);
    set({
      outlet: outlet.id,
      rotation: outlet.rotation,
      position: tidy(along3(outlet.position, atHeight(outletNormal(outlet), 0), standoffM)),
    });
  }
</script>

{#if run?.isImplied}
  <p class="muted small">
    It is in line with {counted(run.heads.length - 1, 'other spot')}, so they are counted as one track of {formatLength(
      trackLength(run.track),
      $units,
    )}.
  </p>
  <div class="columns">
    <Button onclick={() => editTrack(run)}>Edit the track</Button>
    <Button onclick={() => setOwnPoints(run)}>No track</Button>
  </div>
{:else if run}
  <LengthField
    label="Along {trackName($plan, run.track)}, from its {endName(run.track, 'from')}"
    value={alongTrack(run.track, fixture.position)}
    min={0}
    max={trackLength(run.track)}
    onchange={(alongM) => slideTo(run.track, alongM)}
  />
  <div class="columns">
    <Button onclick={() => editTrack(run)}>Edit the track</Button>
    <Button onclick={() => takeOff(run.track)}>Take it off</Button>
  </div>
{:else}
  <OutletField
    fed={fixture}
    point={fixture.position}
    suits={(outlet) => fixture.path !== undefined || suitsOutlet(outlet, luminaire)}
    onchange={feedFrom}
  />
  {#if fixture.ownPoint}
    <Toggle label="On its own base, not on a track" checked onchange={() => set({ ownPoint: undefined })} />
  {/if}
{/if}
