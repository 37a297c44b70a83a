// Flat mirrors, which reflect every colour alike.
import { clearanceM } from './clearance';
import { hitDistance, nearestHit } from './rays';
import { Facet, Surface, surfaceAt, surfaceCount } from './scene';
import { along, dot, heightAbove, length, lesser, withW } from './vector';

let mirrors: usize = 0;
export let mirrorCount = 0;

export function findMirrors(): void {
  mirrors = heap.alloc(surfaceCount * 4 + 4);
  for (let index = 0; index < surfaceCount; index++) {
    if (surfaceAt(index).mirrorReflectance > 0) store<i32>(mirrors + mirrorCount++ * 4, index);
  }
}

export function mirrorAt(index: i32): Surface {
  return surfaceAt(load<i32>(mirrors + index * 4));
}

export function normalOf(mirror: Surface): v128 {
  return withW(mirror.plane, 0);
}

export function imageOf(point: v128, mirror: Surface): v128 {
  return along(point, normalOf(mirror), -2 * heightAbove(mirror.plane, point));
}

/** Whether a ray meets the reflecting side of a mirror. */
export function isMirroredBy(facet: Facet, direction: v128): bool {
  return facet.surface.mirrorReflectance > 0 && (facet.surface.twoSided !== 0 || dot(facet.normal, direction) < 0);
}

/** Just short of the latest hit. Stepping back along the ray, which is known to be free, cannot cross the other wall of a corner. */
export function beforeHit(facet: Facet, origin: v128, direction: v128): v128 {
  const back = clearanceM() / 4 / abs(dot(facet.normal, direction));
  return along(origin, direction, hitDistance - lesser(back, hitDistance / 2));
}

/** Where the latest `reachesMirror` came to it. */
export let onMirror = f32x4.splat(0);

export function reachesMirror(mirror: Surface, origin: v128, direction: v128): bool {
  const facet = nearestHit(origin, direction);
  if (!facet || facet.surface !== mirror || !isMirroredBy(facet, direction)) return false;
  onMirror = beforeHit(facet, origin, direction);
  return true;
}

/** A window is a rectangle on a mirror: its least column, least row, greatest column and greatest row. */
export function wholeOf(mirror: Surface): v128 {
  return f32x4(0, 0, <f32>mirror.columns, <f32>mirror.rows);
}

/**
 * Whether some line from `origin` to within `reachM` of `origin + run` may cross a window. It costs far less than
 * a ray, and rules out most.
 */
export function mayCross(mirror: Surface, window: v128, origin: v128, run: v128, reachM: f32): bool {
  const heightM = abs(heightAbove(mirror.plane, origin));
  const depthM = -dot(run, mirror.plane) * copysign<f32>(1, heightAbove(mirror.plane, origin));
  if (depthM + reachM < heightM) return false;
  if (depthM <= reachM) return true;
  const crossing = along(origin, run, heightM / depthM);
  // Moving the far end by `reachM` moves the crossing by no more than this.
  const marginM = clearanceM() + (reachM * heightM * length(run)) / (depthM * (depthM - reachM));
  const column = heightAbove(mirror.column, crossing);
  const row = heightAbove(mirror.row, crossing);
  const columns = marginM * length(mirror.column);
  const rows = marginM * length(mirror.row);
  const inside = f32x4.sub(f32x4(column + columns, row + rows, column - columns, row - rows), window);
  return i32x4.bitmask(inside) === 0b1100;
}
