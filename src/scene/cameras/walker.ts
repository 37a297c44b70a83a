import { raycast, type Ray } from '../../geometry/raycast.ts';
import { routeBetween } from '../../geometry/walking/route.ts';
import { bestViewOf, firstStandpoint, landingAt, standpointFacing } from '../../geometry/walking/standpoints.ts';
import { walkableFloorOf, type WalkableFloor } from '../../geometry/walking/walking.ts';
import { roomAt } from '../../plan/lookup.ts';
import { clamp, degrees, distance2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { geometry } from '../../workspace/home.ts';
import { inActiveStorey, shownStorey } from '../../workspace/storey.ts';
import type { WalkCamera } from './walk-camera.ts';

/** A little down, so that both the floor and the ceiling's lights are in view. */
const RESTING_PITCH_DEG = -4;
/** A place larger than this is a room to stand in, rather than a thing to look at. */
const ROOM_SIZED_M = 1.4;

export const walkableFloor = (): WalkableFloor => walkableFloorOf(geometry.get(), shownStorey.get().openings);

export function routeAlong(from: Vec2, ray: Ray): Vec2[] | undefined {
  const hit = raycast(
    geometry.get().surfaces,
    { ...ray, origin: inActiveStorey(ray.origin) },
    { accept: ({ decorative }) => !decorative },
  );
  const landing = hit && landingAt(walkableFloor(), hit);
  return landing ? routeBetween(walkableFloor(), from, landing) : undefined;
}

export function startWalk(camera: WalkCamera): void {
  const { spot, headingDeg } = firstStandpoint(shownStorey.get(), geometry.get(), walkableFloor());
  camera.standAt(spot, headingDeg, RESTING_PITCH_DEG);
}

export function walkToSee(camera: WalkCamera, { centre, radiusM }: { centre: Vec3; radiusM: number }): void {
  const room = radiusM > ROOM_SIZED_M ? roomAt(shownStorey.get().rooms, centre) : undefined;
  const standpoint = room
    ? bestViewOf(room, geometry.get(), walkableFloor())
    : standpointFacing(centre, geometry.get(), walkableFloor());
  if (!standpoint) return;
  const pitchDeg = degrees(Math.atan2(centre[2] - camera.eyeHeightM, distance2(centre, standpoint.spot)));
  camera.standAt(standpoint.spot, standpoint.headingDeg, room ? RESTING_PITCH_DEG : clamp(pitchDeg, -45, 45));
}

/** Steps out of a wall or a sofa that has been put where the walker stood. */
export function stepClear(camera: WalkCamera): void {
  if (walkableFloor().canStand(camera.spot)) return;
  const spot = walkableFloor().freeSpotNear(camera.spot, 2);
  if (spot) camera.standAt(spot);
  else startWalk(camera);
}
