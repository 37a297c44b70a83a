import { levelPlane } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { containsPoint, edgesOf, nearestOnSegment, polygonBounds } from '../../plan/polygon.ts';
import { clamp, distance2, type Vec2, type Vec3, type Xy } from '../../plan/vector.ts';
import { clipToPlane } from '../cut-surface.ts';
import { vertexAt } from '../models/chart-surface.ts';
import type { Bounds, Surface } from '../surface.ts';

/** The parts of a surface between two heights, seen from above: convex polygons, flat as a line for an upright face. */
export function footprintsOf({ positions, indices, bounds }: Surface, lowZ: number, highZ: number): Vec2[][] {
  const footprints: Vec2[][] = [];
  if (bounds.max[2] < lowZ || bounds.min[2] > highZ) return footprints;
  const corner = (i: number): Vec3 => vertexAt(positions, indices[i]);
  for (let i = 0; i < indices.length; i += 3) {
    const kept = clipToPlane(
      clipToPlane([corner(i), corner(i + 1), corner(i + 2)], levelPlane(lowZ), 1),
      levelPlane(highZ),
      -1,
    );
    if (kept.length > 1) footprints.push(kept.map(([x, y]) => [x, y]));
  }
  return footprints;
}

const MAX_CELLS_A_SIDE = 128;

/** Finds the things near a point on the floor plan without looking at the rest. It can be added to at any time. */
export class PlaceGrid<Item> {
  private readonly cells = new Map<number, Item[]>();
  private readonly origin: Xy;
  private readonly cellM: number;

  constructor({ min, max }: Bounds) {
    this.origin = min;
    this.cellM = Math.max(0.4, (max[0] - min[0]) / MAX_CELLS_A_SIDE, (max[1] - min[1]) / MAX_CELLS_A_SIDE);
  }

  add(item: Item, { min, max }: { min: Xy; max: Xy }): void {
    for (const key of this.cellsWithin(min, max)) {
      const cell = this.cells.get(key);
      if (cell) cell.push(item);
      else this.cells.set(key, [item]);
    }
  }

  near(point: Xy, reachM: number): Set<Item> {
    const found = new Set<Item>();
    for (const key of this.cellsNear(point, reachM)) for (const item of this.itemsIn(key)) found.add(item);
    return found;
  }

  cellsNear([x, y]: Xy, reachM: number): number[] {
    return this.cellsWithin([x - reachM, y - reachM], [x + reachM, y + reachM]);
  }

  itemsIn(cell: number): readonly Item[] {
    return this.cells.get(cell) ?? [];
  }

  private cellsWithin(min: Xy, max: Xy): number[] {
    const index = (point: Xy, axis: 0 | 1): number =>
      clamp(Math.floor((point[axis] - this.origin[axis]) / this.cellM), 0, MAX_CELLS_A_SIDE);
    const keys: number[] = [];
    for (let column = index(min, 0); column <= index(max, 0); column++)
      for (let row = index(min, 1); row <= index(max, 1); row++) keys.push(column * (MAX_CELLS_A_SIDE + 1) + row);
    return keys;
  }
}

/** An outline with the box round it, which rules most of them out cheaply. */
export interface Footprint {
  outline: Vec2[];
  min: Vec2;
  max: Vec2;
}

export const footprintOf = (outline: Vec2[]): Footprint => ({ outline, ...polygonBounds(outline) });

/** Whether its box comes within reach of a point. */
export const isWithin = ({ min, max }: Footprint, point: Xy, reachM: number): boolean =>
  point[0] >= min[0] - reachM &&
  point[0] <= max[0] + reachM &&
  point[1] >= min[1] - reachM &&
  point[1] <= max[1] + reachM;

/** The point of a footprint that is nearest to another: that point itself where it lies inside. */
export function nearestIn(footprint: Vec2[], point: Xy): Vec2 {
  if (containsPoint(footprint, point)) return [point[0], point[1]];
  return leastBy(
    edgesOf(footprint).map(([from, to]) => nearestOnSegment(from, to, point)),
    (candidate) => distance2(candidate, point),
  );
}
