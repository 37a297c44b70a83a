import { ceilingAt } from '../../../plan/ceiling.ts';
import { leastBy } from '../../../plan/group.ts';
import { byId, findRecord } from '../../../plan/lookup.ts';
import type { Fixture } from '../../../plan/records/fixture.ts';
import type { Outlet } from '../../../plan/records/outlet.ts';
import type { Track } from '../../../plan/records/track.ts';
import { raised } from '../../../plan/storeys.ts';
import { add2, atHeight, distance2, headingDeg, length3, sub2, type Vec3 } from '../../../plan/vector.ts';
import { ON_CEILING_M, pendantHeight } from '../../flush.ts';
import { COVERS_OUTLET_M, freeOutlets, offOutletM, outletNear, shiftOnto, suitsOutlet } from '../../outlets.ts';
import { ceilingAbove, CONTACT_M } from '../../solids.ts';
import { alongTrack, feedPoint, fitsTrack, heldOnTrack, offTrackM, pointOnTrack, trackLength } from '../../tracks.ts';
import { ceilingCarrier } from './carriers.ts';
import { keptInCeiling, platesFollow } from './lights.ts';
import { isSame, moved, type StoreyChange, survivors, tidy, turned, unmoved, type Update } from './storey-change.ts';

/** A spot that comes this near a track goes onto it, and a head leaves only when it is pulled this far off. */
const TRACK_REACH_M = { joining: 0.12, leaving: 0.35 };

/** A point that was on a ceiling, on the one that is over its new place. Any other keeps its height. */
function keptOnCeiling({ before, after }: StoreyChange, was: Vec3, is: Vec3): Vec3 {
  const [from, to] = [ceilingAbove(before, was), ceilingAt(after, is)];
  // An imported mesh's ceiling is only about as high as its room says.
  const playM = before.models.length ? ON_CEILING_M : CONTACT_M;
  if (!from || !to || was[2] !== is[2] || Math.abs(from.height - was[2]) > playM) return is;
  return from.height === to.height ? is : tidy(raised(is, to.height - from.height));
}

/** Where the dropped ceiling that holds a point has taken it. */
function carriedByCeiling(change: StoreyChange, point: Vec3, heldAt = point): Vec3 {
  const owner = ceilingAbove(change.before, heldAt)?.owner;
  const carrier = owner?.list === 'droppedCeilings' ? ceilingCarrier(change, owner.id) : undefined;
  return carrier ? atHeight(tidy(carrier.carry(point)), point[2]) : point;
}

/** Outlets follow their walls and ceilings, and one that the edit slid stays in its ceiling. */
export function outletsFollow(change: StoreyChange): Update[] {
  const still = new Set(unmoved(change, 'outlets', 'position', 'rotation'));
  const onWalls = [...still].filter(({ kind }) => kind === 'wall');
  const inCeilings = survivors(change, 'outlets').filter(([, { kind }]) => kind === 'ceiling');
  return [
    ...platesFollow(change, 'outlets', onWalls),
    ...inCeilings.map(([was, is]): Update => {
      const place = still.has(is) ? carriedByCeiling(change, is.position) : is.position;
      return { list: 'outlets', id: is.id, fields: { position: keptOnCeiling(change, was.position, place) } };
    }),
  ];
}

/** The outlet that something covered before the edit, as it was and as it is. */
const outletUnder = (
  change: StoreyChange,
  id: string | undefined,
  covers: (outlet: Outlet) => boolean,
): [was: Outlet, is: Outlet] | undefined =>
  id === undefined ? undefined : survivors(change, 'outlets').find(([was]) => was.id === id && covers(was));

const coversWithFeed = (track: Track) => (outlet: Outlet) =>
  length3(shiftOnto(outlet, feedPoint(track))) <= COVERS_OUTLET_M;

function followedTrack(change: StoreyChange, was: Track | undefined, is: Track): Partial<Track> {
  const isStill = was && isSame([was.from, was.to], [is.from, is.to]);
  const outlet = was && outletUnder(change, was.outlet, coversWithFeed(was));
  const shift = outlet && sub2(outlet[1].position, outlet[0].position);
  const middle = pointOnTrack(is, trackLength(is) / 2);
  const [from, to] = (['from', 'to'] as const).map((end) => {
    if (!was || !isStill) return was ? keptOnCeiling(change, was[end], is[end]) : is[end];
    const place = shift ? atHeight(tidy(add2(is[end], shift)), is[end][2]) : carriedByCeiling(change, is[end], middle);
    return keptOnCeiling(change, was[end], place);
  });
  const isFeedStill = isStill && was.feed === is.feed;
  // What the edit chose stands, and so does a lead to an outlet further off.
  if (isFeedStill || is.outlet !== was?.outlet || (is.outlet && !outlet)) return { from, to };
  const free = freeOutlets(change.after, is.id).filter(({ kind }) => kind === 'ceiling');
  return { from, to, outlet: outletNear(free, feedPoint({ ...is, from, to }), COVERS_OUTLET_M)?.id };
}

/** Tracks follow their ceilings and their outlets. One whose feed is put on a free outlet takes it over. */
export function tracksFollow(change: StoreyChange): Update[] {
  const before = byId(change.before.tracks);
  return change.after.tracks.map((is) => ({
    list: 'tracks',
    id: is.id,
    fields: followedTrack(change, before.get(is.id), is),
  }));
}

/** A head keeps its distance from the end that moved less, and turns with its track. A pendant keeps its height. */
function riddenAlong(head: Fixture, was: Track, is: Track): Partial<Fixture> {
  const alongM = alongTrack(was, head.position);
  const keepsTo = distance2(was.to, is.to) < distance2(was.from, is.from) - 1e-6;
  const wantedM = keepsTo ? alongM + trackLength(is) - trackLength(was) : alongM;
  const fitsAsItIs = Math.abs(trackLength(is) - trackLength(was)) < 1e-6;
  const [from, to] = [pointOnTrack(was, alongM), pointOnTrack(is, fitsAsItIs ? wantedM : heldOnTrack(is, wantedM))];
  const motion = { from, to, turnDeg: headingDeg(sub2(is.to, is.from)) - headingDeg(sub2(was.to, was.from)) };
  const dropM = from[2] - head.position[2];
  const z = dropM > ON_CEILING_M ? pendantHeight(head.position[2], to[2]) : to[2] - dropM;
  return { position: tidy(atHeight(moved(motion, head.position), z)), rotation: turned(head.rotation, motion.turnDeg) };
}

function goneWithOutlet(change: StoreyChange, fixture: Fixture, was: Outlet, is: Outlet): Partial<Fixture> {
  const motion = { from: was.position, to: is.position, turnDeg: is.rotation - was.rotation };
  const place = tidy(moved(motion, fixture.position));
  if (is.kind === 'wall')
    return {
      position: tidy(atHeight(place, fixture.position[2] + is.position[2] - was.position[2])),
      rotation: turned(fixture.rotation, motion.turnDeg),
    };
  const { position, rotation, tilt, spin } = keptInCeiling(change, fixture, {
    ...fixture,
    position: atHeight(place, fixture.position[2]),
  });
  return { position, rotation, tilt, spin };
}

/** A light that the edit put somewhere goes onto the track or takes over the outlet that is there, and leaves the one that it had. */
function settled(change: StoreyChange, was: Fixture | undefined, is: Fixture): Partial<Fixture> {
  const { after } = change;
  const luminaire = findRecord(after, 'luminaires', is.luminaire);
  const reachM = ({ id }: Track): number =>
    id === is.track ? TRACK_REACH_M.leaving : luminaire?.body && !is.ownPoint ? TRACK_REACH_M.joining : -1;
  const tracks =
    fitsTrack(luminaire) && !is.path
      ? after.tracks.filter((track) => offTrackM(track, is.position) <= reachM(track))
      : [];
  if (tracks.length) {
    const track = leastBy(tracks, (other) => offTrackM(other, is.position));
    const place = tidy(
      atHeight(pointOnTrack(track, heldOnTrack(track, alongTrack(track, is.position))), is.position[2]),
    );
    const { position } = keptInCeiling({ before: after, after }, is, { ...is, position: place });
    return { position, track: track.id, outlet: undefined };
  }
  const hadCovered = was && outletUnder(change, was.outlet, (outlet) => offOutletM(outlet, was) <= COVERS_OUTLET_M);
  // What the edit chose stands, and so does a lead to an outlet further off.
  if (is.outlet !== was?.outlet || (is.outlet && (!hadCovered || is.path))) return { track: undefined };
  const free = freeOutlets(after, is.id).filter((outlet) => suitsOutlet(outlet, luminaire));
  return { track: undefined, outlet: outletNear(free, is.position, COVERS_OUTLET_M)?.id };
}

/** Heads ride on their tracks, and lights go with the outlets that they cover. */
export function wiredLightsFollow(change: StoreyChange): Update[] {
  const { before, after } = change;
  if (!after.tracks.length && !after.outlets.length && !after.fixtures.some(({ track }) => track)) return [];
  const fixtures = byId(before.fixtures);
  const tracks = new Map(survivors(change, 'tracks').map((pair) => [pair[0].id, pair]));
  function followed(is: Fixture): Partial<Fixture> {
    const was = fixtures.get(is.id);
    if (!was || !isSame([was.position, was.luminaire, was.track], [is.position, is.luminaire, is.track]))
      return settled(change, was, is);
    const track = tracks.get(is.track ?? '');
    if (track) return isSame(...track) ? {} : riddenAlong(is, ...track);
    const outlet = is.path
      ? undefined
      : outletUnder(change, is.outlet, (other) => offOutletM(other, was) <= COVERS_OUTLET_M);
    return outlet && !isSame(...outlet) ? goneWithOutlet(change, is, ...outlet) : {};
  }
  return after.fixtures.map((is) => ({ list: 'fixtures', id: is.id, fields: followed(is) }));
}
