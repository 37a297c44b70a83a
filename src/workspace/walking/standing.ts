import { type Ray, raycast } from '../../geometry/raycast.ts';
import { bestViewOf, firstStandpoint, landingAt, type Standpoint } from '../../geometry/walking/standpoints.ts';
import { WalkableFloor, walkableFloorOf } from '../../geometry/walking/walking.ts';
import { leastBy } from '../../plan/group.ts';
import { roomAt } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Plan } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { storeyOf, storeysOf } from '../../plan/storeys.ts';
import type { Vec3, Xy } from '../../plan/vector.ts';
import { shownPlan } from '../document.ts';
import { building } from '../home.ts';

/** Less than a riser, and more than the thickness of a floor finish. */
const LEVEL_WITH_M = 0.1;

export const walkableFloor = (): WalkableFloor => walkableFloorOf(building.get(), shownPlan.get().openings);

/** The storey whose floor is at a height, or else the one that the stairs at that height start from. */
export function storeyUnderfoot(current: Plan, floorM: number): Storey {
  const storeys = storeysOf(current);
  const nearest = leastBy(storeys, ({ elevation }) => Math.abs(elevation - floorM));
  if (Math.abs(nearest.elevation - floorM) < LEVEL_WITH_M) return nearest;
  return storeys.findLast(({ elevation }) => elevation < floorM) ?? storeys[0];
}

/** In building space, like every standpoint here. */
export const standpointIn = (room: Room): Standpoint =>
  bestViewOf(room, building.get(), walkableFloor(), storeyOf(shownPlan.get(), room).elevation);

/** In the room over or under `near` if one can stand there, and otherwise in the storey's largest. */
export function standpointOn({ rooms, storey }: StoreyView, near?: Xy): Standpoint {
  const room = near && roomAt(rooms, near);
  const inRoom = room && standpointIn(room);
  if (inRoom && walkableFloor().canStand(inRoom.spot)) return inRoom;
  return firstStandpoint(rooms, building.get(), walkableFloor(), storey.elevation);
}

/** Where pointing along a ray of building space takes a walker. */
export function landingAlong(ray: Ray): Vec3 | undefined {
  const hit = raycast(building.get().surfaces, ray, { accept: ({ decorative }) => !decorative });
  return hit ? landingAt(walkableFloor(), hit) : undefined;
}
