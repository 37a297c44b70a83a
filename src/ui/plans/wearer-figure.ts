import { raycast } from '../../geometry/raycast.ts';
import type { Surface } from '../../geometry/surface.ts';
import {
  add2,
  atHeight,
  distance2,
  distance3,
  headingDeg,
  rotate2,
  sub2,
  sub3,
  unit3,
  type Vec3,
} from '../../plan/vector.ts';
import type { Pose } from '../../storage/link/peer-message.ts';

const RING_M = 0.22;
const ARROW_M = 0.55;
/** Any nearer, and the viewer stands inside the figure. Both start a walk on the same spot. */
const SAME_SPOT_M = 0.4;

/** Two eyes on one floor differ by less than this. */
const SAME_FLOOR_M = 1.4;

export interface WearerFigure {
  head: Vec3;
  feet: Vec3;
  /** On the floor: a ring round the feet, drawn out to a point where the wearer looks. */
  footprint: Vec3[];
  /** Something stands between the viewer and the head. */
  hidden: boolean;
}

/** `walker` is the viewer in the Walk view; from outside, the home is cut open and nobody is hidden. */
export function wearerFigure(
  { eye, target, floorM }: Pose,
  walker?: { eye: Vec3; surfaces: readonly Surface[] },
): WearerFigure | null {
  if (walker && distance2(walker.eye, eye) < SAME_SPOT_M && Math.abs(walker.eye[2] - eye[2]) < SAME_FLOOR_M)
    return null;
  const heading = headingDeg(sub2(target, eye));
  const onFloor = (reachM: number, turnDeg: number): Vec3 =>
    atHeight(add2(eye, rotate2([reachM, 0], heading + turnDeg)), floorM);
  const ring = Array.from({ length: 17 }, (_, i) => onFloor(RING_M, 60 + 15 * i));
  const obstacle =
    walker &&
    raycast(
      walker.surfaces,
      { origin: walker.eye, direction: unit3(sub3(eye, walker.eye)) },
      { maxDistance: distance3(walker.eye, eye), accept: ({ decorative }) => !decorative },
    );
  return { head: eye, feet: onFloor(0, 0), footprint: [onFloor(ARROW_M, 0), ...ring], hidden: Boolean(obstacle) };
}
