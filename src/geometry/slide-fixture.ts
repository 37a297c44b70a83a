import type { Fixture } from '../plan/records/fixture.ts';
import { dot2, type Vec3 } from '../plan/vector.ts';
import { isLevel } from './flush.ts';
import type { Geometry } from './geometry.ts';
import { facesDown, isCeiling, isWall } from './holding-surfaces.ts';
import { type Mount, type Pose, remount } from './mounting.ts';
import { hitPlane, type Ray, type SurfaceHit, UP } from './raycast.ts';

/** A ray this steep comes from the Plan view, where a wall is seen edge on. */
const FROM_ABOVE = -0.99;
/** The cosine within which two faces are one wall. */
const SAME_WALL = 0.999;

/** The place that a pointing ray asks a held fixture to go to. `seen` is the surface that the ray shows. */
export function pointedPlace(fixture: Fixture, mount: Mount, ray: Ray, seen: SurfaceHit | null): Vec3 | null {
  const { position } = fixture;
  if (ray.direction[2] < FROM_ABOVE || mount.kind === 'standing') return hitPlane(ray, position, UP);
  if (mount.kind === 'wall') {
    const isOtherWall = seen && isWall(seen) && dot2(seen.normal, mount.normal) < SAME_WALL;
    return isOtherWall && dot2(ray.direction, mount.normal) < 0 ? seen.point : hitPlane(ray, position, mount.normal);
  }
  // From below, a flush fixture stays under the pointer across a kink, which no one plane would do.
  const crossesSlope =
    mount.isFlush &&
    seen &&
    isCeiling(seen.surface) &&
    facesDown(seen) &&
    !(isLevel(seen.normal) && isLevel(mount.facing));
  return crossesSlope ? seen.point : hitPlane(ray, position, mount.normal);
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
