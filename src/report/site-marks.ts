import { buildGeometry } from '../geometry/build.ts';
import { faceHeightAt } from '../geometry/geometry.ts';
import { mountOf } from '../geometry/mounting.ts';
import { DOWN } from '../geometry/raycast.ts';
import { ceilingAt } from '../plan/ceiling.ts';
import { findRecord, referredIn, refKey } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { Outlet } from '../plan/records/outlet.ts';
import type { Plan, RecordRef, Units } from '../plan/schema.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { raised } from '../plan/storeys.ts';
import { along2, atHeight, distance2, dot2, rotate2, sub2, type Vec3 } from '../plan/vector.ts';
import { isOnFace, printedDistance, printedLength } from './lengths.ts';
import { locate, type Location } from './locate.ts';
import { doorWords } from './schedule/doors.ts';
import { hangingWords, slopeWords } from './schedule/overhead.ts';
import { type ScheduledFixture, scheduleOf } from './schedule/schedule.ts';
import type { SetOut } from './schedule/set-out.ts';
import { alongWords, PLATE_WORDS } from './schedule/site.ts';

/** One distance of a mark, as a tape would lie. */
export interface Tape {
  /** At the wall, and at or under the mark. */
  from: Vec3;
  to: Vec3;
  /** As the report prints it, with its unit. */
  figure: string;
  /** "from North wall". */
  words: string;
}

/** Something that the report sets out, at its place in building space. */
export interface SiteMark {
  /** Unique, where a track's two ends share one record. */
  key: string;
  ref: RecordRef;
  storeyId: string;
  roomId: string | undefined;
  tag: string;
  title: string;
  /** Where it is fixed: for a pendant or a wall light, not where its light is. */
  point: Vec3;
  /** Of the surface that holds it. */
  facing: Vec3;
  /** That surface is a wall or the room's own ceiling, which a scan shows too. */
  isOnShell: boolean;
  /** False for a lamp that stands, a head on a track, and whatever is there already. */
  isDrilled: boolean;
  /** The report's two distances, then the height of what is on a wall. */
  tapes: Tape[];
  notes: string[];
  /** Why it cannot be installed as it is drawn. */
  fault?: string;
}

export const withUnit = (figure: string, units: Units): string =>
  units === 'metric' ? figure.replace(/[\d.]+/, '$& mm') : figure;

/** `measured` is the point that the report measures to, and `point` the one on the surface. Both are in the storey's space. */
function tapesTo(view: StoreyView, location: Location, measured: Vec3, point: Vec3, facing: Vec3): Tape[] {
  const { units, storey } = view;
  const isOnWall = Math.abs(facing[2]) < 0.01;
  const tapes = location.measures.map(({ foot, normal, face, plumbed, name }, i): Tape => {
    const heightM = plumbed && face ? Math.min(point[2], faceHeightAt(face, foot)) : point[2];
    const isOwnWall = isOnWall && dot2(normal, facing) > 0.99;
    const to = atHeight(isOwnWall ? measured : point, heightM);
    return {
      from: atHeight(along2(to, normal, dot2(sub2(foot, to), normal)), heightM),
      to,
      ...(isOnFace(location, i)
        ? { figure: 'On', words: name }
        : {
            figure: withUnit(printedDistance(location, i, units), units),
            words: `from ${name}${plumbed ? ', then plumb up' : ''}`,
          }),
    };
  });
  if (isOnWall)
    tapes.push({
      from: atHeight(point, 0),
      to: point,
      figure: withUnit(printedLength(measured[2], units), units),
      words: 'above the floor',
    });
  return tapes.map((tape) => ({
    ...tape,
    from: raised(tape.from, storey.elevation),
    to: raised(tape.to, storey.elevation),
  }));
}

type Place = Pick<SiteMark, 'storeyId' | 'roomId' | 'point' | 'facing' | 'tapes'>;

const placeOf = (view: StoreyView, location: Location, measured: Vec3, point: Vec3, facing: Vec3): Place => ({
  storeyId: view.storey.id,
  roomId: location.room?.id,
  point: raised(point, view.storey.elevation),
  facing,
  tapes: tapesTo(view, location, measured, point, facing),
});

/** A switch, an outlet or a track's end lies on its surface. `rotation` is given for what is on a wall. */
function pointPlace(
  view: StoreyView,
  position: Vec3,
  rotation?: number,
  location = locate(view, buildGeometry(view), position),
): Place {
  const facing =
    rotation === undefined ? (ceilingAt(view, position)?.normal ?? DOWN) : atHeight(rotate2([1, 0], rotation), 0);
  return placeOf(view, location, position, position, facing);
}

const wallRotation = ({ kind, rotation }: Outlet): number | undefined => (kind === 'wall' ? rotation : undefined);

function fixtureMark(plan: Plan, item: ScheduledFixture): SiteMark {
  const { fixture, mount, location, type, fault } = item;
  const { units } = plan;
  const ref = { list: 'fixtures', id: fixture.id } as const;
  const place = placeOf(storeyView(plan, fixture.storey), location, fixture.position, mount.point, mount.facing);
  const drop =
    item.hanging &&
    !hangingWords(item, units) &&
    `hangs ${withUnit(printedLength(item.hanging.dropM, units), units)} below`;
  return {
    ...place,
    key: refKey(ref),
    ref,
    tag: fixture.tag,
    title: type.name,
    isOnShell: mount.kind === 'wall' || mount.surface?.owner.list === 'rooms',
    isDrilled: mount.kind !== 'standing' && !item.onTrack && !item.outlet,
    notes: [
      slopeWords(item, units),
      hangingWords(item, units),
      drop,
      alongWords(item, units),
      item.outlet && `on the outlet ${item.outlet}`,
    ].filter((note): note is string => Boolean(note)),
    fault,
  };
}

/** Every fixture, switch, end of a track and existing outlet, with the figures of the report's schedule. */
export const siteMarks = memoByRecord((plan: Plan): SiteMark[] => {
  const { fixtures, switches, tracks, outlets } = scheduleOf(plan);
  const markOf = (
    ref: RecordRef,
    { storey, location, fault, mark }: SetOut & { mark: string },
    position: Vec3,
    rotation?: number,
  ): Omit<SiteMark, 'title' | 'isDrilled'> => {
    const view = storeyView(plan, storey.id);
    const isOnShell = rotation !== undefined || ceilingAt(view, position)?.owner.list === 'rooms';
    return {
      ...pointPlace(view, position, rotation, location),
      key: refKey(ref),
      ref,
      tag: mark,
      isOnShell,
      notes: [],
      fault,
    };
  };
  return [
    ...fixtures.map((item) => fixtureMark(plan, item)),
    ...switches.map(({ control, door, state, ...item }) => ({
      ...markOf({ list: 'switches', id: control.id }, item, control.position, control.rotation),
      title: `${control.kind === 'dimmer' ? 'Dimmer' : 'Switch'}, ${PLATE_WORDS[state]}`,
      isDrilled: state === 'new',
      notes: door ? [withUnit(doorWords(door, plan.units), plan.units)] : [],
    })),
    ...tracks.flatMap(({ track, ends, isImplied }) =>
      ends.map((end) => ({
        ...markOf({ list: 'tracks', id: track.id }, end, end.position),
        key: end.mark,
        title: isImplied ? 'Track, assumed from its heads' : 'Track',
        isDrilled: true,
      })),
    ),
    // One that a light takes over is shown by that light.
    ...outlets
      .filter(({ users }) => !users.length)
      .map((item) => ({
        ...markOf({ list: 'outlets', id: item.outlet.id }, item, item.position, wallRotation(item.outlet)),
        title: 'Existing outlet, blanked off',
        isDrilled: false,
      })),
  ];
});

/** A mark in the middle of a drag. The schedule also runs every check, which is too slow for each frame. */
export function markOnTheMove(before: Plan, plan: Plan, mark: SiteMark): SiteMark {
  const view = storeyView(plan, mark.storeyId);
  const { ref } = mark;
  const places = [
    ...referredIn(view, 'fixtures', ref).map((fixture) => {
      const geometry = buildGeometry(view);
      const { point, facing } = mountOf(geometry, fixture, findRecord(view, 'luminaires', fixture.luminaire));
      return placeOf(
        view,
        locate(view, geometry, atHeight(fixture.position, point[2])),
        fixture.position,
        point,
        facing,
      );
    }),
    ...referredIn(view, 'switches', ref).map(({ position, rotation }) => pointPlace(view, position, rotation)),
    ...referredIn(view, 'outlets', ref).map((outlet) => pointPlace(view, outlet.position, wallRotation(outlet))),
    ...referredIn(view, 'tracks', ref).flatMap((track) =>
      referredIn(before, 'tracks', ref).map((was) =>
        pointPlace(view, track[distance2(was.from, mark.point) < distance2(was.to, mark.point) ? 'from' : 'to']),
      ),
    ),
  ];
  return { ...mark, ...places[0], notes: [], fault: undefined };
}
