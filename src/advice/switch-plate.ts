import { hitPlane, type Ray } from '../geometry/raycast.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { atHeight, clamp, distance3, dot3, left2, rotate2, sub3, type Vec3 } from '../plan/vector.ts';
import { gangsOf } from './gangs.ts';

export const PLATE_M = 0.086;
export const SWITCH_HEIGHT_M = 1.1;

export const plateNormal = ({ rotation }: Switch): Vec3 => atHeight(rotate2([1, 0], rotation), 0);

/** From the middle of one gang to the next. Two fit on a single plate. */
export const GANG_PITCH_M = 0.036;
/** From further off a gang is too small to point at, and the whole plate is meant. */
const GANG_REACH_M = 2;

export const plateWidth = (gangs: number): number => PLATE_M + Math.max(0, gangs - 2) * GANG_PITCH_M;

/** To the right, for someone who faces the plate. */
export const plateRight = (control: Switch): Vec3 => atHeight(left2(plateNormal(control)), 0);

/** The nearest switch that a ray points at from the front, and from near by its gang. A far one may be missed by about a degree. */
export function plateAlongRay(plan: Plan, ray: Ray): { control: Switch; distance: number; gang?: number } | undefined {
  return plan.switches
    .flatMap((control) => {
      const normal = plateNormal(control);
      const point = dot3(normal, ray.direction) < 0 && hitPlane(ray, control.position, normal);
      if (!point) return [];
      const distance = distance3(point, ray.origin);
      const missM = distance3(point, control.position) - 0.015 * distance;
      if (missM >= plateWidth(control.circuits.length) * 0.75) return [];
      const { length } = gangsOf(plan, control);
      const slot = Math.floor(dot3(sub3(point, control.position), plateRight(control)) / GANG_PITCH_M + length / 2);
      return {
        control,
        distance,
        gang: length > 1 && distance <= GANG_REACH_M ? clamp(slot, 0, length - 1) : undefined,
      };
    })
    .sort((a, b) => a.distance - b.distance)[0];
}
