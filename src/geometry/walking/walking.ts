import { isOpenDoor, WIDE_OPEN_DEG } from '../../plan/door-leaf.ts';
import { byId } from '../../plan/lookup.ts';
import { memoByFirst } from '../../plan/memo.ts';
import type { Opening } from '../../plan/records/opening.ts';
import {
  add2,
  along2,
  atHeight,
  distance2,
  lerp2,
  radians,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import type { Surface } from '../surface.ts';
import { Floors, HIGHEST_RISER_M } from './floors.ts';
import { Obstacles } from './obstacles.ts';

export const BODY_RADIUS_M = 0.2;
const TOUCH_M = 1e-4;
/** A leaf that leaves a narrower way than this is only ajar, and lets people through as a shut one does. */
const CLEAR_WAY_M = 0.55;
/** From a door's leaf to beyond the thickest wall. */
const PAST_DOOR_M = 0.8;

function isAjar({ width, swing, open = 0 }: Opening): boolean {
  const share = swing === 'sliding' ? open / WIDE_OPEN_DEG : Math.sin(radians(open));
  return open < WIDE_OPEN_DEG && width * share < CLEAR_WAY_M;
}

/**
 * Where a person can stand and walk, on every floor and stair. The Walk view and the teleport both ask here.
 * A point is where the feet are: its height says which of the floors over one another is meant.
 */
export class WalkableFloor {
  private readonly floors: Floors;
  private readonly obstacles: Obstacles;
  /** Shut doors with floor on both sides, and doors that are ajar. They stop light, but not people. */
  private readonly passableDoors = new Set<string>();

  constructor(geometry: Geometry, openings: readonly Opening[]) {
    this.floors = new Floors(geometry);
    const doors = byId(openings.filter(({ kind }) => kind === 'door'));
    for (const surface of geometry.surfaces) {
      const door = surface.role === 'panel' && !surface.decorative ? doors.get(surface.owner.id) : undefined;
      if (door && (isOpenDoor(door) ? isAjar(door) : this.hasFloorOnBothSides(surface)))
        this.passableDoors.add(door.id);
    }
    this.obstacles = new Obstacles(geometry, openings, (surface) => this.isPassableDoor(surface));
  }

  isPassableDoor({ role, owner }: Pick<Surface, 'role' | 'owner'>): boolean {
    // An imported model's only panels are the doors found between two of its rooms.
    return role === 'panel' && (owner.list === 'models' || this.passableDoors.has(owner.id));
  }

  /** The height of the first floor or tread straight down from a point, such as an eye. */
  heightBelow(point: Vec3): number | undefined {
    return this.floors.heightBelow(point);
  }

  /** The point on the floor or tread that is within a step of its height, if a person has room there. */
  standingAt(point: Vec3, radiusM = BODY_RADIUS_M): Vec3 | undefined {
    const underfoot = this.floors.under(point);
    if (!underfoot || this.obstacles.nearest(point, underfoot, radiusM - TOUCH_M)) return undefined;
    return atHeight(point, underfoot.height);
  }

  canStand(point: Vec3, radiusM = BODY_RADIUS_M): boolean {
    return this.standingAt(point, radiusM) !== undefined;
  }

  /** Where a step ends: it climbs and descends stairs, walls and furniture stop it, and it slides along them. */
  slide(from: Vec3, step: Vec2): Vec3 {
    // Parts well under the body's radius cannot cross a wall, however long the frame took.
    const parts = Math.ceil(Math.hypot(...step) / (BODY_RADIUS_M / 8));
    const part = scale2(step, 1 / parts);
    const tries: Vec2[] = [part, [part[0], 0], [0, part[1]]];
    let spot = from;
    for (let i = 0; i < parts; i++) {
      let next: Vec3 | undefined;
      for (const move of tries) next ??= this.standingAt(this.pushedClear(shifted(spot, move)));
      if (!next || distance2(next, spot) < 1e-9) break;
      spot = next;
    }
    return spot;
  }

  /** The nearest spot within reach that has room for a person, of those that `accept` takes. */
  freeSpotNear(point: Vec3, reachM: number, accept: (spot: Vec3) => boolean = () => true): Vec3 | undefined {
    for (let radiusM = 0; radiusM <= reachM; radiusM += Math.max(0.05, radiusM / 8)) {
      const count = radiusM ? 24 : 1;
      for (let i = 0; i < count; i++) {
        const spot = this.standingAt(shifted(point, rotate2([radiusM, 0], (360 * i) / count)));
        if (spot && accept(spot)) return spot;
      }
    }
    return undefined;
  }

  /** Each step up or down on the straight way, and then its end. Undefined if it is blocked, or ends on another floor. */
  straightWay(from: Vec3, to: Vec3): Vec3[] | undefined {
    const parts = Math.ceil(distance2(from, to) / (BODY_RADIUS_M / 4));
    const steps: Vec3[] = [];
    let height = from[2];
    for (let i = 1; i <= parts; i++) {
      const spot = this.standingAt(atHeight(lerp2(from, to, i / parts), height));
      if (!spot) return undefined;
      if (spot[2] !== height && i < parts) steps.push(spot);
      height = spot[2];
    }
    return Math.abs(height - to[2]) <= HIGHEST_RISER_M ? [...steps, to] : undefined;
  }

  private pushedClear(point: Vec3): Vec3 {
    const underfoot = this.floors.under(point) ?? { height: point[2], isTread: true };
    let spot = point;
    for (let pushes = 0; pushes < 3; pushes++) {
      const contact = this.obstacles.nearest(spot, underfoot, BODY_RADIUS_M - TOUCH_M);
      if (!contact) break;
      spot = atHeight(along2(contact, unit2(sub2(spot, contact)), BODY_RADIUS_M), point[2]);
    }
    return spot;
  }

  /** Stairs that start at the door count too. */
  private hasFloorOnBothSides({ bounds, chart }: Surface): boolean {
    const centre = lerp2(bounds.min, bounds.max, 0.5);
    const sillZ = bounds.min[2];
    return [-PAST_DOOR_M, PAST_DOOR_M].every((distanceM) => {
      const point = along2(centre, chart.normal, distanceM);
      const height = this.floors.heightBelow(atHeight(point, sillZ + 1));
      return (height !== undefined && height > sillZ - 1) || this.floors.under(atHeight(point, sillZ)) !== undefined;
    });
  }
}

export const walkableFloorOf = memoByFirst(
  (geometry: Geometry, openings: readonly Opening[]) => new WalkableFloor(geometry, openings),
);

/** Moved over the floor plan, at the same height. */
export const shifted = (point: Vec3, by: Xy): Vec3 => atHeight(add2(point, by), point[2]);
