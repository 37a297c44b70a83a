import type { PlateState } from '../../advice/gangs.ts';
import { outletTag, wiringPoints } from '../../advice/wiring-points.ts';
import { alongTrack, feedPoint, trackLength, tracksOf } from '../../geometry/tracks.ts';
import { groupBy } from '../../plan/group.ts';
import { findRecord, roomAt } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Outlet } from '../../plan/records/outlet.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Track } from '../../plan/records/track.ts';
import type { Plan, Units } from '../../plan/schema.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { lerp2, type Vec3 } from '../../plan/vector.ts';
import { printedLength } from '../lengths.ts';
import type { Schedule, ScheduledFixture, ScheduledSwitch } from './schedule.ts';
import { setOut, type SetOut } from './set-out.ts';

/** A place that is set out like a fixture, without being one. */
export interface SitePoint extends SetOut {
  /** "TR1 start", "X2". */
  mark: string;
  position: Vec3;
}

export interface ScheduledTrack {
  mark: string;
  track: Track;
  /** No track was drawn: its ends and its feed are assumed from a row of heads. */
  isImplied: boolean;
  storey: Storey;
  room: Room | undefined;
  /** It starts at its feed, unless that is in the middle. */
  ends: [SitePoint, SitePoint];
  feed: Vec3;
  /** The mark of the existing outlet that feeds it. */
  outlet: string | undefined;
  lengthM: number;
  /** From its start. */
  heads: { fixture: Fixture; alongM: number }[];
}

/** An outlet that is there already. */
export interface ScheduledOutlet extends SitePoint {
  outlet: Outlet;
  /** The marks of what takes it over. With none it is blanked. */
  users: string[];
}

export function tracksOn(view: StoreyView): ScheduledTrack[] {
  return tracksOf(view).map(({ track, tag, heads, isImplied }) => {
    const run = track.feed === 'to' ? { from: track.to, to: track.from } : track;
    const end = (name: string, position: Vec3): SitePoint => ({
      ...setOut(view, { list: 'tracks', id: track.id }, position),
      mark: `${tag} ${name}`,
      position,
    });
    const ends: ScheduledTrack['ends'] = [end('start', run.from), end('end', run.to)];
    const outlet = findRecord(view, 'outlets', track.outlet);
    return {
      mark: tag,
      track,
      isImplied,
      storey: view.storey,
      room: roomAt(view.rooms, lerp2(run.from, run.to, 0.5)) ?? ends[0].location.room,
      ends,
      feed: feedPoint(track),
      outlet: outlet && outletTag(view, outlet),
      lengthM: trackLength(track),
      heads: heads
        .map((fixture) => ({ fixture, alongM: alongTrack(run, fixture.position) }))
        .sort((a, b) => a.alongM - b.alongM),
    };
  });
}

export const outletsOn = (view: StoreyView): ScheduledOutlet[] =>
  (view.outlets.length ? wiringPoints(view) : []).flatMap(({ outlet, fixtures, tracks }) =>
    outlet
      ? {
          ...setOut(view, { list: 'outlets', id: outlet.id }, outlet.position),
          mark: outletTag(view, outlet),
          position: outlet.position,
          outlet,
          users: [...tracks, ...fixtures].map(({ tag }) => tag),
        }
      : [],
  );

export const feedWords = ({ track, outlet }: ScheduledTrack): string =>
  `fed ${track.feed === 'middle' ? 'in the middle' : 'at its start'}${outlet ? ` from ${outlet}` : ''}`;

export const outletWords = ({ users }: ScheduledOutlet): string =>
  users.length ? `kept for ${users.join(', ')}` : 'blank off';

/** For a switch on a drawing or in a table. */
export const PLATE_WORDS: Record<PlateState, string> = {
  new: 'new',
  kept: 'existing, kept',
  replaced: 'existing box, new plate',
  blanked: 'existing, blank off',
};

/** "Light points: 7 new, 2 kept, 1 blanked. Switches: 2 new, 1 kept." Nothing where the plan marks nothing as existing. */
export function siteTotals(plan: Plan, { outlets, switches }: Schedule): string[] {
  if (!outlets.length && switches.every(({ state }) => state === 'new')) return [];
  const tally = (lead: string, states: string[]): string[] => {
    const counts = groupBy(states, (state) => state);
    const parts = Object.keys(PLATE_WORDS).flatMap((state) =>
      counts.has(state) ? `${counts.get(state)?.length} ${state}` : [],
    );
    return parts.length ? [`${lead}: ${parts.join(', ')}.`] : [];
  };
  const points = storeyViews(plan).flatMap(wiringPoints);
  return [
    [
      ...tally(
        'Light points',
        points.map(({ state }) => state),
      ),
      ...tally(
        'Switches',
        switches.map(({ state }) => state),
      ),
    ].join(' '),
  ];
}

/** Where a fixture's power comes from. */
export const pointWords = ({ onTrack, outlet, role }: ScheduledFixture): string =>
  onTrack ? 'track' : outlet ? 'kept' : role === 'lamp' ? 'plug' : 'new';

/** "300 along TR1". */
export const alongWords = ({ onTrack }: ScheduledFixture, units: Units): string =>
  onTrack ? `${printedLength(onTrack.alongM, units)} along ${onTrack.track.mark}` : '';

/** The plan does not know whether a switch on the wall has the third terminal that two-way needs. */
export const plateWork = ({ state, gangs }: ScheduledSwitch): string =>
  PLATE_WORDS[state] +
  (state === 'kept' && gangs.some(({ isTwoWay }) => isTwoWay) ? ' if it can be wired two-way' : '');
