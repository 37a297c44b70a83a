import { along3, cross3, dot3, scale3, sub3, unit3, type Vec3 } from '../plan/vector.ts';
import type { Bounds, Surface } from './surface.ts';

export interface Ray {
  origin: Vec3;
  /** Unit. */
  direction: Vec3;
}

export interface SurfaceHit {
  surface: Surface;
  point: Vec3;
  /** Unit, towards where the ray came from. */
  normal: Vec3;
  distance: number;
}

const SLACK = 1e-9;

function reachesBounds({ origin, direction }: Ray, { min, max }: Bounds, maxDistance: number): boolean {
  let near = 0;
  let far = maxDistance;
  for (let axis = 0; axis < 3; axis++) {
    const a = (min[axis] - 1e-6 - origin[axis]) / direction[axis];
    const b = (max[axis] + 1e-6 - origin[axis]) / direction[axis];
    near = Math.max(near, Math.min(a, b));
    far = Math.min(far, Math.max(a, b));
  }
  return near <= far;
}

/** Möller and Trumbore's test, on one of a surface's triangles. */
function hitTriangle(ray: Ray, surface: Surface, first: number, bothSides: boolean): SurfaceHit | null {
  const corner = (i: number): Vec3 => {
    const at = surface.indices[first + i] * 3;
    return [surface.positions[at], surface.positions[at + 1], surface.positions[at + 2]];
  };
  const a = corner(0);
  const [ab, ac, fromA] = [sub3(corner(1), a), sub3(corner(2), a), sub3(ray.origin, a)];
  const p = cross3(ray.direction, ac);
  const determinant = dot3(ab, p);
  if (determinant === 0 || (determinant < 0 && !bothSides)) return null;
  const u = dot3(fromA, p) / determinant;
  if (u < -SLACK || u > 1 + SLACK) return null;
  const q = cross3(fromA, ab);
  const v = dot3(ray.direction, q) / determinant;
  const distance = dot3(ac, q) / determinant;
  if (v < -SLACK || u + v > 1 + SLACK || distance < 0) return null;
  const normal = scale3(unit3(cross3(ab, ac)), Math.sign(determinant));
  return { surface, point: along3(ray.origin, ray.direction, distance), normal, distance };
}

export interface RaycastOptions {
  maxDistance?: number;
  /** Which surfaces count; all when absent. */
  accept?: (surface: Surface) => boolean;
  /** Pass through the backs of one-sided surfaces, as the eye does. */
  frontOnly?: boolean;
}

/** The nearest hit. For the few rays that pointing needs; the solver has its own, for millions. */
export function raycast(
  surfaces: readonly Surface[],
  ray: Ray,
  { maxDistance = Infinity, accept, frontOnly }: RaycastOptions = {},
): SurfaceHit | null {
  let nearest: SurfaceHit | null = null;
  let limit = maxDistance;
  for (const surface of surfaces) {
    if (!reachesBounds(ray, surface.bounds, limit) || (accept && !accept(surface))) continue;
    for (let first = 0; first < surface.indices.length; first += 3) {
      const hit = hitTriangle(ray, surface, first, !frontOnly || surface.twoSided === true);
      if (!hit || hit.distance >= limit) continue;
      nearest = hit;
      limit = hit.distance;
    }
  }
  return nearest;
}

/** Where a ray meets the plane through a point; null when it runs along it or away from it. */
export function hitPlane({ origin, direction }: Ray, through: Vec3, normal: Vec3): Vec3 | null {
  const distance = dot3(sub3(through, origin), normal) / dot3(direction, normal);
  return Number.isFinite(distance) && distance >= 0 ? along3(origin, direction, distance) : null;
}

export const UP: Vec3 = [0, 0, 1];
export const DOWN: Vec3 = [0, 0, -1];
