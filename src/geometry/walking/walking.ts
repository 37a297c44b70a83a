import { refKey } from '../../plan/lookup.ts';
import { memoByFirst } from '../../plan/memo.ts';
import { containsPoint, edgesOf, nearestOnSegment } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import { add2, along2, distance2, lerp2, rotate2, scale2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
import { FootprintGrid, footprintsOf } from '../footprints.ts';
import type { Geometry } from '../geometry.ts';
import type { Surface } from '../surface.ts';

export const BODY_RADIUS_M = 0.2;
/** A rug or a threshold below this height is walked over. */
export const STEP_HEIGHT_M = 0.25;
/** A lintel or a cabinet above this height is walked under. */
const HEAD_HEIGHT_M = 1.7;
/** Gaps in the floor this narrow, as between two rooms' outlines, are stepped across. */
const FLOOR_GAP_M = 0.12;
const TOUCH_M = 1e-4;

/** Where a person can stand and walk. The Walk view and the teleport both ask here. */
export class WalkableFloor {
  private readonly floors: FootprintGrid;
  private readonly obstacles: FootprintGrid;
  /** Doors with floor on both sides. They are closed for light, and open for people. */
  private readonly openDoors = new Set<string>();

  constructor({ surfaces, wallFootprints, bounds }: Geometry, openings: readonly Opening[]) {
    this.floors = new FootprintGrid(bounds);
    this.obstacles = new FootprintGrid(bounds);
    const solid = surfaces.filter((surface) => !surface.decorative);
    for (const surface of solid.filter(isUnderfoot))
      this.floors.addAll(footprintsOf(surface, -STEP_HEIGHT_M, STEP_HEIGHT_M));

    const doors = new Set(openings.filter(({ kind }) => kind === 'door').map(({ id }) => id));
    for (const surface of solid)
      if (surface.role === 'panel' && doors.has(surface.owner.id) && this.hasFloorOnBothSides(surface))
        this.openDoors.add(surface.owner.id);

    const inTheWay = new Set(solid.filter(reachesBody).map(({ owner }) => refKey(owner)));
    for (const surface of solid) {
      if (this.isOpenDoor(surface)) continue;
      // With its top included, a wardrobe taller than a person is solid rather than four thin walls.
      const filled = surface.owner.list === 'furniture' && inTheWay.has(refKey(surface.owner));
      this.obstacles.addAll(footprintsOf(surface, STEP_HEIGHT_M, filled ? Infinity : HEAD_HEIGHT_M));
    }
    const pierced = new Set(openings.map(({ wall }) => wall));
    this.obstacles.addAll(wallFootprints.filter(({ wallId }) => !pierced.has(wallId)).map(({ outline }) => outline));
  }

  isOpenDoor({ role, owner }: Pick<Surface, 'role' | 'owner'>): boolean {
    // An imported model's only panels are the doors found between two of its rooms.
    return role === 'panel' && (owner.list === 'models' || this.openDoors.has(owner.id));
  }

  /** A plan with no floor yet can be walked anywhere. */
  hasFloor(point: Xy): boolean {
    return this.floors.empty || nearestPoint(this.floors, point, FLOOR_GAP_M) !== undefined;
  }

  canStand(point: Xy, radiusM = BODY_RADIUS_M): boolean {
    return this.hasFloor(point) && !nearestPoint(this.obstacles, point, radiusM - TOUCH_M);
  }

  /** Where a step ends: walls and furniture stop it, and it slides along them. */
  slide(from: Vec2, step: Vec2): Vec2 {
    // Parts well under the body's radius cannot cross a wall, however long the frame took.
    const parts = Math.ceil(Math.hypot(...step) / (BODY_RADIUS_M / 8));
    const part = scale2(step, 1 / parts);
    let spot = from;
    for (let i = 0; i < parts; i++) {
      const tries: Vec2[] = [part, [part[0], 0], [0, part[1]]];
      const next = tries.map((move) => this.pushedClear(add2(spot, move))).find((point) => this.canStand(point));
      if (!next || distance2(next, spot) < 1e-9) break;
      spot = next;
    }
    return spot;
  }

  /** The nearest spot within reach that has room for a person, of those that `accept` takes. */
  freeSpotNear(point: Xy, reachM: number, accept: (spot: Vec2) => boolean = () => true): Vec2 | undefined {
    for (let radiusM = 0; radiusM <= reachM; radiusM += Math.max(0.05, radiusM / 8)) {
      const count = radiusM ? 24 : 1;
      for (let i = 0; i < count; i++) {
        const spot = add2(point, rotate2([radiusM, 0], (360 * i) / count));
        if (this.canStand(spot) && accept(spot)) return spot;
      }
    }
    return undefined;
  }

  canWalkStraight(from: Xy, to: Xy): boolean {
    const parts = Math.ceil(distance2(from, to) / (BODY_RADIUS_M / 4));
    for (let i = 1; i <= parts; i++) if (!this.canStand(lerp2(from, to, i / parts))) return false;
    return true;
  }

  private pushedClear(point: Vec2): Vec2 {
    let spot = point;
    for (let pushes = 0; pushes < 3; pushes++) {
      const contact = nearestPoint(this.obstacles, spot, BODY_RADIUS_M - TOUCH_M);
      if (!contact) break;
      spot = along2(contact, unit2(sub2(spot, contact)), BODY_RADIUS_M);
    }
    return spot;
  }

  private hasFloorOnBothSides({ bounds, chart }: Surface): boolean {
    const centre = lerp2(bounds.min, bounds.max, 0.5);
    return [-0.8, 0.8].every((distanceM) => this.hasFloor(along2(centre, chart.normal, distanceM)));
  }
}

export const walkableFloorOf = memoByFirst(
  (geometry: Geometry, openings: readonly Opening[]) => new WalkableFloor(geometry, openings),
);

const isUnderfoot = ({ role, chart, twoSided }: Surface): boolean =>
  role === 'floor' || (twoSided ? Math.abs(chart.normal[2]) : chart.normal[2]) > 0.7;

const reachesBody = ({ bounds }: Surface): boolean => bounds.max[2] > STEP_HEIGHT_M && bounds.min[2] < HEAD_HEIGHT_M;

/** The nearest point of any footprint, if one is within reach; the point itself where it lies inside one. */
function nearestPoint(grid: FootprintGrid, point: Xy, reachM: number): Vec2 | undefined {
  let nearest: Vec2 | undefined;
  let leastM = reachM;
  for (const footprint of grid.near(point, reachM)) {
    if (containsPoint(footprint, point)) return [point[0], point[1]];
    for (const [from, to] of edgesOf(footprint)) {
      const candidate = nearestOnSegment(from, to, point);
      const distanceM = distance2(candidate, point);
      if (distanceM < leastM) [nearest, leastM] = [candidate, distanceM];
    }
  }
  return nearest;
}
