import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { findRecord } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { add2, distance2, lerp2, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import { planFromUnderlay, underlayFromPlan } from './drawing.ts';

/** An edit. Scales an underlay about `from`, so that what it shows between two places is `lengthM` long. */
export function scaleUnderlay(plan: Plan, id: string, from: Vec2, to: Vec2, lengthM: number): void {
  const underlay = findRecord(plan, 'underlays', id);
  if (!underlay) return;
  const factor = lengthM / distance2(from, to);
  const widthM = Math.max(...underlay.size) * underlay.metresPerUnit * factor;
  if (!(widthM > 0.01 && widthM < PLAN_LIMITS.coordinateM / 4))
    throw new InputError(
      underlay.name,
      `that would make it ${widthM.toFixed(2)} m wide. Is the length in the right unit?`,
    );
  underlay.scaledBetween = [underlayFromPlan(underlay, from), underlayFromPlan(underlay, to)];
  underlay.position = lerp2(from, underlay.position, factor);
  underlay.metresPerUnit *= factor;
  delete underlay.unscaled;
}

/** An edit. Turns an underlay about its middle, so that it stays in view. */
export function turnUnderlay(plan: Plan, id: string, rotation: number): void {
  const underlay = findRecord(plan, 'underlays', id);
  if (!underlay) return;
  const middle = scale2(underlay.size, 0.5);
  const shift = sub2(planFromUnderlay(underlay, middle), planFromUnderlay({ ...underlay, rotation }, middle));
  underlay.position = add2(underlay.position, shift);
  underlay.rotation = rotation;
}
