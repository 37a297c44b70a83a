import { groupBy } from '../../plan/group.ts';
import { refKey } from '../../plan/lookup.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import { distance2, type Vec2, type Xy } from '../../plan/vector.ts';
import type { Geometry } from '../geometry.ts';
import type { Surface } from '../surface.ts';
import { KNEE_HEIGHT_M, STEP_HEIGHT_M, type Underfoot } from './floors.ts';
import { type Footprint, footprintOf, footprintsOf, isWithin, nearestIn, PlaceGrid } from './footprints.ts';

/** A lintel, a cabinet or a slope above this height is walked under. */
const HEAD_HEIGHT_M = 1.7;
/** Floors that differ by less than this have the same things in the way. */
const LEVEL_STEP_M = 0.02;

interface Solid {
  /** Its footprints between two heights. */
  between(lowZ: number, highZ: number): Vec2[][];
  isStair: boolean;
}

/** What is in the way at one height underfoot. It is filled cell by cell, as far as anyone has asked. */
interface Level {
  footprints: PlaceGrid<Footprint>;
  cells: Set<number>;
  solids: Set<Solid>;
}

/** A rail takes no light, but it stops a person. */
const isRail = ({ role, owner }: Surface): boolean =>
  role === 'frame' && (owner.list === 'stairs' || owner.list === 'voids');

/** With its top included, a tall wardrobe or a flight with no underside is solid, rather than four thin walls. */
const isFilled = (own: Surface[]): boolean =>
  own[0].owner.list === 'furniture' ||
  (own[0].owner.list === 'stairs' && !own.some(({ role, chart }) => role === 'stair' && chart.normal[2] < -0.5));

/** What stands in a person's way, on whichever floor or tread they are. */
export class Obstacles {
  private readonly solids: PlaceGrid<Solid>;
  private readonly levels = new Map<string, Level>();

  constructor(
    private readonly geometry: Geometry,
    openings: readonly Opening[],
    isPassable: (surface: Surface) => boolean,
  ) {
    const { surfaces, wallFootprints, bounds } = geometry;
    this.solids = new PlaceGrid(bounds);
    const blocking = surfaces.filter((surface) => (!surface.decorative || isRail(surface)) && !isPassable(surface));
    for (const own of groupBy(blocking, ({ owner }) => refKey(owner)).values()) {
      const filled = isFilled(own);
      const bottom = own.reduce((lowest, surface) => Math.min(lowest, surface.bounds.min[2]), Infinity);
      for (const surface of own) {
        const between = (lowZ: number, highZ: number): Vec2[][] =>
          footprintsOf(surface, lowZ, filled && bottom < highZ ? Infinity : highZ);
        this.solids.add({ between, isStair: surface.role === 'stair' }, surface.bounds);
      }
    }
    const pierced = new Set(openings.map(({ wall }) => wall));
    for (const { wallId, outline, elevation, height } of wallFootprints) {
      // Under a slope a wall is lower than its `height`, so only those who are on its own floor are asked.
      const between = (lowZ: number, highZ: number): Vec2[][] =>
        lowZ < elevation + Math.min(height, 1) && highZ > elevation + 1 ? [outline] : [];
      if (!pierced.has(wallId)) this.solids.add({ between, isStair: false }, polygonBounds(outline));
    }
  }

  /** The nearest point of anything within reach; the point itself where it lies inside something. */
  nearest(point: Xy, underfoot: Underfoot, reachM: number): Vec2 | undefined {
    let nearest: Vec2 | undefined;
    let leastM = reachM;
    for (const footprint of this.footprintsNear(point, underfoot, reachM)) {
      if (!isWithin(footprint, point, leastM)) continue;
      const candidate = nearestIn(footprint.outline, point);
      const distanceM = distance2(candidate, point);
      if (distanceM < leastM) [nearest, leastM] = [candidate, distanceM];
    }
    return nearest;
  }

  private footprintsNear(point: Xy, { height, isTread }: Underfoot, reachM: number): Set<Footprint> {
    const floorZ = Math.round(height / LEVEL_STEP_M) * LEVEL_STEP_M;
    const level = this.levelNamed(`${floorZ} ${isTread}`);
    for (const cell of this.solids.cellsNear(point, reachM)) {
      if (level.cells.has(cell)) continue;
      level.cells.add(cell);
      for (const solid of this.solids.itemsIn(cell)) {
        if (level.solids.has(solid)) continue;
        level.solids.add(solid);
        const lowZ = floorZ + (isTread || solid.isStair ? KNEE_HEIGHT_M : STEP_HEIGHT_M);
        for (const footprint of solid.between(lowZ, floorZ + HEAD_HEIGHT_M).map(footprintOf))
          level.footprints.add(footprint, footprint);
      }
    }
    return level.footprints.near(point, reachM);
  }

  private levelNamed(name: string): Level {
    const level = this.levels.get(name) ?? {
      footprints: new PlaceGrid(this.geometry.bounds),
      cells: new Set(),
      solids: new Set(),
    };
    this.levels.set(name, level);
    return level;
  }
}
