import { hitPlane, type Ray } from '../geometry/raycast.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { atHeight, distance3, dot3, rotate2, type Vec3 } from '../plan/vector.ts';

export const PLATE_M = 0.086;
export const SWITCH_HEIGHT_M = 1.1;

export const plateNormal = ({ rotation }: Switch): Vec3 => atHeight(rotate2([1, 0], rotation), 0);

/** The nearest switch that a ray points at from the front. A far one may be missed by about a degree. */
export function plateAlongRay(plan: Plan, ray: Ray): { control: Switch; distance: number } | undefined {
  return plan.switches
    .flatMap((control) => {
      const normal = plateNormal(control);
      const point = dot3(normal, ray.direction) < 0 && hitPlane(ray, control.position, normal);
      if (!point) return [];
      const distance = distance3(point, ray.origin);
      return distance3(point, control.position) < PLATE_M * 0.75 + 0.015 * distance ? { control, distance } : [];
    })
    .sort((a, b) => a.distance - b.distance)[0];
}
