import { containsPoint, interiorPoint, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import { raised } from '../../plan/storeys.ts';
import {
  add2,
  along2,
  atHeight,
  distance2,
  dot2,
  headingDeg,
  lerp2,
  rotate2,
  sub2,
  unit3,
  sub3,
} from '../../plan/vector.ts';
import type { Vec2, Vec3, Xy } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import { raycast, type SurfaceHit } from '../raycast.ts';
import { HIGHEST_RISER_M, STEP_HEIGHT_M } from './floors.ts';
import { BODY_RADIUS_M, shifted, type WalkableFloor } from './walking.ts';

export interface Standpoint {
  /** Where the feet are. */
  spot: Vec3;
  headingDeg: number;
}

const BEYOND_DOOR_M = 0.7;
const ONTO_TREAD_M = 0.1;
/** A nudge of no more than the body's radius cannot end on the other side of a wall. */
const NUDGE_M = BODY_RADIUS_M + 0.001;

/** Where pointing at a surface leads: onto that floor or tread, or through that door. Walls and furniture lead nowhere. */
export function landingAt(floor: WalkableFloor, { surface, point, normal }: SurfaceHit): Vec3 | undefined {
  const { role, bounds } = surface;
  if (floor.isPassableDoor(surface)) {
    const beyond = along2(lerp2(bounds.min, bounds.max, 0.5), normal, -BEYOND_DOOR_M);
    const sillZ = bounds.min[2];
    // Stairs may start right behind it.
    const heights = [sillZ, floor.heightBelow(atHeight(beyond, sillZ + 1)) ?? -Infinity].filter((z) => z > sillZ - 1);
    return heights.map((z) => floor.freeSpotNear(atHeight(beyond, z), BEYOND_DOOR_M / 2)).find(Boolean);
  }
  const isUpright = Math.abs(normal[2]) < 0.5;
  // A riser stands for the tread on top of it, since from below no tread above the eyes can be seen.
  if (role === 'stair' && isUpright && bounds.max[2] - bounds.min[2] <= 2 * HIGHEST_RISER_M)
    return floor.freeSpotNear(atHeight(along2(point, normal, -ONTO_TREAD_M), bounds.max[2]), NUDGE_M);
  const floorZ = floor.heightBelow(raised(point, 0.01)) ?? (role === 'floor' ? point[2] : -Infinity);
  const isUnderfoot = (normal[2] > 0.7 ? point[2] : bounds.max[2]) <= floorZ + STEP_HEIGHT_M;
  return isUnderfoot ? floor.freeSpotNear(atHeight(point, floorZ), NUDGE_M) : undefined;
}

const SIGHT_HEIGHT_M = 1.4;
const FAR_ENOUGH_M = 7;
const ELBOW_ROOM_M = 0.4;

/**
 * A free spot in a room from which much of it can be seen: as a rule near a corner, looking across.
 * `floorZ` is the height of its floor in the geometry's space.
 */
export function bestViewOf(room: Room, { surfaces }: Geometry, floor: WalkableFloor, floorZ = 0): Standpoint {
  const middle = atHeight(interiorPoint(room.outline), floorZ);
  const { min, max } = polygonBounds(room.outline);
  const inRoom = (spot: Xy): boolean => containsPoint(room.outline, spot);
  const shares = [0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9];
  const spots = shares
    .flatMap((x) => shares.map((y): Vec3 => [lerp2(min, max, x)[0], lerp2(min, max, y)[1], floorZ]))
    .filter(inRoom)
    .flatMap((point) => {
      const spot = floor.standingAt(point, ELBOW_ROOM_M);
      return spot ? [spot] : [];
    });

  const sightM = (spot: Vec3, heading: number): number => {
    const ray = { origin: raised(spot, SIGHT_HEIGHT_M), direction: atHeight(rotate2([1, 0], heading), 0) };
    return raycast(surfaces, ray, { maxDistance: FAR_ENOUGH_M })?.distance ?? FAR_ENOUGH_M;
  };
  let best = { spot: floor.freeSpotNear(middle, distance2(min, max), inRoom) ?? middle, headingDeg: 90, score: 0 };
  for (const spot of spots) {
    const heading = headingDeg(sub2(middle, spot));
    // Roots favour an open view over one long sightline beside a wall.
    const openness = [-36, -18, 0, 18, 36].reduce((sum, turn) => sum + Math.sqrt(sightM(spot, heading + turn)), 0);
    const score = openness + (floor.canStand(shifted(spot, rotate2([0.7, 0], heading))) ? 1 : 0);
    if (score > best.score) best = { spot, headingDeg: heading, score };
  }
  return { spot: best.spot, headingDeg: best.headingDeg };
}

/** Where a walk begins among one storey's rooms: in the largest that has floor to stand on, or else wherever there is space. */
export function firstStandpoint(
  rooms: readonly Room[],
  geometry: Geometry,
  floor: WalkableFloor,
  floorZ = 0,
): Standpoint {
  for (const room of rooms.toSorted((a, b) => polygonArea(b.outline) - polygonArea(a.outline))) {
    const standpoint = bestViewOf(room, geometry, floor, floorZ);
    if (floor.canStand(standpoint.spot)) return standpoint;
  }
  const { min, max } = geometry.bounds;
  const middle = atHeight(lerp2(min, max, 0.5), floorZ);
  return { spot: floor.freeSpotNear(middle, distance2(min, max)) ?? middle, headingDeg: 90 };
}

const VIEWING_M = 1.8;

/** A spot on the floor at `floorZ`, a few steps from a point, with no wall between them, facing it. */
export function standpointFacing(
  point: Vec3,
  { surfaces }: Geometry,
  floor: WalkableFloor,
  floorZ = 0,
): Standpoint | undefined {
  const below = atHeight(point, floorZ);
  const sees = (spot: Vec3): boolean => {
    const origin = raised(spot, SIGHT_HEIGHT_M);
    const toPoint = sub3(point, origin);
    const maxDistance = Math.hypot(...toPoint) - 0.05;
    const accept = ({ role }: SurfaceHit['surface']): boolean => role !== 'furniture';
    return !raycast(surfaces, { origin, direction: unit3(toPoint) }, { maxDistance, accept });
  };
  const ring = Array.from({ length: 24 }, (_, i) => shifted(below, rotate2([VIEWING_M, 0], 15 * i))).filter(sees);
  // The sides from which it can be seen average to the normal of the wall that it is on.
  const front = ring.reduce<Vec2>((sum, spot) => add2(sum, sub2(spot, point)), [0, 0]);
  const [squarest] = ring.filter((spot) => floor.canStand(spot)).sort((a, b) => dot2(sub2(b, a), front));
  const spot = squarest ?? floor.freeSpotNear(below, 4, sees);
  return spot && { spot, headingDeg: headingDeg(sub2(point, spot)) };
}
