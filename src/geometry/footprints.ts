import { levelPlane } from '../plan/ceiling.ts';
import { polygonBounds } from '../plan/polygon.ts';
import { clamp, type Vec2, type Vec3, type Xy } from '../plan/vector.ts';
import { clipToPlane } from './cut-surface.ts';
import { vertexAt } from './models/chart-surface.ts';
import type { Bounds, Surface } from './surface.ts';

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

/** Finds the footprints near a point without looking at the rest. */
export class FootprintGrid {
  private readonly cells = new Map<number, Vec2[][]>();
  private readonly origin: Xy;
  private readonly cellM: number;

  constructor({ min, max }: Bounds) {
    this.origin = min;
    this.cellM = Math.max(0.4, (max[0] - min[0]) / MAX_CELLS_A_SIDE, (max[1] - min[1]) / MAX_CELLS_A_SIDE);
  }

  get empty(): boolean {
    return this.cells.size === 0;
  }

  addAll(footprints: Vec2[][]): void {
    for (const footprint of footprints) {
      const { min, max } = polygonBounds(footprint);
      for (const key of this.keysWithin(min, max)) {
        const cell = this.cells.get(key);
        if (cell) cell.push(footprint);
        else this.cells.set(key, [footprint]);
      }
    }
  }

  near([x, y]: Xy, reachM: number): Set<Vec2[]> {
    const found = new Set<Vec2[]>();
    for (const key of this.keysWithin([x - reachM, y - reachM], [x + reachM, y + reachM]))
      for (const footprint of this.cells.get(key) ?? []) found.add(footprint);
    return found;
  }

  private keysWithin(min: Xy, max: Xy): number[] {
    const index = (point: Xy, axis: 0 | 1): number =>
      clamp(Math.floor((point[axis] - this.origin[axis]) / this.cellM), 0, MAX_CELLS_A_SIDE);
    const keys: number[] = [];
    for (let column = index(min, 0); column <= index(max, 0); column++)
      for (let row = index(min, 1); row <= index(max, 1); row++) keys.push(column * (MAX_CELLS_A_SIDE + 1) + row);
    return keys;
  }
}
