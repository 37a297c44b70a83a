// The true area of each patch, by clipping every triangle to its cells and their cuts.
import { cellSlot, Cut, patchCount } from './patches';
import { clip, POLYGON_BYTES, polygons } from './polygons';
import { Surface, surfaceAt, surfaceCount, vertexAt } from './scene';
import { clampIndex, cross, greater, heightAbove, length, lesser, sub } from './vector';

let areas: usize = 0;
/** Of the triangle being clipped. */
let squareMetresPerCell: f32 = 0;

export function patchAreaM2(patch: i32): f32 {
  return load<f32>(areas + patch * 4);
}

function addArea(surface: Surface, patch: i32, areaM2: f32): void {
  const total = patchAreaM2(patch) + areaM2;
  store<f32>(areas + patch * 4, total);
  if (surface.twoSided) store<f32>(areas + patch * 4, total, 4);
}

function areaInCells(polygon: usize, corners: i32): f32 {
  const x = load<f32>(polygon);
  const y = load<f32>(polygon, 4);
  let doubled: f32 = 0;
  for (let at = polygon + 8; at < polygon + corners * 8 - 8; at += 8) {
    doubled += (load<f32>(at) - x) * (load<f32>(at, 12) - y) - (load<f32>(at, 4) - y) * (load<f32>(at, 8) - x);
  }
  return abs(doubled) / 2;
}

/** Shares a polygon among the patches of one cell. */
function shareInCell(surface: Surface, content: i32, polygon: usize, corners: i32): void {
  const next = polygon + POLYGON_BYTES;
  if (content > 0) {
    addArea(surface, content, areaInCells(polygon, corners) * squareMetresPerCell);
    return;
  }
  const cut = changetype<Cut>(-content);
  for (let side: f32 = -1; side <= 1; side += 2) {
    const left = clip(polygon, corners, side * cut.perColumn, side * cut.perRow, side * cut.offset);
    if (left >= 3) shareInCell(surface, side < 0 ? cut.below : cut.above, next, left);
  }
}

/** Shares a polygon among the cells from (left, bottom) to (right, top), both included, by halving them. */
function share(surface: Surface, polygon: usize, corners: i32, left: i32, right: i32, bottom: i32, top: i32): void {
  if (left === right && bottom === top) {
    shareInCell(surface, load<i32>(cellSlot(surface, left, bottom)), polygon, corners);
    return;
  }
  const wide = right - left > top - bottom;
  const middle = (wide ? left + right + 1 : bottom + top + 1) >> 1;
  // With a call for each half, the optimiser would unroll the recursion into 180 KB of code.
  for (let side: f32 = -1; side <= 1; side += 2) {
    const kept = clip(polygon, corners, wide ? side : 0, wide ? 0 : side, -side * <f32>middle);
    if (kept < 3) continue;
    share(
      surface,
      polygon + POLYGON_BYTES,
      kept,
      wide && side > 0 ? middle : left,
      wide && side < 0 ? middle - 1 : right,
      !wide && side > 0 ? middle : bottom,
      !wide && side < 0 ? middle - 1 : top,
    );
  }
}

function shareTriangle(surface: Surface, triangle: i32): void {
  let left = Infinity as f32;
  let bottom = left;
  let right = -left;
  let top = right;
  for (let corner = 0; corner < 3; corner++) {
    const column = heightAbove(surface.column, vertexAt(triangle, corner));
    const row = heightAbove(surface.row, vertexAt(triangle, corner));
    store<f32>(polygons + corner * 8, column);
    store<f32>(polygons + corner * 8, row, 4);
    left = lesser(left, column);
    right = greater(right, column);
    bottom = lesser(bottom, row);
    top = greater(top, row);
  }
  const origin = vertexAt(triangle, 0);
  const areaM2 = length(cross(sub(vertexAt(triangle, 1), origin), sub(vertexAt(triangle, 2), origin))) / 2;
  if (surface.columns * surface.rows === 1) {
    addArea(surface, load<i32>(cellSlot(surface, 0, 0)), areaM2);
    return;
  }
  squareMetresPerCell = areaM2 / greater(areaInCells(polygons, 3), 1e-12);
  share(
    surface,
    polygons,
    3,
    clampIndex(left, surface.columns),
    clampIndex(right, surface.columns),
    clampIndex(bottom, surface.rows),
    clampIndex(top, surface.rows),
  );
}

export function measurePatches(): void {
  areas = heap.alloc(patchCount * 4);
  for (let index = 0; index < surfaceCount; index++) {
    const surface = surfaceAt(index);
    for (let i = 0; i < surface.triangles; i++) shareTriangle(surface, surface.firstTriangle + i);
  }
}
