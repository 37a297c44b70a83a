import { containsPoint, interiorPoint, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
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
import type { Vec2, Vec3 } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import { raycast, type SurfaceHit } from '../raycast.ts';
import { BODY_RADIUS_M, STEP_HEIGHT_M, type WalkableFloor } from './walking.ts';

export interface Standpoint {
  spot: Vec2;
  headingDeg: number;
}

const BEYOND_DOOR_M = 0.7;

/** Where pointing at a surface leads: onto that floor, or through that door. Walls and furniture lead nowhere. */
export function landingAt(floor: WalkableFloor, { surface, point, normal }: SurfaceHit): Vec2 | undefined {
  if (floor.isOpenDoor(surface)) {
    const centre = lerp2(surface.bounds.min, surface.bounds.max, 0.5);
    return floor.freeSpotNear(along2(centre, normal, -BEYOND_DOOR_M), BEYOND_DOOR_M / 2);
  }
  const isUnderfoot = surface.bounds.max[2] <= STEP_HEIGHT_M || (point[2] <= STEP_HEIGHT_M && normal[2] > 0.7);
  if (!isUnderfoot) return undefined;
  // A nudge of no more than the body's radius cannot end on the other side of a wall.
  return floor.freeSpotNear(point, BODY_RADIUS_M + 0.001);
}

const SIGHT_HEIGHT_M = 1.4;
const FAR_ENOUGH_M = 7;
const ELBOW_ROOM_M = 0.4;

/** A free spot in a room from which much of it can be seen: as a rule near a corner, looking across. */
export function bestViewOf(room: Room, { surfaces }: Geometry, floor: WalkableFloor): Standpoint {
  const middle = interiorPoint(room.outline);
  const { min, max } = polygonBounds(room.outline);
  const inRoom = (spot: Vec2): boolean => containsPoint(room.outline, spot);
  const shares = [0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9];
  const spots = shares
    .flatMap((x) => shares.map((y): Vec2 => [lerp2(min, max, x)[0], lerp2(min, max, y)[1]]))
    .filter((spot) => inRoom(spot) && floor.canStand(spot, ELBOW_ROOM_M));

  const sightM = (spot: Vec2, heading: number): number => {
    const ray = { origin: atHeight(spot, SIGHT_HEIGHT_M), direction: atHeight(rotate2([1, 0], heading), 0) };
    return raycast(surfaces, ray, { maxDistance: FAR_ENOUGH_M })?.distance ?? FAR_ENOUGH_M;
  };
  let best = { spot: floor.freeSpotNear(middle, distance2(min, max), inRoom) ?? middle, headingDeg: 90, score: 0 };
  for (const spot of spots) {
    const heading = headingDeg(sub2(middle, spot));
    // Roots favour an open view over one long sightline beside a wall.
    const openness = [-36, -18, 0, 18, 36].reduce((sum, turn) => sum + Math.sqrt(sightM(spot, heading + turn)), 0);
    const score = openness + (floor.canStand(along2(spot, rotate2([1, 0], heading), 0.7)) ? 1 : 0);
    if (score > best.score) best = { spot, headingDeg: heading, score };
  }
  return { spot: best.spot, headingDeg: best.headingDeg };
}

/** Where a walk begins: in the largest room, or else wherever there is space. */
export function firstStandpoint({ rooms }: Plan, geometry: Geometry, floor: WalkableFloor): Standpoint {
  const [largest] = rooms.toSorted((a, b) => polygonArea(b.outline) - polygonArea(a.outline));
  if (largest) return bestViewOf(largest, geometry, floor);
  const { min, max } = geometry.bounds;
  const middle = lerp2(min, max, 0.5);
  return { spot: floor.freeSpotNear(middle, distance2(min, max)) ?? middle, headingDeg: 90 };
}

const VIEWING_M = 1.8;

/** A spot a few steps from a point, with no wall between them, facing it. */
export function standpointFacing(point: Vec3, { surfaces }: Geometry, floor: WalkableFloor): Standpoint | undefined {
  const sees = (spot: Vec2): boolean => {
    const origin = atHeight(spot, SIGHT_HEIGHT_M);
    const toPoint = sub3(point, origin);
    const maxDistance = Math.hypot(...toPoint) - 0.05;
    const accept = ({ role }: SurfaceHit['surface']): boolean => role !== 'furniture';
    return !raycast(surfaces, { origin, direction: unit3(toPoint) }, { maxDistance, accept });
  };
  const ring = Array.from({ length: 24 }, (_, i) => add2(point, rotate2([VIEWING_M, 0], 15 * i))).filter(sees);
  // The sides from which it can be seen average to the normal of the wall that it is on.
  const front = ring.reduce((sum, spot) => add2(sum, sub2(spot, point)), [0, 0]);
  const [squarest] = ring.filter((spot) => floor.canStand(spot)).sort((a, b) => dot2(sub2(b, a), front));
  const spot = squarest ?? floor.freeSpotNear(point, 4, sees);
  return spot && { spot, headingDeg: headingDeg(sub2(point, spot)) };
}
