// Each surface is a grid of cells. A cell is one patch, unless something that stands on the surface cuts it into several:
// a patch that was part lit and part hidden would spread its light under the furniture, or into the next room.
import { Facet, Surface, surfaceAt, surfaceCount } from './scene';
import { clampIndex, dot, heightAbove } from './vector';

/** A line across a cell, and what lies on each side of it: a patch, or the negated address of another cut. */
@unmanaged
export class Cut {
  perColumn: f32;
  perRow: f32;
  offset: f32;
  below: i32;
  above: i32;

  sideOf(column: f32, row: f32): f32 {
    return this.perColumn * column + this.perRow * row + this.offset;
  }
}

/** The patch of the sky and of black backs. No light ever leaves it. */
export const NO_PATCH = 0;

let cells: usize = 0;
export let patchCount = 1;

/** The address that holds a cell's patch, or its first cut. */
export function cellSlot(surface: Surface, column: i32, row: i32): usize {
  return cells + (surface.firstCell + row * surface.columns + column) * 4;
}

/** The back of a two-sided surface is the patch after its front. */
export function newPatch(surface: Surface): i32 {
  const patch = patchCount;
  patchCount += 1 + surface.twoSided;
  return patch;
}

export function buildCells(cellCount: i32): void {
  cells = heap.alloc(cellCount * 4);
  for (let index = 0; index < surfaceCount; index++) {
    const surface = surfaceAt(index);
    for (let cell = 0; cell < surface.columns * surface.rows; cell++) {
      const slot = cellSlot(surface, cell, 0);
      if (!load<i32>(slot)) store<i32>(slot, newPatch(surface));
    }
  }
}

/** The patch that a ray along `direction` meets at `point`. */
export function patchAt(facet: Facet, point: v128, direction: v128): i32 {
  const surface = facet.surface;
  const back = <i32>(dot(facet.normal, direction) > 0);
  if (back > surface.twoSided) return NO_PATCH;
  const column = heightAbove(surface.column, point);
  const row = heightAbove(surface.row, point);
  let patch = load<i32>(cellSlot(surface, clampIndex(column, surface.columns), clampIndex(row, surface.rows)));
  while (patch < 0) {
    const cut = changetype<Cut>(-patch);
    patch = cut.sideOf(column, row) < 0 ? cut.below : cut.above;
  }
  return patch + back;
}
