import { add3, along3, dot3, rotate2, scale3, type Vec3 } from '../../plan/vector.ts';

/** A place and a turn within a luminaire. Z is up; an emitter's C0 lies along x and its C90 along y. */
export interface Frame {
  origin: Vec3;
  axes: [Vec3, Vec3, Vec3];
}

export const directionIn = ({ axes }: Frame, [x, y, z]: Vec3): Vec3 =>
  along3(along3(scale3(axes[0], x), axes[1], y), axes[2], z);
export const pointIn = (frame: Frame, point: Vec3): Vec3 => add3(frame.origin, directionIn(frame, point));
/** The reverse of `directionIn`. */
export const seenFrom = ({ axes }: Frame, direction: Vec3): Vec3 => axes.map((axis) => dot3(axis, direction)) as Vec3;

/** A frame that is given within its parent, in the parent's own surroundings. */
export const within = (parent: Frame, { origin, axes }: Frame): Frame => ({
  origin: pointIn(parent, origin),
  axes: axes.map((axis) => directionIn(parent, axis)) as Frame['axes'],
});

/** Turned about its own z, then its own x, then its own y, in degrees: L3D's order. */
export function frameOf(origin: Vec3, [aboutX, aboutY, aboutZ]: Vec3): Frame {
  const turned = ([x0, y0, z0]: Vec3): Vec3 => {
    const [z1, x1] = rotate2([z0, x0], aboutY);
    const [y2, z2] = rotate2([y0, z1], aboutX);
    return [...rotate2([x1, y2], aboutZ), z2];
  };
  return { origin, axes: [turned([1, 0, 0]), turned([0, 1, 0]), turned([0, 0, 1])] };
}

export const UNTURNED = frameOf([0, 0, 0], [0, 0, 0]);
