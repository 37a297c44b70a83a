import { groupBy } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import { distanceToSegment } from '../plan/polygon.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { Track } from '../plan/records/track.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Plan } from '../plan/schema.ts';
import { type StoreyView, storeyViews, wholePlan } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { along3, clamp, distance3, dot2, sub2, sub3, unit3, type Vec3, type Xy } from '../plan/vector.ts';
import { impliedTracks } from './implied-tracks.ts';

/** A track with its heads, in its storey's space. */
export interface TrackRun {
  track: Track;
  /** TR1, TR2, … through the whole plan. T1 is a type of luminaire. */
  tag: string;
  /** From the track's `from` to its `to`. */
  heads: Fixture[];
  /** The plan has no record of it: its heads only share a line, and its ends and its feed are assumed. */
  isImplied: boolean;
}

export const TRACK_SECTION = { widthM: 0.034, heightM: 0.02 };
/** A head's middle keeps this far from an end, for its adapter and the feed or the end cap. */
export const HEAD_FROM_END_M = 0.1;

/** Along its slope, as it is cut. */
export const trackLength = ({ from, to }: Pick<Track, 'from' | 'to'>): number => distance3(from, to);

export const pointOnTrack = ({ from, to }: Pick<Track, 'from' | 'to'>, alongM: number): Vec3 =>
  along3(from, unit3(sub3(to, from)), alongM);

/** How far from its `from` a track passes a place on the floor plan. It may be beyond either end. */
export function alongTrack(track: Pick<Track, 'from' | 'to'>, place: Xy): number {
  const run = sub2(track.to, track.from);
  return (dot2(sub2(place, track.from), run) / (dot2(run, run) || 1)) * trackLength(track);
}

export const feedPoint = (track: Track): Vec3 =>
  track.feed === 'middle' ? pointOnTrack(track, trackLength(track) / 2) : track[track.feed];

export const headsOf = ({ fixtures }: Plan, track: Track): Fixture[] =>
  fixtures
    .filter((fixture) => fixture.track === track.id)
    .sort((a, b) => alongTrack(track, a.position) - alongTrack(track, b.position));

const runsByStorey = memoByRecord((plan: Plan): Map<string, TrackRun[]> => {
  const stated = plan.tracks.map((track) => ({ track, heads: headsOf(plan, track), isImplied: false }));
  const implied = storeyViews(plan).flatMap((view) => impliedTracks(view).map((run) => ({ ...run, isImplied: true })));
  const runs = [...stated, ...implied].map((run, i) => ({ ...run, tag: `TR${i + 1}` }));
  return groupBy(runs, ({ track }) => storeyOf(plan, track).id);
});

/** A storey's tracks: those in the plan, and then those that rows of heads imply. Give it a finished plan, never a draft. */
export const tracksOf = (view: StoreyView): TrackRun[] => runsByStorey(wholePlan(view)).get(view.storey.id) ?? [];

/** Of a track that is in the plan. */
export const trackTag = (plan: Plan, { id }: Track): string =>
  `TR${wholePlan(plan).tracks.findIndex((other) => other.id === id) + 1}`;

/** Spots hang from a track, and so do pendants on an adapter. */
export const fitsTrack = (luminaire: Luminaire | undefined): boolean =>
  ['track', 'pendant', 'globe'].includes(luminaire?.body ?? 'track') &&
  (luminaire?.mounting ?? 'ceiling') === 'ceiling';

/** The nearest distance along a track at which a head fits. */
export function heldOnTrack(track: Pick<Track, 'from' | 'to'>, alongM: number): number {
  const marginM = Math.min(HEAD_FROM_END_M, trackLength(track) / 2);
  return clamp(alongM, marginM, trackLength(track) - marginM);
}

export const offTrackM = ({ from, to }: Track, place: Xy): number => distanceToSegment(from, to, place);

export const trackName = (plan: Plan, track: Track): string => track.name || `Track ${trackTag(plan, track)}`;
