import { sameRef } from '../plan/lookup.ts';
import { nearestOnSegment } from '../plan/polygon.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import { roundToMm } from '../plan/units.ts';
import {
  along2,
  along3,
  atHeight,
  clamp,
  distance2,
  dot2,
  headingDeg,
  sub2,
  type Vec3,
  type Xy,
} from '../plan/vector.ts';
import {
  aimLyingIn,
  dropFor,
  type FixtureAim,
  isLevel,
  liesFlush,
  ON_CEILING_M,
  onPlane,
  pendantHeight,
  turnedWith,
} from './flush.ts';
import { faceHeightAt, type Geometry, type WallFace } from './geometry.ts';
import {
  ceilingOver,
  facesDown,
  facesUp,
  highestOnWall,
  isSolid,
  isUpright,
  isWall,
  LIFT_M,
  surfaceAbove,
  surfaceBelow,
  treadOrLedgeAt,
} from './holding-surfaces.ts';
import { DOWN, type SurfaceHit, UP } from './raycast.ts';
import type { Surface } from './surface.ts';

export type Pose = Pick<Fixture, 'position' | 'rotation'> & Partial<FixtureAim>;

/** What holds a fixture: `position = point + standoffM * normal`. */
export interface Mount {
  kind: 'overhead' | 'wall' | 'standing';
  point: Vec3;
  /** Square to the surface, except that what hangs from a slope hangs plumb. */
  normal: Vec3;
  standoffM: number;
  surface?: Surface;
  /** The surface's own normal. */
  facing: Vec3;
  /** It lies in what is overhead, and tilts with it. */
  isFlush: boolean;
}

/** For a luminaire that gives no `standoff`. */
const USUAL_STANDOFF_M = { wall: 0.08, standing: 0.4 };
/** Above the floor, or above the tread that was pointed at. */
const WALL_LIGHT_HEIGHT_M = 1.8;
const LOWEST_ON_WALL_M = 0.05;
const WALL_REACH_M = 0.6;
/** A luminaire that does not say how it is mounted is a wall light within this of a wall, unless it is at the ceiling. */
export const UNDECLARED = { onWallM: 0.25, atCeilingM: 0.1 };
/** What is aimed for at an upright face goes this far from it: out from a wall, or into a cabinet. */
const INSET_M = { ceiling: 0.4, underside: 0.1, standing: 0.25 };
/** No wall cabinet hangs lower, and no counter is higher. */
const OVER_COUNTERS_M = 1;
/** A dragged lamp is set on furniture up to this high, and a dragged strip goes to cabinets this much lower. */
const STEP = { upToM: 1.2, downM: 0.3 };
/** A cove light lies on top of something this high, such as a wardrobe, and shines up. */
const ABOVE_EYES_M = 1.7;
const COVE_LIFT_M = 0.02;

/** The nearest spot on a room's wall, within reach of a point on the floor plan. Walls lower than `heightM` are passed over. */
export function nearestWallSpot(
  { wallFaces }: Geometry,
  point: Xy,
  reachM = WALL_REACH_M,
  heightM = 0,
): { face: WallFace; foot: Xy } | null {
  let best = null;
  let least = reachM;
  for (const face of wallFaces) {
    const foot = nearestOnSegment(face.from, face.to, point);
    const distance = distance2(foot, point);
    if (face.roomId === undefined || distance >= least || faceHeightAt(face, foot) < heightM) continue;
    best = { face, foot };
    least = distance;
  }
  return best;
}

/** On the wall that is hit; or, seen from above, on the nearest wall at the usual height. */
function poseOnWall(geometry: Geometry, { standoff = USUAL_STANDOFF_M.wall }: Luminaire, hit: SurfaceHit): Pose | null {
  const spot = nearestWallSpot(geometry, isWall(hit) ? along2(hit.point, hit.normal, LIFT_M) : hit.point);
  const usualM = WALL_LIGHT_HEIGHT_M + (hit.surface.role === 'stair' ? hit.point[2] : 0);
  const on = isWall(hit) ? hit : spot && { point: atHeight(spot.foot, usualM), normal: atHeight(spot.face.normal, 0) };
  if (!on) return null;
  const wanted = along3(on.point, on.normal, standoff);
  const highestM = spot ? highestOnWall(geometry, spot.face, wanted) : Infinity;
  return { position: atHeight(wanted, Math.min(wanted[2], highestM)), rotation: headingDeg(on.normal) };
}

/** On the floor, furniture, a tread or a ledge. */
function poseStanding(
  geometry: Geometry,
  { standoff = USUAL_STANDOFF_M.standing }: Luminaire,
  hit: SurfaceHit,
): Pose | null {
  const spot = facesUp(hit) ? hit : surfaceBelow(geometry, along3(hit.point, hit.normal, INSET_M.standing));
  return spot?.surface.roomId === undefined ? null : { position: along3(spot.point, UP, standoff), rotation: 0 };
}

/** Seen from above, a cabinet's top stands for its underside. */
function undersideAt(geometry: Geometry, hit: SurfaceHit): SurfaceHit | null {
  const { owner } = hit.surface;
  const isPiece = owner.list === 'furniture';
  const inside = isUpright(hit)
    ? along3(hit.point, hit.normal, isPiece ? -INSET_M.underside : INSET_M.underside)
    : hit.point;
  const isOwn = (surface: Surface): boolean => isPiece && isSolid(surface) && sameRef(surface.owner, owner);
  return (
    surfaceAbove(geometry, atHeight(inside, OVER_COUNTERS_M), isOwn) ??
    surfaceAbove(geometry, along3(inside, UP, LIFT_M))
  );
}

function holderOverhead(geometry: Geometry, luminaire: Luminaire, hit: SurfaceHit): SurfaceHit | null {
  if (facesDown(hit)) return hit;
  if (luminaire.mounting === 'underside') return undersideAt(geometry, hit);
  return ceilingOver(geometry, isWall(hit) ? along2(hit.point, hit.normal, INSET_M.ceiling) : hit.point);
}

/** Where a luminaire's centre is, straight under a point of what holds it. Under a low slope a cord is shortened. */
export function positionUnder(point: Vec3, facing: Vec3, standoffM: number, isFlush: boolean): Vec3 {
  const dropM = isFlush ? dropFor(standoffM, facing) : Math.min(standoffM, point[2] / 2);
  return along3(point, DOWN, dropM);
}

function poseOverhead(geometry: Geometry, luminaire: Luminaire, hit: SurfaceHit): Pose | null {
  const holder = holderOverhead(geometry, luminaire, hit);
  if (!holder) return null;
  const { point, normal, surface } = holder;
  const { standoff = 0 } = luminaire;
  const isFlush = liesFlush(luminaire, standoff);
  if (isLevel(normal)) {
    // A long fixture under a cabinet runs along it.
    const rotation = surface.role === 'furniture' ? (headingDeg(surface.chart.u) + 180) % 180 : 0;
    return { position: positionUnder(point, normal, standoff, isFlush), rotation };
  }
  // Rounded here, since rounding the place later would move it out of the slope.
  const rounded = onPlane(point, normal, [roundToMm(point[0]), roundToMm(point[1])]);
  const squareToSlopeDeg = headingDeg(normal) - 90 * Math.round(headingDeg(normal) / 90);
  return {
    position: positionUnder(rounded, normal, standoff, isFlush),
    ...(isFlush ? aimLyingIn(normal, squareToSlopeDeg) : { rotation: 0 }),
  };
}

/**
 * Where a new fixture goes when the user points at a surface: on it if the luminaire suits it, and otherwise on the
 * ceiling or cabinet above, or the wall beside, since the Plan and 3D views hide those. Null where nothing can hold it.
 */
export function mountAt(geometry: Geometry, luminaire: Luminaire, hit: SurfaceHit): Pose | null {
  if (luminaire.body === 'cove' && facesUp(hit) && hit.point[2] > ABOVE_EYES_M)
    return { position: along3(hit.point, UP, COVE_LIFT_M), rotation: headingDeg(hit.surface.chart.u), tilt: 180 };
  const mounting = luminaire.mounting ?? (isWall(hit) ? 'wall' : 'ceiling');
  if (mounting === 'wall') return poseOnWall(geometry, luminaire, hit);
  return mounting === 'standing' ? poseStanding(geometry, luminaire, hit) : poseOverhead(geometry, luminaire, hit);
}

function standingMount(geometry: Geometry, position: Vec3): Mount {
  const hit = surfaceBelow(geometry, position);
  const point = hit?.point ?? position;
  return {
    kind: 'standing',
    point,
    normal: UP,
    facing: UP,
    standoffM: position[2] - point[2],
    surface: hit?.surface,
    isFlush: false,
  };
}

function overheadMount(geometry: Geometry, position: Vec3, luminaire: Luminaire | undefined): Mount {
  const hit = surfaceAbove(geometry, along3(position, DOWN, LIFT_M));
  const facing = hit && !isLevel(hit.normal) ? hit.normal : DOWN;
  const dropM = hit ? hit.point[2] - position[2] : 0;
  const isFlush = liesFlush(luminaire, dropM * -facing[2]);
  const normal = isFlush ? facing : DOWN;
  const standoffM = dropM * -normal[2];
  const point = along3(position, normal, -standoffM);
  return { kind: 'overhead', point, normal, facing, standoffM: Math.abs(standoffM), surface: hit?.surface, isFlush };
}

function wallMount({ face, foot }: { face: WallFace; foot: Xy }, position: Vec3): Mount {
  const normal = atHeight(face.normal, 0);
  const standoffM = Math.max(0, dot2(sub2(position, foot), normal));
  return { kind: 'wall', point: atHeight(foot, position[2]), normal, facing: normal, standoffM, isFlush: false };
}

/** Finds what a fixture hangs from or stands on. Plans do not store it, so that it can never be out of date. */
export function mountOf(geometry: Geometry, { position }: Fixture, luminaire: Luminaire | undefined): Mount {
  const mounting = luminaire?.mounting;
  if (mounting === 'standing') return standingMount(geometry, position);
  const overhead = overheadMount(geometry, position, luminaire);
  const mayBeOnWall = mounting ? mounting === 'wall' : !overhead.surface || overhead.standoffM > UNDECLARED.atCeilingM;
  if (!mayBeOnWall) return overhead;
  const spot =
    nearestWallSpot(geometry, position, mounting ? WALL_REACH_M : UNDECLARED.onWallM, position[2]) ??
    (mounting && nearestWallSpot(geometry, position));
  return spot ? wallMount(spot, position) : overhead;
}

function slidAlongWalls(geometry: Geometry, fixture: Fixture, mount: Mount, place: Xy, heightM: number): Pose | null {
  const spot = nearestWallSpot(geometry, place, Infinity);
  if (!spot) return null;
  const out = along2(spot.foot, spot.face.normal, mount.standoffM);
  return {
    position: atHeight(out, clamp(heightM, LOWEST_ON_WALL_M, highestOnWall(geometry, spot.face, out))),
    rotation: (fixture.rotation + headingDeg(spot.face.normal) - headingDeg(mount.normal)) % 360,
  };
}

function slidStanding(
  geometry: Geometry,
  { position, rotation }: Fixture,
  { standoffM }: Mount,
  place: Xy,
): Pose | null {
  const spot =
    treadOrLedgeAt(geometry, place, standoffM) ??
    surfaceBelow(geometry, atHeight(place, Math.max(position[2], STEP.upToM)));
  return spot && { position: along3(spot.point, UP, standoffM), rotation };
}

function slidOverhead(geometry: Geometry, fixture: Fixture, mount: Mount, place: Xy): Pose | null {
  const role = mount.surface?.role;
  const holder =
    role === 'ceiling'
      ? ceilingOver(geometry, place)
      : surfaceAbove(
          geometry,
          atHeight(place, mount.point[2] - STEP.downM),
          (surface) => isSolid(surface) && surface.role === role,
        );
  if (!holder) return null;
  const { rotation } = fixture;
  if (mount.standoffM > ON_CEILING_M)
    return { position: atHeight(place, pendantHeight(fixture.position[2], holder.point[2])), rotation };
  return {
    position: positionUnder(holder.point, holder.normal, mount.standoffM, mount.isFlush),
    rotation,
    ...(mount.isFlush && turnedWith(fixture, mount.facing, holder.normal)),
  };
}

/** The fixture moved over a place on the floor plan, still held as it is now. Null where nothing would hold it. */
export function remount(
  geometry: Geometry,
  fixture: Fixture,
  mount: Mount,
  place: Xy,
  heightM = fixture.position[2],
): Pose | null {
  if (mount.kind === 'wall') return slidAlongWalls(geometry, fixture, mount, place, heightM);
  if (!mount.surface) return { position: atHeight(place, fixture.position[2]), rotation: fixture.rotation };
  return (mount.kind === 'standing' ? slidStanding : slidOverhead)(geometry, fixture, mount, place);
}
