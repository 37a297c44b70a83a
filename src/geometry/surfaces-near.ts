import type { Vec3 } from '../plan/vector.ts';
import { boundsOf } from './bounds.ts';
import type { Surface } from './surface.ts';

/** The surfaces that reach into the box round some points: all that a bundle of rays between them could hit. */
export function surfacesNear(surfaces: readonly Surface[], points: Vec3[]): Surface[] {
  const { min, max } = boundsOf(points.flat());
  return surfaces.filter(({ bounds }) =>
    min.every((low, axis) => bounds.max[axis] >= low && bounds.min[axis] <= max[axis]),
  );
}
