import { along3, distance3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { raycast, type Ray, type SurfaceHit } from '../raycast.ts';
import { landingAt } from './standpoints.ts';
import type { Surface } from '../surface.ts';
import { surfacesNear } from '../surfaces-near.ts';
import type { WalkableFloor } from './walking.ts';

/** Thrown level from the hand, it lands about 3 m away. */
const THROW_MPS = 6.5;
const GRAVITY_MPS2 = 9.81;
const STEP_S = 0.04;
/** Far enough to fall down a void to the storey below. */
const LONGEST_DROP_M = 8;

export interface TeleportArc {
  /** From the hand to whatever stops it. */
  points: Vec3[];
  /** Absent where the arc ends on a wall, on furniture or nowhere. */
  landing?: Vec3;
}

/**
 * The flight of a ball thrown along a ray. Every stretch is tested, from the eye to the hand too,
 * so that neither the arc nor an arm pushed through a wall leads to the other side.
 */
export function teleportArc(surfaces: readonly Surface[], floor: WalkableFloor, eye: Vec3, hand: Ray): TeleportArc {
  const flight = [hand.origin];
  for (let seconds = STEP_S; flight[flight.length - 1][2] >= eye[2] - LONGEST_DROP_M; seconds += STEP_S) {
    const [x, y, z] = along3(hand.origin, hand.direction, THROW_MPS * seconds);
    flight.push([x, y, z - (GRAVITY_MPS2 * seconds ** 2) / 2]);
  }
  const solid = surfacesNear(surfaces, [eye, ...flight]).filter(({ decorative }) => !decorative);
  const hitBetween = (from: Vec3, to: Vec3): SurfaceHit | null =>
    raycast(solid, { origin: from, direction: unit3(sub3(to, from)) }, { maxDistance: distance3(from, to) });

  const barrier = hitBetween(eye, hand.origin);
  if (barrier && barrier.surface.role !== 'furniture') return { points: [hand.origin] };
  for (let step = 1; step < flight.length; step++) {
    const hit = hitBetween(flight[step - 1], flight[step]);
    if (hit) return { points: [...flight.slice(0, step), hit.point], landing: landingAt(floor, hit) };
  }
  return { points: flight };
}
