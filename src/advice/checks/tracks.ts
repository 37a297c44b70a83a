import { tidy, type Update } from '../../geometry/edits/follow/storey-change.ts';
import { ceilingFault, endsOnCeiling, SHORTEST_TRACK_M, type TrackEnds } from '../../geometry/edits/tracks.ts';
import { CONTACT_M } from '../../geometry/solids.ts';
import {
  alongTrack,
  HEAD_FROM_END_M,
  heldOnTrack,
  offTrackM,
  pointOnTrack,
  TRACK_SECTION,
  trackLength,
  type TrackRun,
  tracksOf,
} from '../../geometry/tracks.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import { anticlockwise } from '../../plan/polygon.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { KeepOut } from '../../plan/records/keep-out.ts';
import type { Track } from '../../plan/records/track.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { add2, atHeight, clamp, distance2, lerp2 } from '../../plan/vector.ts';
import { type About, aboutRecord, finding, type Finding } from './finding.ts';
import { shiftsClearOf } from './free-places.ts';
import { zoneAlong } from './in-ceiling.ts';
import { mendBy } from './mend.ts';

/** Two heads' adapters take this much of a track, from centre to centre. */
const LEAST_PITCH_M = 0.08;
/** A head is on its track to within the rail's width. */
const ON_TRACK_M = 0.03;
const TRIM_STEP_M = 0.05;

const nameOfRun = ({ tag, track }: TrackRun): string => track.name || `Track ${tag}`;

/** The longest part of a track, about its middle or an end, that lies on one flat ceiling. */
function fittedEnds(view: StoreyView, track: Track): TrackEnds | undefined {
  const steps = clamp(Math.ceil(trackLength(track) / TRIM_STEP_M), 2, 200);
  const points = Array.from({ length: steps + 1 }, (_, i) => lerp2(track.from, track.to, i / steps)).map((place) =>
    tidy(atHeight(place, ceilingAt(view, place)?.height ?? -1)),
  );
  let best: TrackEnds | undefined;
  for (let start = 0, end = 1; end <= steps; end++) {
    const ends = { from: points[start], to: points[end] };
    if (ceilingFault(view, ends)) start = end;
    else if (trackLength(ends) > (best ? trackLength(best) : SHORTEST_TRACK_M)) best = ends;
  }
  return best;
}

function ceilingFindings(view: StoreyView, run: TrackRun): Finding[] {
  const { track } = run;
  const middle = pointOnTrack(track, trackLength(track) / 2);
  const about = (label: string, fields?: TrackEnds): About =>
    aboutRecord('tracks', track.id, middle, fields && mendBy(label, { list: 'tracks', id: track.id, fields }));
  const fault = ceilingFault(view, track);
  if (fault) {
    const ends = fittedEnds(view, track);
    const isWhole = ends && distance2(ends.from, ends.to) > distance2(track.from, track.to) - 1e-3;
    const text = `${nameOfRun(run)} ${fault}. A track lies flat along its whole length.`;
    return [
      finding('track-ceiling', [track.id], text, about(isWhole ? 'Put it on the ceiling' : 'Cut it to fit', ends)),
    ];
  }
  const zoneOn = ({ from, to }: TrackEnds): KeepOut | undefined => zoneAlong(view, from, to, TRACK_SECTION.widthM / 2);
  const zone = zoneOn(track);
  if (!zone) return [];
  const clear = shiftsClearOf(
    [{ outline: anticlockwise(zone.outline) }],
    [track.from, track.to],
    TRACK_SECTION.widthM + CONTACT_M,
  )
    .map((shift) => {
      const [from, to] = [track.from, track.to].map((end) => atHeight(add2(end, shift), end[2]));
      return endsOnCeiling(view, { from, to }, view, shift);
    })
    .find((ends) => !zoneOn(ends) && !ceilingFault(view, ends));
  const text = `${nameOfRun(run)} crosses the ${'depth' in zone ? 'rooflight' : 'keep-out zone'} ${nameOf(zone)}. Move it clear.`;
  return [finding('keep-out', ['track', track.id], text, about('Move clear', clear))];
}

function headFindings(run: TrackRun): Finding[] {
  const { track, heads } = run;
  const slid = ({ id, position }: Fixture, alongM: number): Update => {
    const place = pointOnTrack(track, heldOnTrack(track, alongM));
    return { list: 'fixtures', id, fields: { position: tidy(atHeight(place, position[2])) } };
  };
  const strays = heads
    .filter(({ position }) => offTrackM(track, position) > ON_TRACK_M)
    .map((head) =>
      finding(
        'off-track',
        [head.id],
        `${head.tag} is a head of ${nameOfRun(run)}, but is not under it. Put it back, or take it off the track.`,
        aboutRecord(
          'fixtures',
          head.id,
          head.position,
          mendBy('Put it back', slid(head, alongTrack(track, head.position))),
        ),
      ),
    );
  const second = heads.findIndex((head, i) => i > 0 && distance2(head.position, heads[i - 1].position) < LEAST_PITCH_M);
  if (second < 0) return strays;
  const pitchM = trackLength(track) / heads.length;
  const hasRoom = pitchM >= LEAST_PITCH_M + HEAD_FROM_END_M - Math.min(HEAD_FROM_END_M, pitchM / 2);
  const mend = hasRoom
    ? mendBy('Space them evenly', ...heads.map((head, i) => slid(head, (i + 0.5) * pitchM)))
    : undefined;
  const text = `${heads[second - 1].tag} and ${heads[second].tag} are too close together to fit on ${nameOfRun(run)}. Slide them apart, or lengthen it.`;
  return [
    ...strays,
    finding('track-crowded', [track.id], text, aboutRecord('tracks', track.id, heads[second].position, mend)),
  ];
}

function circuitFindings(view: StoreyView, run: TrackRun): Finding[] {
  const groups = [...groupBy(run.heads, ({ circuit }) => circuit).values()];
  if (groups.length < 2) return [];
  const [{ circuit }] = leastBy(groups, (heads) => (heads[0].circuit === undefined ? 0 : -heads.length));
  const others = run.heads.filter((head) => head.circuit !== circuit);
  const name = nameOf(findRecord(view, 'circuits', circuit) ?? { id: 'one' });
  const text = `The heads of ${nameOfRun(run)} are on ${groups.length} circuits, and a usual track carries one. Put them all on ${name}, or buy a track with several circuits.`;
  return [
    finding('track-circuits', [run.track.id], text, {
      refs: others.map(({ id }) => ({ list: 'fixtures', id })),
      positions: others.map(({ position }) => position),
      mend: mendBy(
        'Use one circuit',
        ...others.map(({ id }): Update => ({ list: 'fixtures', id, fields: { circuit } })),
      ),
    }),
  ];
}

/** A track that heads only imply is made to fit them, so only its circuits can be at fault. */
export const trackFindings = (view: StoreyView): Finding[] =>
  tracksOf(view).flatMap((run) => [
    ...(run.isImplied ? [] : [...ceilingFindings(view, run), ...headFindings(run)]),
    ...circuitFindings(view, run),
  ]);
