import type { Ray } from '../../geometry/raycast.ts';
import { HIGHEST_RISER_M } from '../../geometry/walking/floors.ts';
import { routeBetween } from '../../geometry/walking/route.ts';
import { type Standpoint, standpointFacing } from '../../geometry/walking/standpoints.ts';
import { roomAt } from '../../plan/lookup.ts';
import { atHeight, clamp, degrees, distance2, distance3, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { shownPlan } from '../../workspace/document.ts';
import { building } from '../../workspace/home.ts';
import { fromActiveStorey, shownStorey } from '../../workspace/storey.ts';
import { EYE_HEIGHTS_M } from '../../workspace/view/controls.ts';
import {
  landingAlong,
  standpointIn,
  standpointOn,
  storeyUnderfoot,
  walkableFloor,
} from '../../workspace/walking/standing.ts';
import type { Pose } from './steered-camera.ts';
import type { Slide, WalkCamera } from './walk-camera.ts';

/** A little down, so that both the floor and the ceiling's lights are in view. */
const RESTING_PITCH_DEG = -4;
/** A place larger than this is a room to stand in, rather than a thing to look at. */
const ROOM_SIZED_M = 1.4;

export const slideOnFloor: Slide = (from, step, floorM) => walkableFloor().slide(atHeight(from, floorM), step);

export function routeAlong(from: Vec2, ray: Ray, floorM: number): Vec3[] | undefined {
  const landing = landingAlong(ray);
  return landing ? routeBetween(walkableFloor(), atHeight(from, floorM), landing) : undefined;
}

export const standAt = (camera: WalkCamera, { spot, headingDeg }: Standpoint): void =>
  camera.standAt(spot, headingDeg, RESTING_PITCH_DEG);

export const startWalk = (camera: WalkCamera): void => standAt(camera, standpointOn(shownStorey.get()));

/** Stands on whatever is under the pose's eye. */
export const takeWalkPose = (camera: WalkCamera, pose: Pose): void => camera.takePose(pose, floorUnder(pose.eye));

function floorUnder(eye: Vec3): number {
  const height = walkableFloor().heightBelow(eye);
  // In a doorway or over a void, what is straight below may be a storey further down.
  if (height !== undefined && eye[2] - height <= EYE_HEIGHTS_M[1] + HIGHEST_RISER_M) return height;
  return storeyUnderfoot(shownPlan.get(), eye[2] - EYE_HEIGHTS_M[0] / 2).elevation;
}

/** `centre` is in the active storey's space. */
export function walkToSee(camera: WalkCamera, { centre, radiusM }: { centre: Vec3; radiusM: number }): void {
  const { rooms, storey } = shownStorey.get();
  const room = radiusM > ROOM_SIZED_M ? roomAt(rooms, centre) : undefined;
  if (room) return standAt(camera, standpointIn(room));
  const point = fromActiveStorey(centre);
  const standpoint = standpointFacing(point, building.get(), walkableFloor(), storey.elevation);
  if (!standpoint) return;
  const pitchDeg = degrees(Math.atan2(centre[2] - camera.eyeHeightM, distance2(centre, standpoint.spot)));
  camera.standAt(standpoint.spot, standpoint.headingDeg, clamp(pitchDeg, -45, 45));
}

/** Steps out of a wall, a sofa or a door's leaf that has been put where the walker stood, and off a floor that has gone. */
export function stepClear(camera: WalkCamera): void {
  const spot = walkableFloor().freeSpotNear(camera.feet, 2);
  if (!spot) startWalk(camera);
  else if (distance3(spot, camera.feet) > 0) camera.standAt(spot);
}
