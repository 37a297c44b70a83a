import { nearestOnSegment } from '../plan/polygon.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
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
import { faceHeightAt, type Geometry, type WallFace } from './geometry.ts';
import { DOWN, hitPlane, raycast, UP, type Ray, type SurfaceHit } from './raycast.ts';
import type { Surface } from './surface.ts';

export type Pose = Pick<Fixture, 'position' | 'rotation'> & Partial<Pick<Fixture, 'tilt'>>;

/** What holds a fixture: the point of the surface, and the normal that leads from it to the fixture. */
export interface Mount {
  kind: 'overhead' | 'wall' | 'standing';
  point: Vec3;
  normal: Vec3;
  standoffM: number;
  surface?: Surface;
}

const WALL_STANDOFF_M = 0.08;
const WALL_LIGHT_HEIGHT_M = 1.8;
const WALL_REACH_M = 0.6;
/** A ceiling light aimed for at a wall goes this far out from it. */
const CEILING_INSET_M = 0.4;
const LIFT_M = 0.002;
/** A cove light lies on top of something this high, such as a wardrobe, and shines up. */
const ABOVE_EYES_M = 1.7;
const COVE_LIFT_M = 0.02;

const isSolid = (surface: Surface): boolean => !surface.decorative;
const isCeiling = (surface: Surface): boolean => surface.role === 'ceiling';
const isUpright = (hit: SurfaceHit): boolean => Math.abs(hit.normal[2]) < 0.5;
const isWall = (hit: SurfaceHit): boolean => isUpright(hit) && hit.surface.role === 'wall';

function surfaceAbove({ surfaces }: Geometry, from: Vec3, accept = isSolid): SurfaceHit | null {
  return raycast(surfaces, { origin: from, direction: UP }, { accept, frontOnly: true });
}

function surfaceBelow({ surfaces }: Geometry, from: Vec3): SurfaceHit | null {
  return raycast(surfaces, { origin: from, direction: DOWN }, { accept: isSolid, frontOnly: true });
}

/** The nearest spot on a room's wall, within reach of a point on the floor plan. */
export function nearestWallSpot(
  { wallFaces }: Geometry,
  point: Xy,
  reachM = WALL_REACH_M,
): { face: WallFace; foot: Xy } | null {
  let best = null;
  let least = reachM;
  for (const face of wallFaces) {
    const foot = nearestOnSegment(face.from, face.to, point);
    const distance = distance2(foot, point);
    if (face.roomId === undefined || distance >= least) continue;
    best = { face, foot };
    least = distance;
  }
  return best;
}

/** On the wall that is hit; or, seen from above, on the nearest wall at the given height. */
function wallSpot(geometry: Geometry, hit: SurfaceHit, heightM: number): { point: Vec3; normal: Vec3 } | null {
  if (isWall(hit)) return hit;
  const spot = nearestWallSpot(geometry, hit.point);
  return (
    spot && {
      point: atHeight(spot.foot, Math.min(heightM, faceHeightAt(spot.face, spot.foot) - 0.05)),
      normal: atHeight(spot.face.normal, 0),
    }
  );
}

/** Seen from above, a cabinet's top stands for its underside. */
function undersideAt(geometry: Geometry, hit: SurfaceHit): SurfaceHit | null {
  const { owner } = hit.surface;
  const inside = isUpright(hit) ? along3(hit.point, hit.normal, owner.list === 'furniture' ? -0.1 : 0.1) : hit.point;
  const ownUnderside = surfaceAbove(
    geometry,
    atHeight(inside, 1),
    (surface) => isSolid(surface) && surface.owner.id === owner.id && owner.list === 'furniture',
  );
  return ownUnderside ?? surfaceAbove(geometry, along3(inside, UP, LIFT_M));
}

function overheadSpot(geometry: Geometry, luminaire: Luminaire, hit: SurfaceHit): SurfaceHit | null {
  if (hit.normal[2] < -0.5) return hit;
  if (luminaire.mounting === 'underside') return undersideAt(geometry, hit);
  const below = isWall(hit) ? along2(hit.point, hit.normal, CEILING_INSET_M) : hit.point;
  return surfaceAbove(geometry, atHeight(below, LIFT_M), isCeiling);
}

/**
 * Where a new fixture goes when the user points at a surface: on it if the luminaire suits it, and otherwise on the
 * ceiling or cabinet above, or the wall beside, since the Plan and 3D views hide those. Null where nothing can hold it.
 */
export function mountAt(geometry: Geometry, luminaire: Luminaire, hit: SurfaceHit): Pose | null {
  const mounting = luminaire.mounting ?? (isWall(hit) ? 'wall' : 'ceiling');
  if (luminaire.body === 'cove' && hit.normal[2] > 0.5 && hit.point[2] > ABOVE_EYES_M) {
    return { position: along3(hit.point, UP, COVE_LIFT_M), rotation: headingDeg(hit.surface.chart.u), tilt: 180 };
  }
  if (mounting === 'wall') {
    const spot = wallSpot(geometry, hit, WALL_LIGHT_HEIGHT_M);
    return (
      spot && {
        position: along3(spot.point, spot.normal, luminaire.standoff ?? WALL_STANDOFF_M),
        rotation: headingDeg(spot.normal),
      }
    );
  }
  if (mounting === 'standing') {
    const spot = hit.normal[2] > 0.5 ? hit : surfaceBelow(geometry, along3(hit.point, hit.normal, 0.25));
    return spot?.surface.roomId === undefined
      ? null
      : { position: along3(spot.point, UP, luminaire.standoff ?? 0.4), rotation: 0 };
  }
  const spot = overheadSpot(geometry, luminaire, hit);
  if (!spot) return null;
  // A long fixture under a cabinet runs along it.
  const rotation = spot.surface.role === 'furniture' ? (headingDeg(spot.surface.chart.u) + 180) % 180 : 0;
  return { position: along3(spot.point, DOWN, luminaire.standoff ?? 0), rotation };
}

/** Finds what a fixture hangs from or stands on. Plans do not store it, so that it can never be out of date. */
export function mountOf(geometry: Geometry, fixture: Fixture, luminaire: Luminaire | undefined): Mount {
  const { position } = fixture;
  const held = (kind: Mount['kind'], normal: Vec3, hit: SurfaceHit | null): Mount => {
    const point = hit?.point ?? position;
    return { kind, point, normal, standoffM: Math.abs(position[2] - point[2]), surface: hit?.surface };
  };
  if (luminaire?.mounting === 'standing') return held('standing', UP, surfaceBelow(geometry, position));

  const overhead = held('overhead', DOWN, surfaceAbove(geometry, along3(position, DOWN, LIFT_M)));
  const mayBeOnWall = luminaire?.mounting
    ? luminaire.mounting === 'wall'
    : !overhead.surface || overhead.standoffM > 0.1;
  const spot = mayBeOnWall ? nearestWallSpot(geometry, position, luminaire?.mounting ? WALL_REACH_M : 0.25) : null;
  if (!spot) return overhead;
  const standoffM = Math.max(0, dot2(sub2(position, spot.foot), spot.face.normal));
  return { kind: 'wall', point: atHeight(spot.foot, position[2]), normal: atHeight(spot.face.normal, 0), standoffM };
}

/** The fixture moved over a place on the floor plan, still held as it is now. Null where nothing would hold it. */
export function remount(
  geometry: Geometry,
  fixture: Fixture,
  mount: Mount,
  place: Xy,
  heightM = fixture.position[2],
): Pose | null {
  const { rotation } = fixture;
  if (mount.kind === 'wall') {
    const spot = nearestWallSpot(geometry, place, Infinity);
    if (!spot) return null;
    const position = atHeight(
      along2(spot.foot, spot.face.normal, mount.standoffM),
      clamp(heightM, 0.05, faceHeightAt(spot.face, spot.foot) - 0.05),
    );
    return { position, rotation: (rotation + headingDeg(spot.face.normal) - headingDeg(mount.normal)) % 360 };
  }
  if (!mount.surface) return { position: atHeight(place, fixture.position[2]), rotation };
  const role = mount.surface.role;
  const spot =
    mount.kind === 'standing'
      ? surfaceBelow(geometry, atHeight(place, Math.max(fixture.position[2], 1.2)))
      : surfaceAbove(
          geometry,
          atHeight(place, role === 'ceiling' ? LIFT_M : mount.point[2] - 0.3),
          (surface) => isSolid(surface) && surface.role === role,
        );
  return spot && { position: along3(spot.point, mount.normal, mount.standoffM), rotation };
}

/** The place that a pointing ray asks a held fixture to go to. `seen` is the surface that the ray shows. */
export function pointedPlace(fixture: Fixture, mount: Mount, ray: Ray, seen: SurfaceHit | null): Vec3 | null {
  if (mount.kind !== 'wall' || ray.direction[2] < -0.99) return hitPlane(ray, fixture.position, UP);
  const facesRay = dot2(ray.direction, mount.normal) < 0;
  const onOwnWall = hitPlane(ray, fixture.position, mount.normal);
  const isOtherWall = seen && isWall(seen) && dot2(seen.normal, mount.normal) < 0.999;
  return facesRay && isOtherWall ? seen.point : onOwnWall;
}

/** The pose of a fixture that is dragged along its surface by a ray. */
export function slideFixture(
  geometry: Geometry,
  fixture: Fixture,
  mount: Mount,
  ray: Ray,
  seen: SurfaceHit | null,
): Pose | null {
  const place = pointedPlace(fixture, mount, ray, seen);
  return place && remount(geometry, fixture, mount, place, place[2]);
}
