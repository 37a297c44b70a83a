import { ceilingAt } from '../../plan/ceiling.ts';
import { addFixture } from '../../plan/edits/fixtures.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { leastBy } from '../../plan/group.ts';
import { findRecord, newId, refKey } from '../../plan/lookup.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Track } from '../../plan/records/track.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import {
  add2,
  along2,
  atHeight,
  clamp,
  lerp2,
  rotate2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import { onPlane } from '../flush.ts';
import type { Geometry } from '../geometry.ts';
import { ceilingOver } from '../holding-surfaces.ts';
import { gapToOutline, wallSolids } from '../solids.ts';
import { alongTrack, feedPoint, headsOf, heldOnTrack, pointOnTrack, trackLength, type TrackRun } from '../tracks.ts';
import { tidy } from './follow/storey-change.ts';

export type TrackEnds = Pick<Track, 'from' | 'to'>;

/** Room for a feed and one head. */
export const SHORTEST_TRACK_M = 0.3;
/** A new track has a head for about this much of its length. */
const USUAL_PITCH_M = 0.65;
/** A rail can be packed out by this much. */
const FLAT_WITHIN_M = 0.015;
const PROBE_STEP_M = 0.05;

/** The records, and the heads of any tracks among them: those are copied and deleted with their track. */
export function withHeads(plan: Plan, refs: readonly RecordRef[]): RecordRef[] {
  const keys = new Set(refs.map(refKey));
  const heads = plan.fixtures
    .filter(({ track }) => track && keys.has(refKey({ list: 'tracks', id: track })))
    .map(({ id }): RecordRef => ({ list: 'fixtures', id }));
  return [...refs, ...heads.filter((head) => !keys.has(refKey(head)))];
}

/** Why no straight rail can lie on the ceiling between two points, if none can. The words follow its name. */
export function ceilingFault(view: StoreyView, ends: TrackEnds): string | undefined {
  const steps = clamp(Math.ceil(trackLength(ends) / PROBE_STEP_M), 2, 1000);
  const points = Array.from({ length: steps + 1 }, (_, i) => pointOnTrack(ends, (trackLength(ends) * i) / steps));
  const isInWall = (point: Vec3): boolean =>
    wallSolids(view.walls)([point], 0).some(
      ({ outline, top }) => top > point[2] && gapToOutline(outline, point) < -1e-3,
    );
  if (points.some(isInWall)) return 'runs into a wall';
  // An imported mesh has the ceiling that it has.
  if (view.models.length) return undefined;
  const gaps = points.map((point) => (ceilingAt(view, point)?.height ?? NaN) - point[2]);
  if (gaps.some(Number.isNaN)) return 'runs out of the room, or has no ceiling over it';
  if (gaps.every((gapM) => Math.abs(gapM) <= FLAT_WITHIN_M)) return undefined;
  const isEven = Math.max(...gaps) - Math.min(...gaps) <= FLAT_WITHIN_M;
  return isEven ? 'is not at the height of its ceiling' : 'crosses a beam, a step or a kink in the ceiling';
}

/** The ends of a track between two places, on the ceiling there. Undefined where there is none. */
export function endsUnder(geometry: Geometry, from: Xy, to: Xy): TrackEnds | undefined {
  // An end may lie exactly on the edge of its ceiling.
  const hits = [
    [from, to],
    [to, from],
  ].map(([end, other]) => {
    const hit = ceilingOver(geometry, along2(end, unit2(sub2(other, end)), 0.005));
    return hit && tidy(onPlane(hit.point, hit.normal, end));
  });
  return hits[0] && hits[1] ? { from: hits[0], to: hits[1] } : undefined;
}

/** A copied track, on the ceiling at its new place as it was on the one that it came from. */
export function endsOnCeiling(view: StoreyView, track: TrackEnds, source: StoreyView, shift: Vec2): TrackEnds {
  const [from, to] = [track.from, track.to].map((end) => {
    const riseM = (ceilingAt(view, end)?.height ?? NaN) - (ceilingAt(source, sub2(end, shift))?.height ?? NaN);
    return tidy(raised(end, riseM || 0));
  });
  return { from, to };
}

export function turnedTrack({ from, to }: TrackEnds, byDeg: number, pivot: Xy = lerp2(from, to, 0.5)): TrackEnds {
  const turn = (end: Vec3): Vec3 => tidy(atHeight(add2(pivot, rotate2(sub2(end, pivot), byDeg)), end[2]));
  return { from: turn(from), to: turn(to) };
}

/** Its feed stays where it is, and its heights are left for the ceiling to give. */
export function resizedTrack(track: Track, lengthM: number): TrackEnds {
  const share = lengthM / trackLength(track);
  const feed = feedPoint(track);
  const stretch = (end: Vec3): Vec3 => tidy(atHeight(lerp2(feed, end, share), end[2]));
  return { from: stretch(track.from), to: stretch(track.to) };
}

/** The position of a head at a distance along its track. */
export const headAt = (track: TrackEnds, alongM: number, dropM: number): Vec3 =>
  tidy(raised(pointOnTrack(track, heldOnTrack(track, alongM)), -dropM));

/** Slides a head to a distance along its track. It stays under the ceiling as lights do, in `withFixedThings`. */
export function slideHead(head: Fixture, track: Track, alongM: number): void {
  head.position = atHeight(headAt(track, alongM, 0), head.position[2]);
}

/** Each in the middle of an equal share of the track. */
export function spaceHeads(view: StoreyView, track: Track): void {
  const heads = headsOf(view, track);
  heads.forEach((head, i) => slideHead(head, track, (trackLength(track) * (i + 0.5)) / heads.length));
}

/** Adds a track with heads of a luminaire, evenly spaced on one circuit. Returns its id. */
export function addTrack(view: StoreyView, ends: TrackEnds & Pick<Track, 'feed'>, luminaire: Luminaire): string {
  const id = newId('track');
  view.tracks.push({ id, name: '', ...ends });
  const count = Math.max(1, Math.round(trackLength(ends) / USUAL_PITCH_M));
  for (let i = 0; i < count; i++) {
    const position = headAt(ends, (trackLength(ends) * (i + 0.5)) / count, luminaire.standoff ?? 0);
    addFixture(view, { luminaire: luminaire.id, position, track: id });
  }
  return id;
}

/** The middle of the longest free stretch of a track. */
export function freePlaceOn(view: StoreyView, track: Track): number {
  const stops = [0, ...headsOf(view, track).map(({ position }) => alongTrack(track, position)), trackLength(track)];
  const i = leastBy([...stops.keys()].slice(1), (k) => stops[k - 1] - stops[k]);
  return (stops[i - 1] + stops[i]) / 2;
}

/** Adds a head where there is most room: like the track's last, or else of the given luminaire. Returns its id. */
export function addHead(view: StoreyView, track: Track, provide: () => string): string {
  const like = headsOf(view, track).at(-1);
  const luminaire = like?.luminaire ?? provide();
  const dropM = like
    ? pointOnTrack(track, alongTrack(track, like.position))[2] - like.position[2]
    : (findRecord(view, 'luminaires', luminaire)?.standoff ?? 0);
  const position = headAt(track, freePlaceOn(view, track), dropM);
  return addFixture(view, {
    luminaire,
    position,
    track: track.id,
    ...(like && { circuit: like.circuit, rotation: like.rotation, tilt: like.tilt }),
  });
}

/** Puts a track that heads only implied into the plan, so that it can be changed. Returns its id. */
export function stateTrack(view: StoreyView, { track, heads }: TrackRun): string {
  const id = newId('track');
  view.tracks.push({ ...structuredClone(track), id });
  for (const head of heads) updateRecord(view, 'fixtures', head.id, { track: id });
  return id;
}
