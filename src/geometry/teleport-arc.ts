import { along3, distance3, sub3, unit3, type Vec2, type Vec3 } from '../plan/vector.ts';
import { raycast, type Ray } from './raycast.ts';
import { landingAt } from './standpoints.ts';
import type { Surface } from './surface.ts';
import type { WalkableFloor } from './walking.ts';

/** Thrown level from the hand, it lands about 3 m away. */
const THROW_MPS = 6.5;
const GRAVITY_MPS2 = 9.81;
const STEP_S = 0.04;
const MAX_STEPS = 45;

export interface TeleportArc {
  /** From the hand to whatever stops it. */
  points: Vec3[];
  /** Absent where the arc ends on a wall, on furniture or nowhere. */
  landing?: Vec2;
}

/**
 * The flight of a ball thrown along a ray. Every stretch is tested, from the eye to the hand too,
 * so that neither the arc nor an arm pushed through a wall leads to the other side.
 */
export function teleportArc(surfaces: readonly Surface[], floor: WalkableFloor, eye: Vec3, hand: Ray): TeleportArc {
  const accept = ({ decorative }: Surface): boolean => !decorative;
  const hitBetween = (from: Vec3, to: Vec3): ReturnType<typeof raycast> =>
    raycast(surfaces, { origin: from, direction: unit3(sub3(to, from)) }, { maxDistance: distance3(from, to), accept });

  const points = [hand.origin];
  const barrier = hitBetween(eye, hand.origin);
  if (barrier && barrier.surface.role !== 'furniture') return { points };
  for (let step = 1; step <= MAX_STEPS; step++) {
    const seconds = step * STEP_S;
    const next = along3(hand.origin, hand.direction, THROW_MPS * seconds);
    next[2] -= (GRAVITY_MPS2 * seconds ** 2) / 2;
    const hit = hitBetween(points[step - 1], next);
    points.push(hit?.point ?? next);
    if (hit) return { points, landing: landingAt(floor, hit) };
    if (next[2] < 0) break;
  }
  return { points };
}
