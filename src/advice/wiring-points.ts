import { buildGeometry } from '../geometry/build.ts';
import { pathCorners } from '../geometry/light-sources.ts';
import { mountOf } from '../geometry/mounting.ts';
import { feedPoint, type TrackRun, tracksOf } from '../geometry/tracks.ts';
import { groupBy } from '../plan/group.ts';
import { byId, findRecord } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { Outlet } from '../plan/records/outlet.ts';
import type { Track } from '../plan/records/track.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Plan } from '../plan/schema.ts';
import { type StoreyView, wholePlan } from '../plan/storey-view.ts';
import { atHeight, type Vec3 } from '../plan/vector.ts';
import { installedFixtures } from './installed.ts';

/** A place where a cable ends for a light, in its storey's space. */
export interface WiringPoint {
  /** `kept` is an existing outlet that is taken over, and `blanked` one that is not. */
  state: 'kept' | 'new' | 'blanked';
  /** On the wall or the ceiling. A new strip is fed at the start of its run. */
  position: Vec3;
  /** Absent for a new point. */
  outlet?: Outlet;
  /** What it feeds. A track's heads are not among the fixtures. */
  fixtures: Fixture[];
  tracks: TrackRun[];
}

/** X1, X2, … in the whole plan's order. */
export const outletTag = (plan: Plan, { id }: Outlet): string =>
  `X${wholePlan(plan).outlets.findIndex((other) => other.id === id) + 1}`;

export const outletName = (plan: Plan, outlet: Outlet): string =>
  outlet.name || `${outlet.kind === 'wall' ? 'Wall' : 'Ceiling'} outlet ${outletTag(plan, outlet)}`;

/** Where a fixture's cable comes out of the building. */
export function cablePoint(view: StoreyView, fixture: Fixture): Vec3 {
  if (fixture.path) return atHeight(pathCorners(fixture)[0], fixture.position[2]);
  return mountOf(buildGeometry(view), fixture, findRecord(view, 'luminaires', fixture.luminaire)).point;
}

/** A storey's existing outlets, and then its new points. A lamp that plugs in has none, and a track one for all its heads. */
export const wiringPoints = memoByRecord((view: StoreyView): WiringPoint[] => {
  const runs = tracksOf(view);
  const heads = new Set(runs.flatMap((run) => run.heads.map(({ id }) => id)));
  const wired = installedFixtures(view)
    .filter(({ fixture, role }) => !heads.has(fixture.id) && (role !== 'lamp' || fixture.outlet))
    .map(({ fixture }) => fixture);
  const outlets = byId(view.outlets);
  const isNew = ({ outlet = '' }: Fixture | Track): boolean => !outlets.has(outlet);
  const [fixturesOn, tracksOn] = [groupBy(wired, ({ outlet }) => outlet), groupBy(runs, ({ track }) => track.outlet)];
  return [
    ...view.outlets.map((outlet): WiringPoint => {
      const [fixtures, tracks] = [fixturesOn.get(outlet.id) ?? [], tracksOn.get(outlet.id) ?? []];
      return {
        state: fixtures.length || tracks.length ? 'kept' : 'blanked',
        position: outlet.position,
        outlet,
        fixtures,
        tracks,
      };
    }),
    ...runs
      .filter(({ track }) => isNew(track))
      .map((run): WiringPoint => ({ state: 'new', position: feedPoint(run.track), fixtures: [], tracks: [run] })),
    ...wired.filter(isNew).map((fixture): WiringPoint => ({
      state: 'new',
      position: cablePoint(view, fixture),
      fixtures: [fixture],
      tracks: [],
    })),
  ];
});
